import type { Entry } from "./entry.js";

export const DATETIMES: readonly Entry[] = [];
