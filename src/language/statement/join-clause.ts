/** The grammar of joins, and which of them work one row at a time. */

import { fail, type Span } from "../../../runtime/errors.js";
import { type Join, type Plan, tableOf } from "../plan/plan.js";
import { needsEngine } from "../syntax/engine-only.js";
import type { Tokens } from "../syntax/tokens.js";
import type { ExpressionParser } from "./expressions.js";
import { JOIN_TYPES } from "./keywords.js";

/** A join as it is written, up to its right side. */
export interface JoinHead {
  readonly type: Join["type"] | "cross" | "right" | "full";
  readonly isNatural: boolean;
}

const TYPES = new Map<string, JoinHead["type"]>([
  ["", "inner"],
  ["inner", "inner"],
  ["cross", "cross"],
  ["left", "left"],
  ["left outer", "left"],
  ["semi", "semi"],
  ["left semi", "semi"],
  ["anti", "anti"],
  ["left anti", "anti"],
  ["right", "right"],
  ["right outer", "right"],
  ["full", "full"],
  ["full outer", "full"],
]);

/** The words up to JOIN, if a join comes next. */
export function parseJoinHead(tokens: Tokens): JoinHead | undefined {
  const first = tokens.peek();
  if (!tokens.sees("join") && !JOIN_TYPES.includes(first.key)) return undefined;
  const isNatural = tokens.accept("natural");
  const words: string[] = [];
  while (JOIN_TYPES.includes(tokens.peek().key)) words.push(tokens.next().key);
  tokens.expect("join");
  const type = TYPES.get(words.join(" "));
  const span = tokens.spanFrom(first);
  if (!type) fail("PARSE_SYNTAX_ERROR", "There is no such kind of join.", span);
  if (isNatural && ["cross", "semi", "anti"].includes(type))
    fail("INCOMPATIBLE_JOIN_TYPES", "This kind of join cannot be NATURAL.", span);
  return { type, isNatural };
}

export function parseJoinCriteria(expressions: ExpressionParser, { isNatural }: JoinHead): Pick<Join, "on" | "using"> {
  const { tokens } = expressions;
  if (isNatural) return { using: "natural" };
  if (tokens.accept("on")) return { on: expressions.expression() };
  if (!tokens.accept("using")) return {};
  return { using: tokens.namesInBrackets() ?? tokens.unexpected('"("') };
}

export function checkLateral({ type, isNatural }: JoinHead, hasUsing: boolean, span: Span): void {
  if (isNatural) fail("INCOMPATIBLE_JOIN_TYPES", "A lateral join cannot be NATURAL.", span);
  if (hasUsing) fail("UNSUPPORTED_FEATURE.LATERAL_JOIN_USING", "A lateral join takes ON, and not USING.", span);
  if (!["inner", "cross", "left"].includes(type))
    fail("INVALID_LATERAL_JOIN_TYPE", "A lateral join must be an inner, a cross or a left one.", span);
}

/** The type that the plan has for a join. A right join is a left one whose sides are swapped. */
function orientedType(type: Exclude<JoinHead["type"], "full">): Join["type"] {
  if (type === "cross") return "inner";
  return type === "right" ? "left" : type;
}

/**
 * The side that reads a table becomes the input. The other side must read none, and must not be one whose unmatched
 * rows are kept, since those are known only after the last row of the input.
 */
export function orientedJoin(left: Plan, right: Plan, { type }: JoinHead, isLateral: boolean, span: Span): Plan & Join {
  const readsRight = tableOf(right) !== undefined;
  if (readsRight && (isLateral || tableOf(left))) needsEngine("A join of two tables", span);
  const isInner = type === "inner" || type === "cross";
  const isSwapped = isInner ? readsRight : type === "right";
  const [input, table] = isSwapped ? [right, left] : [left, right];
  if (type === "full" || tableOf(table)) needsEngine("A join that keeps or tests each row of a constant table", span);
  return { kind: "join", input, table, type: orientedType(type), isLateral, isSwapped, span };
}
