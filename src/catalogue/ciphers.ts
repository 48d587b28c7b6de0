import type { Entry } from "./entry.js";

export const CIPHERS: readonly Entry[] = [];
