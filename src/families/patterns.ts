import type { Operation } from "../../codegen/tree/operation.js";
import { replaceMatches } from "../../runtime/patterns/replacing.js";
import {
  countMatches,
  extractGroup,
  extractGroups,
  firstMatch,
  matchPosition,
} from "../../runtime/patterns/searching.js";
import { splitAtMatches } from "../../runtime/patterns/splitting.js";
import { arrayType, INT, STRING } from "../../runtime/types.js";
import { constant, defaulting, define, type Resolve } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { MATCHING, PATTERN_PARAMS, searching } from "../language/functions/matching.js";
import { constantValue } from "../language/operations/constants.js";
import { mismatch } from "../language/typing/mismatch.js";

/** Without a limit of its own, `split` may leave all that follows the last piece in use as one piece. */
const split: Resolve = (args, context) => {
  const [, , limit] = args;
  const isUnlimited = limit.kind === "literal" && limit.value !== null && (limit.value as number) <= 0;
  const prune: Operation["prune"] = (used) => [1, Math.max(0, ...used) + 2];
  const resolve = searching(splitAtMatches, arrayType(STRING, false), isUnlimited ? { prune } : {});
  return resolve(args, context);
};

export const patterns = new Family("Regular expressions", [
  define("regexp_count", {
    doc: "How many matches the string has.",
    example: ["regexp_count('1, 22, 333', '[0-9]+')", "3"],
    collation: MATCHING,
    params: PATTERN_PARAMS,
    resolve: searching(countMatches, INT),
  }),
  define("regexp_extract", {
    doc: "A group of the first match (by default the first; 0 is the whole match), or an empty string.",
    example: ["regexp_extract('size=12', '([a-z]+)=([0-9]+)', 2)", "12"],
    collation: MATCHING,
    pyspark: { literals: ["pattern"] },
    params: { ...PATTERN_PARAMS, group: defaulting(INT, 1) },
    resolve: searching(extractGroup, STRING),
  }),
  define("regexp_extract_all", {
    doc: "A group of each match: by default the first; 0 is the whole match.",
    example: ["regexp_extract_all('a=1 b=2', '([a-z])=([0-9])', 1)", "[a, b]"],
    collation: MATCHING,
    params: { ...PATTERN_PARAMS, group: defaulting(INT, 1) },
    resolve: searching(extractGroups, arrayType(STRING, true)),
  }),
  define("regexp_instr", {
    doc: "The position of the first match, from 1, or else 0. As in Spark, the group makes no difference.",
    example: ["regexp_instr('flint 42', '[0-9]')", "7"],
    collation: MATCHING,
    params: { ...PATTERN_PARAMS, group: defaulting(INT, 0) },
    resolve: searching(matchPosition, INT),
  }),
  define("regexp_substr", {
    doc: "The first match; NULL if there is none, or it is empty.",
    example: ["regexp_substr('flint 42', '[0-9]+')", "42"],
    collation: MATCHING,
    params: PATTERN_PARAMS,
    resolve: searching(firstMatch, STRING, { returnsNull: true }),
  }),
  define("regexp_replace", {
    doc: "The string with each match replaced, from a position on. In the replacement, `$1` is the first group.",
    example: ["regexp_replace('a=1 b=2', '([a-z])=([0-9])', '$2$1')", "1a 2b"],
    collation: { ...MATCHING, from: "all" },
    pyspark: { literals: ["pattern", "replacement"] },
    params: { ...PATTERN_PARAMS, replacement: STRING, position: constant(defaulting(INT, 1)) },
    resolve(args, context) {
      const position = constantValue(args[3], context) as number | null;
      if (position !== null && position < 1)
        mismatch("VALUE_OUT_OF_RANGE", `The position of regexp_replace counts from 1, and cannot be ${position}.`);
      return searching(replaceMatches, STRING)(args, context);
    },
  }),
  define("split", {
    doc: "The pieces between the matches of a regular expression: at most `limit` of them, if that is positive.",
    example: ["split('a, b,c', ', ?')", "[a, b, c]"],
    collation: MATCHING,
    pyspark: { literals: ["pattern"] },
    params: { ...PATTERN_PARAMS, limit: defaulting(INT, -1) },
    resolve: split,
  }),
]);
