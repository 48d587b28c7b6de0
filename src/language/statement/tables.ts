/** Finding the table that a statement names among those that a caller gives. */
import { fail } from "../../../runtime/errors.js";
import { suggest } from "../operations/suggestions.js";
import type { TableName } from "../plan/plan.js";
import { type Settings, sameName } from "../settings.js";
import { printPath } from "../syntax/print.js";

/** A table may be given under a name with dots, such as `shop.orders`. One that is spelled exactly as written comes first. */
export function findTable<T>(tables: ReadonlyMap<string, T>, { path }: TableName, settings: Settings): T | undefined {
  const written = path.join(".");
  return tables.get(written) ?? [...tables].find(([name]) => sameName(name, written, settings))?.[1];
}

/** `advice` says how a table is given. */
export function tableNotFound({ path, span }: TableName, tables: ReadonlyMap<string, unknown>, advice: string): never {
  const names = tables.size > 0 ? ` ${suggest(path.join("."), [...tables.keys()])}` : "";
  fail("TABLE_OR_VIEW_NOT_FOUND", `There is no table named ${printPath(path)}.${names} ${advice}`, span);
}
