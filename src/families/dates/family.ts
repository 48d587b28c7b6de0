import type { Entry } from "../../language/functions/entry.js";
import { BUCKETS } from "./buckets.js";
import { CLOCK } from "./clock.js";
import { FIELDS } from "./fields.js";
import { MAKERS } from "./makers.js";
import { MOVES } from "./moves.js";
import { TEXTS } from "./texts.js";
import { TIMES } from "./times.js";

export const DATETIMES: readonly Entry[] = [...CLOCK, ...FIELDS, ...MOVES, ...BUCKETS, ...MAKERS, ...TEXTS, ...TIMES];
