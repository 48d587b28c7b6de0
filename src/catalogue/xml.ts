import type { Entry } from "./entry.js";

export const XML_FUNCTIONS: readonly Entry[] = [];
