import type { Entry } from "./entry.js";

export const STRINGS: readonly Entry[] = [];
