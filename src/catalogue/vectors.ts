import type { Entry } from "./entry.js";

export const VECTORS: readonly Entry[] = [];
