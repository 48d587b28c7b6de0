import type { Entry } from "./entry.js";

export const BITS: readonly Entry[] = [];
