import type { Entry } from "./entry.js";

export const XPATHS: readonly Entry[] = [];
