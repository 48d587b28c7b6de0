import { call } from "../../../codegen/tree/build.js";
import { splitToMapCollated } from "../../../runtime/collations/searches.js";
import { splitToMap } from "../../../runtime/patterns/splitting.js";
import { collatedType, mapType, STRING } from "../../../runtime/types.js";
import { defaulting, define, inCollation } from "../../language/functions/entry.js";
import { regexOf } from "../../language/functions/matching.js";
import { keyRule } from "../../language/operations/keys.js";
import { exactly } from "../../language/typing/type-sets.js";

export const STR_TO_MAP = define("str_to_map", {
  doc: "A map from text, cut at two regular expressions: by default `,` between entries and `:` after a key.",
  example: ["str_to_map('a=1;b', ';', '=')", "{a -> 1, b -> null}"],
  collation: { from: "all", refuses: /(?<!_CI)_AI|_RTRIM/ },
  params: {
    text: exactly(STRING),
    betweenEntries: { ...defaulting(STRING, ","), expected: exactly(STRING) },
    afterKey: { ...defaulting(STRING, ":"), expected: exactly(STRING) },
  },
  resolve([text, ...patterns], context) {
    const { name, collation, mapKeyDedupPolicy } = context;
    const rule = keyRule(collation ? collatedType(collation) : STRING, mapKeyDedupPolicy);
    const type = mapType(STRING, STRING);
    const collated = inCollation(splitToMapCollated, [text, ...patterns, rule], type, context);
    if (collated) return collated;
    const regexes = patterns.map((pattern) => regexOf(pattern, context));
    return call({ name, kernel: splitToMap }, [text, ...regexes, rule], type);
  },
});
