import type { Entry } from "./entry.js";

export const MATHS: readonly Entry[] = [];
