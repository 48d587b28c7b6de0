/** Subqueries within an expression. Each reads no table, and sees the names around it. */

import { call, coalesce, literal, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { onlyRow } from "../../../runtime/collections/constant-tables.js";
import { fail } from "../../../runtime/errors.js";
import { BOOLEAN } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { unify } from "../operations/casts.js";
import { compareAlike } from "../operations/comparisons.js";
import { valueIfComputable } from "../operations/constants.js";
import { isIn } from "../operations/membership.js";
import type { Plan } from "../plan/plan.js";
import type { Settings } from "../settings.js";
import { IN_EXPRESSION, requireCollation } from "../typing/collations.js";
import { commonTypeOf } from "../typing/common-type.js";
import { listTypes, mismatch } from "../typing/mismatch.js";
import { addFilter } from "./filters.js";
import { collected, hasRows } from "./nested-rows.js";
import { resolvePlan } from "./plan-resolver.js";
import { planTree } from "./plan-tree.js";
import type { Pipeline } from "./relation.js";
import type { Resolver } from "./resolver.js";
import { fieldsOf, type Scope } from "./scope.js";
import { implicit, unranked } from "./strengths.js";

export function nestedQuery(plan: Plan, resolver: Resolver, enclosing: Scope | undefined): Pipeline {
  return resolver.apart(() => resolvePlan(plan, { resolver, tables: () => undefined, enclosing, isNested: true })[0]);
}

/** The value for the one row that the query gives, or NULL if it gives none. `errorClass` is for more than one. */
export function valueOfOnlyRow({ actions }: Pipeline, value: Node, errorClass: string): Node {
  if (actions.every(({ kind }) => kind !== "generate")) return planTree(actions, value, literal(null, value.type));
  const operation = { name: "onlyRow", kernel: onlyRow, returnsNull: true };
  return call(operation, [collected(actions, value)], value.type, [errorClass]);
}

export function scalarSubquery(query: Pipeline): Node {
  const { columns } = query;
  if (columns.length !== 1) {
    const reason = `A subquery that stands for a value must give one column, and this gives ${columns.length}.`;
    fail("INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN", reason);
  }
  return implicit(valueOfOnlyRow(query, columns[0].node, "SCALAR_SUBQUERY_TOO_MANY_ROWS"));
}

/** Each of the values that are sought beside its column of the query, in the type that the two have in common. */
function pairsOf(sought: Node, { columns }: Pipeline, settings: Settings): Node[][] {
  const isTuple = columns.length > 1 && sought.type.kind === "struct";
  const values = isTuple ? fieldsOf(sought).map(({ node }) => node) : [sought];
  if (values.length !== columns.length)
    mismatch(
      "IN_SUBQUERY_LENGTH_MISMATCH",
      `The subquery must give ${values.length} columns, and gives ${columns.length}.`,
    );
  return values.map((value, i) => {
    const pair = [value, implicit(columns[i].node)];
    if (!commonTypeOf([pair[0].type, pair[1].type], "strings", settings))
      mismatch("IN_SUBQUERY_DATA_TYPE_MISMATCH", `IN cannot compare ${listTypes(pair)}.`);
    const [unified, type] = unify(pair, "The values of IN", settings);
    requireCollation(type, IN_EXPRESSION);
    return unified.map(unranked);
  });
}

/**
 * Spark runs `IN (query)` as a join, so it is never NULL. Where a NULL leaves the answer open, both IN and NOT IN are
 * false. `isNegated` says that a NOT around this will turn the result over.
 */
export function inSubquery(sought: Node, query: Pipeline, isNegated: boolean, settings: Settings): Node {
  return using("sought", sought, (value) => {
    const pairs = pairsOf(value, query, settings);
    const [[left, right]] = pairs;
    const list = pairs.length === 1 ? valueIfComputable(collected(query.actions, right), settings) : undefined;
    if (Array.isArray(list) && list.length > 0) {
      const constants = list.map((item: Value) => literal(item, right.type));
      const found = isIn([left, ...constants], settings);
      return coalesce([found, literal(isNegated, BOOLEAN)], BOOLEAN);
    }
    const actions = [...query.actions];
    for (const [a, b] of pairs) {
      const equal = compareAlike("=", a, b);
      addFilter(actions, isNegated ? coalesce([equal, literal(true, BOOLEAN)], BOOLEAN) : equal, settings);
    }
    return hasRows(actions);
  });
}
