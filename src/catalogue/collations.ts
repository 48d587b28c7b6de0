import type { Entry } from "./entry.js";

export const COLLATIONS: readonly Entry[] = [];
