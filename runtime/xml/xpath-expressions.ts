/** What the parts of a path do, as closures. Each spends steps for the nodes that it passes. */
import { spend } from "../limits.js";
import type { DomNode } from "./xpath-dom.js";
import type { Focus } from "./xpath-functions.js";
import { areEqual, asBoolean, asNodes, asNumber, comparing, inDocumentOrder, type XPathValue } from "./xpath-values.js";

export type XPathExpression = (focus: Focus) => XPathValue;

export const STEPS_PER_OPERATION = 2;

export function evaluate(expression: XPathExpression, focus: Focus): XPathValue {
  spend(STEPS_PER_OPERATION);
  return expression(focus);
}

/** A predicate that gives a number picks the node at that position. */
export function filtered(nodes: readonly DomNode[], predicates: readonly XPathExpression[]): readonly DomNode[] {
  return predicates.reduce(
    (kept, predicate) =>
      kept.filter((node, i) => {
        const value = evaluate(predicate, { node, position: i + 1, size: kept.length });
        return typeof value === "number" ? value === i + 1 : asBoolean(value);
      }),
    nodes,
  );
}

/** The right operand is evaluated only if it is needed. */
type XPathOperator = (left: XPathValue, right: () => XPathValue) => XPathValue;

function eager(apply: (a: XPathValue, b: XPathValue) => XPathValue): XPathOperator {
  return (left, right) => apply(left, right());
}

function arithmetic(apply: (a: number, b: number) => number): XPathOperator {
  return eager((a, b) => apply(asNumber(a), asNumber(b)));
}

function ordering(holds: (a: number, b: number) => boolean): XPathOperator {
  return eager(comparing((a, b) => holds(asNumber(a), asNumber(b))));
}

export const UNION = eager((a, b) => inDocumentOrder(new Set([...asNodes(a), ...asNodes(b)])));

/** The operators but "|", from the loosest to the tightest. */
export const PRECEDENCE: readonly Readonly<Record<string, XPathOperator>>[] = [
  { or: (left, right) => asBoolean(left) || asBoolean(right()) },
  { and: (left, right) => asBoolean(left) && asBoolean(right()) },
  { "=": eager(comparing(areEqual)), "!=": eager(comparing((a, b) => !areEqual(a, b))) },
  {
    "<": ordering((a, b) => a < b),
    "<=": ordering((a, b) => a <= b),
    ">": ordering((a, b) => a > b),
    ">=": ordering((a, b) => a >= b),
  },
  { "+": arithmetic((a, b) => a + b), "-": arithmetic((a, b) => a - b) },
  { "*": arithmetic((a, b) => a * b), div: arithmetic((a, b) => a / b), mod: arithmetic((a, b) => a % b) },
];

/** Operators of one precedence, from left to right. It is a loop, so that a long chain needs no stack. */
export function chain(
  first: XPathExpression,
  others: readonly (readonly [XPathOperator, XPathExpression])[],
): XPathExpression {
  if (others.length === 0) return first;
  return (focus) => {
    spend(others.length);
    return others.reduce((left, [operator, right]) => operator(left, () => evaluate(right, focus)), first(focus));
  };
}
