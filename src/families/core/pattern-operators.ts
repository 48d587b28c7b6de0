import { foldCall } from "../../../codegen/passes/fold-constants.js";
import { call, literal, staticArg } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { isLikeIgnoringCase } from "../../../runtime/collations/characters.js";
import { fail } from "../../../runtime/errors.js";
import { isLike, likePattern } from "../../../runtime/patterns/like.js";
import { hasMatch } from "../../../runtime/patterns/searching.js";
import { lowerCase } from "../../../runtime/text/letter-case.js";
import { BOOLEAN, STRING } from "../../../runtime/types.js";
import { type Context, define, type Entry, optional, prepare } from "../../language/functions/entry.js";
import {
  CONTAINS,
  ENDS_WITH,
  MATCHING,
  PATTERN_PARAMS,
  STARTS_WITH,
  searching,
} from "../../language/functions/matching.js";
import { compareAlike } from "../../language/operations/comparisons.js";
import { ANY } from "../../language/typing/type-sets.js";

const LOWER: Operation = { name: "lower", kernel: lowerCase, neverFails: true };

/** A pattern that is a short text with a % at neither end, at one or at both. */
const SIMPLE_LIKE = /^(%*)([^%_]{0,32})(%*)$/;

/** The host's own search, where the pattern is that simple. */
function simpleLike(text: Node, pattern: string, escapeCharacter: string): Node | undefined {
  const match = pattern.length < 40 ? SIMPLE_LIKE.exec(pattern) : null;
  if (!match || pattern.includes(escapeCharacter)) return undefined;
  const [, before, middle, after] = match;
  const sought = literal(middle, STRING);
  if (!before && !after) return compareAlike("=", text, sought);
  if (before && after) return call(CONTAINS, [text, sought], BOOLEAN);
  return call(before ? ENDS_WITH : STARTS_WITH, [text, sought], BOOLEAN);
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
  if (simple) return simple;
  const general = prepare(likePattern, pattern, staticArg(escapeCharacter));
  return call({ name: "like", kernel: collation ? isLikeIgnoringCase : isLike }, [text, general], BOOLEAN);
}

function lowered(text: Node): Node {
  return foldCall(call(LOWER, [text], STRING));
}

const LIKE_PARAMS = { text: STRING, pattern: STRING, escape: optional(ANY) };

export const PATTERN_OPERATORS: readonly Entry[] = [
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
];
