/** The slips that can be seen in one part of a text. Each rule gives the warnings that it finds there. */

import { foldConstants } from "../../../codegen/passes/fold-constants.js";
import { isNullLiteral } from "../../../codegen/tree/build.js";
import type { Call, Node } from "../../../codegen/tree/nodes.js";
import { childrenOf, mapResults } from "../../../codegen/tree/walk.js";
import type { Span } from "../../../runtime/errors.js";
import { formatType, isNumeric, isText, quoteName } from "../../../runtime/types.js";
import { comparesAcrossJoin, OR_ADVICE } from "../../language/resolve/advice.js";
import { needlessBackslashIn } from "../../language/syntax/literals.js";
import { nameOf, type Syntax } from "../../language/syntax/syntax.js";
import { tokenise } from "../../language/syntax/tokens.js";
import { type InnerPart, isFunctionBody, marksOf, type WrittenPart } from "../written-parts.js";
import type { CheckWarning } from "./warning.js";

type SlipRule = (part: WrittenPart, isStatement: boolean) => readonly CheckWarning[];

function warning(code: string, reason: string, span: Span): CheckWarning[] {
  return [{ code, reason, span }];
}

function isCallOf(syntax: Syntax | undefined, ...names: string[]): boolean {
  return syntax?.kind === "call" && names.includes(syntax.name.toLowerCase());
}

function isWrittenNull(syntax: Syntax): boolean {
  return syntax.kind === "literal" && syntax.value === null;
}

/** The nodes that the resolver made for this part, without those of the parts within it. */
function ownNodes(node: Node): Node[] {
  return node.marks ? [] : [node, ...childrenOf(node).flatMap(ownNodes)];
}

function mentions(part: InnerPart, name: string): boolean {
  const isNamed = part.kind === "part" && nameOf(part.syntax)?.toLowerCase() === name.toLowerCase();
  return isNamed || part.children.some((child) => mentions(child, name));
}

/** An alias without AS may be a slip if it names a whole expression, where it does nothing, or is another column's name. */
const strayAlias: SlipRule = ({ syntax, span, scope, outer, children }, isStatement) => {
  if (syntax.kind !== "alias") return [];
  const [name] = syntax.names;
  const isWhole = !outer && !isStatement;
  const isOtherColumn = scope.matches([name]).length > 0 && !children.some((child) => mentions(child, name));
  if (!isWhole && !isOtherColumn) return [];
  const [before, last] = tokenise(span).slice(-3);
  if (before.key === "as") return [];
  const reason = `${quoteName(name)} is only an alias here: a name for what comes before it. Is an operator, an AND or a comma missing?`;
  return warning("STRAY_ALIAS", reason, { ...span, start: last.start });
};

/** A string is often meant as a date, and so only its casts to a number or a boolean count. */
function isCastOfText(node: Node): node is Call {
  if (node.kind !== "call" || node.operation.name !== "cast" || !isText(node.args[0].type)) return false;
  return (isNumeric(node.type) || node.type.kind === "boolean") && !node.operation.nullOn;
}

const implicitCast: SlipRule = ({ syntax, span, node }) => {
  // The node of `int(s)` is a cast too, and is one that was asked for.
  const casts = syntax.kind === "cast" ? [] : ownNodes(node).slice(1).filter(isCastOfText);
  return casts.flatMap(({ args: [text], type }) => {
    const operand = marksOf(text).at(-1);
    const isJoined = operand?.kind === "part" && isCallOf(operand.syntax, "||");
    const advice = isJoined ? OR_ADVICE : "If that is meant, write a CAST.";
    const reason = `This STRING is read as ${formatType(type)}, which fails on a row where it is not one. ${advice}`;
    return warning("IMPLICIT_CAST", reason, operand?.span ?? span);
  });
};

const joinedConditions: SlipRule = ({ syntax, span, children }) => {
  const isCondition = (child: InnerPart): boolean => child.kind === "part" && child.node.type.kind === "boolean";
  const joinsConditions = isCallOf(syntax, "||") && children.every(isCondition);
  return joinsConditions || comparesAcrossJoin(syntax) ? warning("JOINED_CONDITIONS", OR_ADVICE, span) : [];
};

const COMPARISONS = ["=", "==", "!=", "<>", "<", "<=", ">", ">=", "!<", "!>", "between", "like", "ilike", "rlike"];

const comparisonWithNull: SlipRule = ({ syntax, span }) => {
  const advice = "Write IS NULL or IS NOT NULL.";
  if (syntax.kind === "call" && isCallOf(syntax, ...COMPARISONS) && syntax.args.some(isWrittenNull))
    return warning("NULL_COMPARISON", `A comparison with NULL is never true. ${advice}`, span);
  const whens = syntax.kind === "case" && syntax.operand ? syntax.branches.map(({ when }) => when) : [];
  const candidates = syntax.kind === "call" && isCallOf(syntax, "in") ? syntax.args.slice(1) : whens;
  const found = candidates.find(isWrittenNull);
  return found ? warning("NULL_COMPARISON", `Nothing equals NULL, not even NULL. ${advice}`, found.span ?? span) : [];
};

