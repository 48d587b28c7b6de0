/** A data frame's `fillna` and `dropna`. To both, as in Spark, NaN is a missing value as NULL is. */
import {
  coalesce,
  eachElement,
  ifElse,
  isNull,
  literal,
  logical,
  makeArray,
  not,
  size,
} from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { BOOLEAN, type DataType, INT, isFloating, isNumeric } from "../../../runtime/types.js";
import { cast } from "../operations/casts.js";
import { compareAlike, isNan } from "../operations/comparisons.js";
import type { DropNulls, FillNulls } from "../plan/plan.js";
import { printPath } from "../syntax/print.js";
import { pathOf, type Syntax } from "../syntax/syntax.js";
import type { Resolver } from "./resolver.js";
import { type Named, originalOf, type Scope } from "./scope.js";

function nullIfNan(node: Node): Node {
  return isFloating(node.type) ? ifElse(isNan(node), literal(null, node.type), node) : node;
}

function areOfOneKind(a: DataType, b: DataType): boolean {
  return a.kind === b.kind || (isNumeric(a) && isNumeric(b));
}

function wholeColumn(syntax: Syntax, scope: Scope): Named {
  const path = pathOf(syntax) as string[];
  if (!scope.hasStartOf(path)) scope.unresolved(path);
  return scope.find(path) ?? fail("INVALID_INPUT", `fillna fills whole columns, and ${printPath(path)} is a field.`);
}

/** All the columns, with the missing values of some filled. Where two fills name one column, the last counts. */
export function filled({ fills, matchesKind }: FillNulls, scope: Scope, resolver: Resolver): Named[] {
  const values = new Map<Named, Node>();
  for (const fill of fills) {
    const value = resolver.resolve(fill.value, scope);
    const columns =
      fill.column.kind === "star" ? resolver.expand(fill.column, scope) : [wholeColumn(fill.column, scope)];
    for (const column of columns)
      if (!matchesKind || areOfOneKind(column.node.type, value.type)) values.set(originalOf(column), value);
  }
  return scope.columns.map((column) => {
    const { name, node } = column;
    const value = values.get(originalOf(column));
    return value
      ? { name, node: coalesce([nullIfNan(node), cast(value, node.type, resolver.settings)], node.type) }
      : column;
  });
}

/** The condition that a row has enough values to be kept. */
export function hasEnoughValues({ columns, least }: DropNulls, scope: Scope, resolver: Resolver): Node {
  const tests = columns
    .flatMap((column) =>
      column.kind === "star" ? resolver.expand(column, scope).map(({ node }) => node) : resolver.resolve(column, scope),
    )
    .map((node) => not(isNull(nullIfNan(node))));
  if (least === "all" || least === 1) return logical(least === 1 ? "or" : "and", tests);
  const passed = eachElement(makeArray(tests, BOOLEAN), (condition) => [
    { kind: "keep", condition },
    { kind: "array", element: condition },
  ]);
  return compareAlike(">=", size(passed), literal(Math.min(least, tests.length + 1), INT));
}
