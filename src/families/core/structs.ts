import { makeStruct } from "../../../codegen/tree/build.js";
import { fail } from "../../../runtime/errors.js";
import { isText } from "../../../runtime/types.js";
import { define, type Entry, optional, rest } from "../../language/functions/entry.js";
import { constantValue } from "../../language/operations/constants.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY } from "../../language/typing/type-sets.js";
import { STRUCT_EDITS } from "./struct-edits.js";

export const STRUCTS: readonly Entry[] = [
  define("struct", {
    doc: "A struct of the values, each under its own name or alias, or else as col1, col2 and so on.",
    example: ["struct(1 AS a, 'x').a", "1"],
    params: { values: optional(rest(ANY)) },
    resolve: (values, { argumentNames }) =>
      makeStruct(
        values.map((_, i) => argumentNames[i] ?? `col${i + 1}`),
        values,
      ),
  }),
  define("named_struct", {
    doc: "A struct from names and values in turn. The names are constant strings.",
    example: ["named_struct('a', 1, 'b', 'x').b", "x"],
    params: { namesAndValues: optional(rest(ANY)) },
    resolve(args, context) {
      if (args.length % 2 !== 0) fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", "named_struct takes a value for each name.");
      const names = args
        .filter((_, i) => i % 2 === 0)
        .map((name) => (isText(name.type) ? constantValue(name, context) : undefined));
      if (!names.every((name) => typeof name === "string")) {
        mismatch("CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING", "Each name in named_struct must be a constant string.");
      }
      return makeStruct(
        names,
        args.filter((_, i) => i % 2 === 1),
      );
    },
  }),
  ...STRUCT_EDITS,
];
