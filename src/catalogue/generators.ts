import type { Entry } from "./entry.js";

export const GENERATORS: readonly Entry[] = [];
