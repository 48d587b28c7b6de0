import { Family } from "../../language/functions/family.js";
import { CHARACTERS } from "./characters.js";
import { ENCODINGS } from "./encodings.js";
import { FORMATS } from "./formats.js";
import { SEARCHES } from "./searches.js";
import { SENTENCES } from "./sentences.js";
import { SLICES } from "./slices.js";
import { VALIDITY } from "./validity.js";

export const strings = new Family("Strings", [
  ...CHARACTERS,
  ...SLICES,
  ...SEARCHES,
  ...ENCODINGS,
  ...VALIDITY,
  ...SENTENCES,
  ...FORMATS,
]);
