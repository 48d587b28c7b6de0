import { foldCall } from "../../codegen/passes/fold-constants.js";
import { call, literal, staticArg } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import type { Operation } from "../../codegen/tree/operation.js";
import { ignoringCase, isLikeIgnoringCase } from "../../runtime/collations/characters.js";
import { splitToMapCollated } from "../../runtime/collations/searches.js";
import { fail } from "../../runtime/errors.js";
import { isLike, likePattern } from "../../runtime/patterns/like.js";
import { linearRegex } from "../../runtime/patterns/linear-regex.js";
import { nativeRegex } from "../../runtime/patterns/native-regex.js";
import { replaceMatches } from "../../runtime/patterns/replacing.js";
import {
  countMatches,
  extractGroup,
  extractGroups,
  firstMatch,
  hasMatch,
  matchPosition,
} from "../../runtime/patterns/searching.js";
import { splitAtMatches, splitToMap } from "../../runtime/patterns/splitting.js";
import type { Kernel } from "../../runtime/prepared.js";
import { lowerCase } from "../../runtime/text/letter-case.js";
import { arrayType, BOOLEAN, collatedType, type DataType, INT, mapType, STRING } from "../../runtime/types.js";
import {
  type CollationRule,
  type Context,
  constant,
  defaulting,
  define,
  type Entry,
  inCollation,
  optional,
  prepare,
  type Resolve,
} from "../language/functions/entry.js";
import { compareAlike } from "../language/operations/comparisons.js";
import { constantValue } from "../language/operations/constants.js";
import { inOrder } from "../language/operations/in-order.js";
import { keyRule } from "../language/operations/keys.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ANY, exactly } from "../language/typing/type-sets.js";
import { CONTAINS, ENDS_WITH, STARTS_WITH } from "./strings/searches.js";

/** The one collation that patterns have is UTF8_LCASE, in which they ignore case. */
const MATCHING: CollationRule = { from: "first", refuses: /^(?!UTF8_(BINARY|LCASE)$)/ };

const IGNORING_CASE: Operation = { name: "ignoring_case", kernel: ignoringCase, neverFails: true };

/** The pattern, ready for a kernel: in linear time wherever work is limited. */
export function regexOf(pattern: Node, { limits, collation }: Context): Node {
  const flagged = collation ? foldCall(call(IGNORING_CASE, [pattern], STRING)) : pattern;
  return prepare(Number.isFinite(limits.maxSteps) ? linearRegex : nativeRegex, flagged);
}

/** A call of a kernel that takes the pattern last, so that any NULL argument comes before a fault in the pattern. */
function searching(kernel: Kernel, type: DataType, more?: Partial<Operation>): Resolve {
  return (args, context) =>
    inOrder(args, ([text, pattern, ...others]) =>
      call({ name: context.name, kernel, ...more }, [text, ...others, regexOf(pattern, context)], type),
    );
}

/** Without a limit of its own, `split` may leave all that follows the last piece in use as one piece. */
const split: Resolve = (args, context) => {
  const [, , limit] = args;
  const isUnlimited = limit.kind === "literal" && limit.value !== null && (limit.value as number) <= 0;
  const prune: Operation["prune"] = (used) => [1, Math.max(0, ...used) + 2];
  return searching(splitAtMatches, arrayType(STRING, false), isUnlimited ? { prune } : {})(args, context);
};

const LOWER: Operation = { name: "lower", kernel: lowerCase, neverFails: true };

/** A pattern that is a short text with a % at neither end, at one or at both. */
const SIMPLE_LIKE = /^(%*)([^%_]{0,32})(%*)$/;

/** The host's own search, where the pattern is that simple. */
function simpleLike(text: Node, pattern: string, escapeCharacter: string): Node | undefined {
  const [whole, before, sought, after] = (pattern.length < 40 && SIMPLE_LIKE.exec(pattern)) || [];
  if (whole === undefined || pattern.includes(escapeCharacter)) return undefined;
  if (!before && !after) return compareAlike("=", text, literal(sought, STRING));
  const operation = before && after ? CONTAINS : before ? ENDS_WITH : STARTS_WITH;
  return call(operation, [text, literal(sought, STRING)], BOOLEAN);
}

function escapeOf(node: Node | undefined): string {
  if (!node) return "\\";
  if (node.kind === "literal" && node.type.kind === "string" && (node.value as string | null)?.length === 1)
    return node.value as string;
  fail("INVALID_ESCAPE_CHAR", "The escape must be a string literal of one character.", node.span);
}

function like(text: Node, pattern: Node, escapeCharacter: string, { collation }: Context): Node {
  const isConstant = !collation && pattern.kind === "literal" && pattern.value !== null;
  const simple = isConstant ? simpleLike(text, pattern.value as string, escapeCharacter) : undefined;
  const general = (): Node => prepare(likePattern, pattern, staticArg(escapeCharacter));
  return simple ?? call({ name: "like", kernel: collation ? isLikeIgnoringCase : isLike }, [text, general()], BOOLEAN);
}

function lowered(text: Node): Node {
  return foldCall(call(LOWER, [text], STRING));
}

const LIKE_PARAMS = { text: STRING, pattern: STRING, escape: optional(ANY) };
const PATTERN_PARAMS = { text: STRING, pattern: STRING };

export const PATTERNS: readonly Entry[] = [
  define("like", {
    doc: "Whether the whole string fits the pattern, in which `_` is any character and `%` any number of them. Also an operator.",
    example: ["like('flint', 'f_i%')", "true"],
    collation: MATCHING,
    params: LIKE_PARAMS,
    resolve: ([text, pattern, escaping], context) => like(text, pattern, escapeOf(escaping), context),
  }),
  define("ilike", {
    doc: "As `like`, with the string and the pattern in lower case. Also an operator.",
    example: ["ilike('Flint', '%LIN%')", "true"],
    collation: MATCHING,
    params: LIKE_PARAMS,
    resolve: ([text, pattern, escaping], context) => like(lowered(text), lowered(pattern), escapeOf(escaping), context),
  }),
  define("rlike regexp regexp_like", {
    doc: "Whether any part of the string matches the regular expression, which is in Java's syntax. Also an operator.",
    example: ["rlike('flint 42', '[0-9]+$')", "true"],
    collation: MATCHING,
    params: PATTERN_PARAMS,
    resolve: searching(hasMatch, BOOLEAN),
  }),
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
  define("str_to_map", {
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
      return (
        inCollation(splitToMapCollated, [text, ...patterns, rule], type, context) ??
        call({ name, kernel: splitToMap }, [text, ...patterns.map((pattern) => regexOf(pattern, context)), rule], type)
      );
    },
  }),
];
