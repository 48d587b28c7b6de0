import type { Entry } from "./entry.js";

export const MISCELLANY: readonly Entry[] = [];
