/** The condition and the columns of a join. */

import { logical } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import { formatType, quoteName } from "../../../runtime/types.js";
import { compare } from "../operations/comparisons.js";
import type { Join } from "../plan/plan.js";
import { allOperatorsOf, type Operator } from "../plan/plan.js";
import { type Settings, sameName } from "../settings.js";
import type { Relation } from "./relation.js";
import type { Resolver } from "./resolver.js";
import { type Named, type Scope, withoutHidden } from "./scope.js";

/** The columns of the plan's input, and those of the table that is joined to it. */
export interface JoinSides {
  readonly input: readonly Named[];
  readonly table: readonly Named[];
}

function inWrittenOrder({ isSwapped }: Join, { input, table }: JoinSides): [readonly Named[], readonly Named[]] {
  return isSwapped ? [table, input] : [input, table];
}

function columnNamed(name: string, columns: readonly Named[], settings: Settings): Named | undefined {
  return withoutHidden(columns).find((column) => sameName(column.name, name, settings));
}

/** The columns of each side that USING or NATURAL compares, pair by pair. */
function keysOf(join: Join, sides: JoinSides, settings: Settings): JoinSides {
  const [left, right] = inWrittenOrder(join, sides);
  const isShared = (name: string): boolean => columnNamed(name, right, settings) !== undefined;
  const { using = [] } = join;
  const names =
    using === "natural"
      ? withoutHidden(left)
          .map(({ name }) => name)
          .filter(isShared)
      : using;
  const keyIn = (columns: readonly Named[], name: string): Named =>
    columnNamed(name, columns, settings) ??
    fail("UNRESOLVED_USING_COLUMN_FOR_JOIN", `Both sides of the join must have a column named ${quoteName(name)}.`);
  return {
    input: names.map((name) => keyIn(sides.input, name)),
    table: names.map((name) => keyIn(sides.table, name)),
  };
}

export function joinCondition(join: Join, sides: JoinSides, resolver: Resolver, enclosing?: Scope): Node {
  const { settings } = resolver;
  if (!join.on) {
    const keys = keysOf(join, sides, settings);
    const equalities = keys.input.map((key, i) => compare("=", key.node, keys.table[i].node, settings));
    return logical("and", equalities);
  }
  const scope = resolver.scopeOf(inWrittenOrder(join, sides).flat(), enclosing);
  const condition = resolver.resolve(join.on, scope);
  if (condition.type.kind === "boolean") return condition;
  const reason = `The condition of a join must be BOOLEAN, but is ${formatType(condition.type)}.`;
  return fail("JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE", reason, join.on.span);
}

const SELECTING: readonly Operator["kind"][] = ["alias", "generate", "lateral", "project"];

/**
 * Spark makes a plain generator of a lateral join that has no condition, and whose table only selects from what one
 * generator makes. Even a LEFT JOIN then drops a row for which the generator makes nothing.
 */
export function isPlainGenerator({ isLateral, on, table: plan }: Join, { actions, ownInput }: Relation): boolean {
  if (!isLateral || on || ownInput?.range) return false;
  const generators = actions.filter(({ kind }) => kind === "generate");
  return generators.length === 1 && allOperatorsOf(plan).every(({ kind }) => SELECTING.includes(kind));
}

/** The keys of USING come first, and only once. */
export function joinedColumns(join: Join, sides: JoinSides, settings: Settings): Named[] {
  const keys = keysOf(join, sides, settings);
  const isKey = new Set([...keys.input, ...keys.table]);
  const givesTable = join.type === "inner" || join.type === "left";
  const columns = givesTable ? inWrittenOrder(join, sides).flat() : sides.input;
  const others = columns.filter((column) => !isKey.has(column));
  if (!givesTable) return [...keys.input, ...others];
  // The left side's keys stand for both, unless that side may be missing.
  const [shown, hidden] = join.type === "inner" ? inWrittenOrder(join, keys) : [keys.input, keys.table];
  return [...shown, ...hidden.map((column) => ({ ...column, isHidden: true })), ...others];
}
