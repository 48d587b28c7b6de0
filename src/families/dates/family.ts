import { Family } from "../../language/functions/family.js";
import { BUCKETS } from "./buckets.js";
import { CLOCK } from "./clock.js";
import { FIELDS } from "./fields.js";
import { MAKERS } from "./makers.js";
import { MOVES } from "./moves.js";
import { TEXTS } from "./texts.js";
import { TIMES } from "./times.js";

export const dates = new Family("Dates and times", [
  ...CLOCK,
  ...FIELDS,
  ...MOVES,
  ...BUCKETS,
  ...MAKERS,
  ...TEXTS,
  ...TIMES,
]);
