import type { Entry } from "./entry.js";

export const URLS: readonly Entry[] = [];
