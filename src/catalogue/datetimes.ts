import { BUCKETS } from "./datetimes/buckets.js";
import { CLOCK } from "./datetimes/clock.js";
import { FIELDS } from "./datetimes/fields.js";
import { MAKERS } from "./datetimes/makers.js";
import { MOVES } from "./datetimes/moves.js";
import { TEXTS } from "./datetimes/texts.js";
import { TIMES } from "./datetimes/times.js";
import type { Entry } from "./entry.js";

export const DATETIMES: readonly Entry[] = [...CLOCK, ...FIELDS, ...MOVES, ...BUCKETS, ...MAKERS, ...TEXTS, ...TIMES];
