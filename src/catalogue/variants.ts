import type { Entry } from "./entry.js";

export const VARIANTS: readonly Entry[] = [];
