import { literal } from "../../../codegen/tree/build.js";
import type { Literal } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { INDETERMINATE, isText, STRING } from "../../../runtime/types.js";
import { constant, define, type Entry } from "../../language/functions/entry.js";
import { cast } from "../../language/operations/casts.js";
import { stringIn } from "../../language/syntax/collations.js";
import { collationOf, EXPLICIT, withStrength } from "../../language/typing/collations.js";
import { exactly } from "../../language/typing/type-sets.js";

const TEXT = { ...exactly(STRING), has: isText };

export const COLLATIONS: readonly Entry[] = [
  define("collate", {
    doc: "The string in a collation, such as UTF8_LCASE or UNICODE_CI, by which it is then compared. Also `s COLLATE name`.",
    example: ["collate('Flint', 'UTF8_LCASE') = 'FLINT'", "true"],
    params: { text: TEXT, collation: constant(exactly(STRING), "NON_FOLDABLE_ARGUMENT") },
    resolve([text, collation], context) {
      const name = (collation as Literal).value ?? fail("UNEXPECTED_INPUT_TYPE", "A collation's name cannot be NULL.");
      return cast(text, withStrength(stringIn(name as string), EXPLICIT), context);
    },
  }),
  define("collation", {
    doc: "The full name of the string's collation.",
    example: ["collation('flint' COLLATE unicode_ci)", "SYSTEM.BUILTIN.UNICODE_CI"],
    params: { text: TEXT },
    resolve([{ type }]) {
      const name = collationOf(type);
      return literal(name === INDETERMINATE ? name : `SYSTEM.BUILTIN.${name}`, STRING);
    },
  }),
];
