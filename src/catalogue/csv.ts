import type { Entry } from "./entry.js";

export const CSV_FUNCTIONS: readonly Entry[] = [];
