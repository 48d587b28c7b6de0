import type { Entry } from "./entry.js";

export const COLLECTIONS: readonly Entry[] = [];
