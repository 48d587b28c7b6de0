/** What `*`, `table.*` and `struct.*` stand for, and what `EXCEPT` takes from that. */
import { literal } from "../../../codegen/tree/build.js";
import { fail, locatedAt } from "../../../runtime/errors.js";
import { spend } from "../../../runtime/limits.js";
import { formatType, STRING } from "../../../runtime/types.js";
import { fieldIndex, partOf } from "../operations/parts.js";
import type { Settings } from "../settings.js";
import { parseColumnPath } from "../syntax/column-path.js";
import { printPath } from "../syntax/print.js";
import { pathOf, type Syntax, type SyntaxOf } from "../syntax/syntax.js";
import type { Expressions } from "./calls.js";
import { fieldsOf, type Named, originalOf, Scope, structOf } from "./scope.js";

/** The position of a column, and then those of the fields on the way into it. */
type Positions = readonly number[];

/** Each `SELECT *, *` doubles the columns, so their number is not bounded by the length of the text. */
const STEPS_TO_COMPILE_COLUMN = 100;

/** A table comes before a struct of the same name. */
function allOf(operand: Syntax, scope: Scope, expressions: Expressions): readonly Named[] {
  const path = pathOf(operand);
  const columns = scope.columnsOfTable(path ?? []);
  if (columns.length > 0) return columns;
  if (path && !scope.hasStartOf(path))
    fail("CANNOT_RESOLVE_STAR_EXPAND", `There is no table or column named ${printPath(path)}.`);
  const struct = expressions.resolve(operand, scope);
  if (struct.type.kind !== "struct")
    fail("CANNOT_RESOLVE_STAR_EXPAND", `Only a STRUCT has fields, and this is ${formatType(struct.type)}.`);
  return fieldsOf(struct);
}

/** Where the path leads. It leads to several columns if they all select the same one. */
function positionsOf(path: readonly string[], scope: Scope, settings: Settings): Positions[] {
  const last = path.findLastIndex((_, i) => scope.find(path.slice(0, i + 1)));
  const column = scope.find(path.slice(0, last + 1)) as Named;
  let { node } = column;
  const fields = path.slice(last + 1).map((name) => {
    const { type } = node;
    node = partOf(node, literal(name, STRING), settings);
    if (type.kind === "struct") return fieldIndex(type, name, settings);
    return fail(
      "EXCEPT_NESTED_COLUMN_INVALID_TYPE",
      `Only a STRUCT can lose a field, and this is ${formatType(type)}.`,
    );
  });
  return scope.columns.flatMap((other, i) => (originalOf(other) === originalOf(column) ? [[i, ...fields]] : []));
}

/** As in Spark, a struct that loses a field is built anew from the others, and so is never NULL. */
function without(columns: readonly Named[], excepted: readonly Positions[]): Named[] {
  return columns.flatMap((column, i) => {
    const within = excepted.filter(([first]) => first === i).map((positions) => positions.slice(1));
    if (within.length === 0) return column;
    if (within.some((positions) => positions.length === 0)) {
      if (within.length === 1) return [];
      fail("EXCEPT_OVERLAPPING_COLUMNS", `${printPath([column.name])}, or a part of it, is left out twice.`);
    }
    const keptFields = without(fieldsOf(column.node), within);
    return { name: column.name, node: structOf(keptFields) };
  });
}

export function expandStar(star: SyntaxOf<"star">, scope: Scope, expressions: Expressions): readonly Named[] {
  return locatedAt(star.span, () => {
    const { settings } = expressions;
    const all = star.operand ? allOf(star.operand, scope, expressions) : scope.columns;
    spend(all.length * STEPS_TO_COMPILE_COLUMN);
    if (!star.except) return all;
    const known = new Scope(all, settings);
    const excepted = star.except.flatMap((written) => {
      const path = pathOf(parseColumnPath(written)) as string[];
      return known.hasStartOf(path) ? positionsOf(path, known, settings) : known.unresolved(path);
    });
    return without(all, excepted);
  });
}
