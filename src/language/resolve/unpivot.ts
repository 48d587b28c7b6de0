/** UNPIVOT, as a generator over an array that has a struct for each group of columns. */

import { literal, makeArray, makeStruct } from "../../../codegen/tree/build.js";
import type { Loop, Node } from "../../../codegen/tree/nodes.js";
import { fail, locatedAt } from "../../../runtime/errors.js";
import { STRING } from "../../../runtime/types.js";
import { inline } from "../functions/generating.js";
import { unify } from "../operations/casts.js";
import type { Unpivot } from "../plan/plan.js";
import type { Settings } from "../settings.js";
import { pathOf, type Syntax } from "../syntax/syntax.js";
import { commonTypeOf } from "../typing/common-type.js";
import { listTypes } from "../typing/mismatch.js";
import { type Named, originalOf, type Scope } from "./scope.js";

function wholeColumn(syntax: Syntax, scope: Scope): Named {
  const path = pathOf(syntax) as string[];
  return locatedAt(syntax.span, () => {
    if (!scope.hasStartOf(path)) scope.unresolved(path);
    return scope.find(path) ?? fail("UNPIVOT_REQUIRES_ATTRIBUTES", "UNPIVOT takes whole columns, and this is a field.");
  });
}

/** Even in ANSI mode, Spark does not let a string meet another type here. */
function inOneType(values: readonly Node[], settings: Settings): Node[] {
  const types = values.map(({ type }) => type);
  if (commonTypeOf(types, "numbers", { ...settings, ansi: false }))
    return unify(values, "The columns of UNPIVOT", settings, "numbers")[0];
  const reason = `The columns of UNPIVOT must have a type in common, but are ${listTypes(values)}.`;
  return fail("UNPIVOT_VALUE_DATA_TYPE_MISMATCH", reason);
}

/** The columns that are kept, and the loop that makes the name and the values of each group. */
export function unpivoted(unpivot: Unpivot, scope: Scope, settings: Settings): [Named[], Loop] {
  const { nameColumn, valueColumns, groups } = unpivot;
  if (groups.some(({ columns }) => columns.length !== valueColumns.length))
    fail("UNPIVOT_VALUE_SIZE_MISMATCH", `Each group of UNPIVOT must have ${valueColumns.length} columns.`);
  const grouped = groups.map(({ columns }) => columns.map((column) => wholeColumn(column, scope)));
  const valuesAt = (place: number): Node[] => grouped.map((columns) => columns[place].node);
  const values = valueColumns.map((_, place) => inOneType(valuesAt(place), settings));
  const rows = groups.map(({ name }, i) => {
    const cells = [literal(name, STRING), ...values.map((column) => column[i])];
    return makeStruct([nameColumn, ...valueColumns], cells);
  });
  const taken = new Set(grouped.flat().map(originalOf));
  const kept = scope.columns.filter((column) => !taken.has(originalOf(column)));
  return [kept, inline(makeArray(...unify(rows, "The rows of UNPIVOT", settings)))];
}
