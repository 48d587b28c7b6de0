/** The new names that a query gives to tables and columns. */

import { fail } from "../../../runtime/errors.js";
import type { Alias } from "../plan/plan.js";
import type { Syntax } from "../syntax/syntax.js";
import { type Named, originalOf, type Scope } from "./scope.js";

/** Spark's error class for an alias with too few or too many names, by what it is an alias of. */
const WRONG_NUMBER_OF_NAMES = {
  generator: "UDTF_ALIAS_NUMBER_MISMATCH",
  function: "NUM_TABLE_VALUE_ALIASES_MISMATCH",
  values: "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH",
  table: "ASSIGNMENT_ARITY_MISMATCH",
};

export function aliased(
  columns: readonly Named[],
  { qualifier, names, span }: Alias,
  of: keyof typeof WRONG_NUMBER_OF_NAMES,
): Named[] {
  if (!names)
    return columns.map((column) => ({
      name: column.name,
      sparkName: column.sparkName,
      node: column.node,
      qualifier,
      original: originalOf(column),
    }));
  if (names.length !== columns.length)
    fail(
      WRONG_NUMBER_OF_NAMES[of],
      `There must be as many names as columns: ${columns.length}, not ${names.length}.`,
      span,
    );
  return columns.map(({ node }, i) => ({ name: names[i], node, qualifier }));
}

/** Lets the later items of a select use the item's column, by Spark's name for it. */
export function shareWithLaterItems(column: Named, item: Syntax, scope: Scope): void {
  const name = column.sparkName ?? column.name;
  // An item such as `a` or `CAST(a AS INT)` has its name from what it reads, and does not make that ambiguous.
  const isOwnName = item.kind === "alias" || item.kind === "member" || item.kind === "star";
  if (isOwnName || !scope.hasStartOf([name])) scope.addAlias({ name, node: column.node, original: originalOf(column) });
}
