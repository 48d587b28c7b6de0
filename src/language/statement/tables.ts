/** Finding the table that a statement names among those that a caller gives. */
import { fail } from "../../../runtime/errors.js";
import { suggest } from "../operations/suggestions.js";
import type { TableName } from "../plan/plan.js";
import { type Settings, sameName } from "../settings.js";
import { printPath } from "../syntax/print.js";

/** A table may be given under a name with dots, such as `shop.orders`. One that is spelled exactly as written comes first. */
export function findTable<T>(tables: ReadonlyMap<string, T>, table: TableName, settings: Settings): T | undefined {
  for (const wanted of [table.path.join("."), ...(table.otherNames ?? [])]) {
    const found = tables.get(wanted) ?? [...tables].find(([name]) => sameName(name, wanted, settings))?.[1];
    if (found) return found;
  }
  return undefined;
}

/** `advice` says how a table is given. */
export function tableNotFound(
  { path, span, schema }: TableName,
  tables: ReadonlyMap<string, unknown>,
  advice: string,
): never {
  const names = tables.size > 0 ? ` ${suggest(path.join("."), [...tables.keys()])}` : "";
  const name = printPath(path);
  const lack = schema
    ? `The table ${name} is declared, but its rows were not given.`
    : `There is no table named ${name}.`;
  fail("TABLE_OR_VIEW_NOT_FOUND", `${lack}${names} ${advice}`, span);
}
