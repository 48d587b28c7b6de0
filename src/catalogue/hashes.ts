import type { Entry } from "./entry.js";

export const HASHES: readonly Entry[] = [];