/** Outside ANSI mode, a literal that cannot be cast is NULL, and fails nothing. */
const literalReadAsNull: SlipRule = ({ syntax, node }) => {
  if (syntax.kind !== "call" || !isCallOf(syntax, ...COMPARISONS)) return [];
  return ownNodes(node)
    .flatMap(childrenOf)
    .flatMap((operand) => {
      const part = marksOf(operand).at(-1);
      if (!isNullLiteral(operand) || part?.kind !== "part" || isNullLiteral(part.node)) return [];
      const reason = `This is not a valid ${formatType(operand.type)}, so it is read as NULL and the comparison is never true.`;
      return warning("NULL_COMPARISON", reason, part.span);
    });
};

const zeroArgument: SlipRule = ({ syntax, span, children }) => {
  const second = syntax.kind === "call" ? syntax.args[1] : undefined;
  if (second?.kind !== "literal" || second.value !== 0) return [];
  if (isCallOf(syntax, "/", "%", "div", "mod")) return warning("DIVIDE_BY_ZERO", "This divides by zero.", span);
  const [whole] = children;
  const isOfArray = whole?.kind === "part" && whole.node.type.kind === "array";
  const isPosition = isOfArray && isCallOf(syntax, "element_at", "try_element_at", "slice");
  return isPosition
    ? warning("INVALID_INDEX_OF_ZERO", "Positions count from 1 here, so 0 fails.", second.span ?? span)
    : [];
};

function isString(syntax: Syntax): syntax is Syntax & { readonly value: string } {
  return syntax.kind === "literal" && syntax.type.kind === "string" && syntax.value !== null;
}

const droppedBackslash: SlipRule = ({ syntax, span }) => {
  const tokens = isString(syntax) ? tokenise(span) : [];
  return tokens.flatMap((token) => {
    const offset = needlessBackslashIn(token.text);
    if (offset === undefined) return [];
    const start = token.start + offset;
    const found = token.text.slice(offset, offset + 2);
    const reason = `The backslash of ${found} is dropped. To keep it, write \\${found}, or put an r before the string.`;
    return warning("DROPPED_BACKSLASH", reason, { ...span, start, end: start + 2 });
  });
};

const unsetVariable: SlipRule = ({ syntax, span, outer }) => {
  // In the replacement of a pattern, that is how a group is named.
  if (!isString(syntax) || isCallOf(outer?.syntax, "regexp_replace")) return [];
  const [found] = /\$\{[^\s${}]+\}/.exec(span.text.slice(span.start, span.end)) ?? [];
  if (found === undefined) return [];
  const reason = `No SET has given ${found} a value, so it stays in the string as it is. A column is joined to a string with ||.`;
  return warning("UNSET_VARIABLE", reason, span);
};

/** Whether the part has a lambda or a lambda's variable in its own text. */
function touchesLambda(part: InnerPart): boolean {
  if (part.kind !== "part") return true;
  if (isFunctionBody(part)) return false;
  const { syntax, scope, children } = part;
  return (syntax.kind === "name" && scope.isVariable(syntax.name)) || children.some(touchesLambda);
}

/** Spark takes a call within a lambda if its arguments use none of the variables. */
const functionInLambda: SlipRule = ({ span, children }) => {
  const isDefined = children.at(-1)?.span.usedAt === span;
  if (!isDefined || !children.some(touchesLambda)) return [];
  const reason =
    "Spark refuses a defined function whose argument has a lambda or a lambda's variable, though Firesteel runs it.";
  return warning("FUNCTION_IN_LAMBDA", reason, span);
};

const comparatorWithoutZero: SlipRule = ({ node, children }) => {
  const body = children.at(-1);
  if (node.kind !== "sort" || node.marks || body?.kind !== "call") return [];
  const isNeverZero = (result: Node): Node | undefined =>
    result.kind === "literal" && result.value !== 0 ? result : undefined;
  const comparator = foldConstants((body.children[0] as WrittenPart).node);
  if (!mapResults(comparator, isNeverZero)) return [];
  const reason = "This comparator never gives 0, which equal elements need. Spark may put them in another order.";
  return warning("COMPARATOR_WITHOUT_ZERO", reason, body.span);
};

const RULES = [
  strayAlias,
  implicitCast,
  joinedConditions,
  comparisonWithNull,
  literalReadAsNull,
  zeroArgument,
  droppedBackslash,
  unsetVariable,
  functionInLambda,
  comparatorWithoutZero,
];

export function slipsIn(part: WrittenPart, isStatement: boolean): CheckWarning[] {
  return RULES.flatMap((rule) => rule(part, isStatement));
}
