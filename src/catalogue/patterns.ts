import type { Entry } from "./entry.js";

export const PATTERNS: readonly Entry[] = [];
