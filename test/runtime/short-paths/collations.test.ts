import fc from "fast-check";
import { collationNamed } from "../../../runtime/collations/collation.js";
import { matchesByComparing, matchesOf } from "../../../runtime/collations/matches.js";
import { agree } from "../../support/property.js";

const unit = fc.constantFrom("a", "A", "i", "İ", "\u0307", "σ", "ς", "Σ", "ß", "ẞ", " ", "😀", "\uffff");

agree(
  "a search of the folded text finds what comparing its parts does",
  [
    fc.string({ unit }),
    fc.string({ unit, minLength: 1, maxLength: 2 }),
    fc.constantFrom("UTF8_LCASE", "UTF8_BINARY_RTRIM"),
  ],
  (text, sought, name) => matchesOf(text, sought, collationNamed(name)),
  (text, sought, name) => matchesByComparing(text, sought, collationNamed(name)),
);
