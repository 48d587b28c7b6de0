import type { Entry } from "./entry.js";
import { CHARACTERS } from "./strings/characters.js";
import { ENCODINGS } from "./strings/encodings.js";
import { FORMATS } from "./strings/formats.js";
import { SEARCHES } from "./strings/searches.js";
import { SENTENCES } from "./strings/sentences.js";
import { SLICES } from "./strings/slices.js";
import { VALIDITY } from "./strings/validity.js";

export const STRINGS: readonly Entry[] = [
  ...CHARACTERS,
  ...SLICES,
  ...SEARCHES,
  ...ENCODINGS,
  ...VALIDITY,
  ...SENTENCES,
  ...FORMATS,
];
