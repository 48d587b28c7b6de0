import type { Entry } from "./entry.js";

export const MAPS: readonly Entry[] = [];
