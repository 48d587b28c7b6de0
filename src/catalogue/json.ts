import type { Entry } from "./entry.js";

export const JSON_FUNCTIONS: readonly Entry[] = [];
