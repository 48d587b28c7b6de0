/** LIMIT and OFFSET. */

import { literal, loop, positionVariable, reference } from "../../../codegen/tree/build.js";
import type { Loop, Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { formatType, INT } from "../../../runtime/types.js";
import { inline } from "../functions/generating.js";
import { compareAlike } from "../operations/comparisons.js";
import { constantValue } from "../operations/constants.js";
import type { Syntax } from "../syntax/syntax.js";
import type { Resolver } from "./resolver.js";
import type { Scope } from "./scope.js";

/** The count of a LIMIT or an OFFSET. */
export function countOf(count: number | Syntax, scope: Scope, resolver: Resolver): number {
  if (typeof count === "number") return count;
  const invalid = (cause: string, reason: string): never =>
    fail(`INVALID_LIMIT_LIKE_EXPRESSION.${cause}`, `A number of rows ${reason}.`, count.span);
  const node = resolver.resolve(count, scope);
  if (node.type.kind !== "int") invalid("DATA_TYPE", `must be an INT, and this is ${formatType(node.type)}`);
  const value = constantValue(node, resolver.settings);
  if (value === undefined) invalid("IS_UNFOLDABLE", "must be a constant");
  if (value === null) invalid("IS_NULL", "cannot be NULL");
  return (value as number) < 0 ? invalid("IS_NEGATIVE", "cannot be negative") : (value as number);
}

/** The loop over those of an array's rows that a LIMIT or an OFFSET lets through. */
export function countedRows(rows: Node, kind: "limit" | "offset", count: number): Loop {
  const { source, sink } = inline(rows);
  const variable = positionVariable("row");
  const condition = compareAlike(kind === "limit" ? "<" : ">=", reference(variable), literal(count, INT));
  return loop(
    source,
    [
      { kind: "position", variable },
      { kind: "keep", condition },
    ],
    sink,
  );
}
