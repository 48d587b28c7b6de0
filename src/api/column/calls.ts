/** How the functions of the Column API read their arguments. */
import { isPlainObject } from "../../../runtime/boundary/objects.js";
import { parseColumnPath } from "../../language/syntax/column-path.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { asValue, Column, type ColumnOrValue } from "./column.js";

/** A Column, a column's name as `col` takes it, or any other value as `lit` takes it. */
export type ColumnOrName = ColumnOrValue;

export type Options = Readonly<Record<string, string | number | boolean>> | Column;

type ArgumentReader = (argument: unknown, caller: string) => Syntax;

export function asColumn(argument: unknown, caller: string): Syntax {
  return typeof argument === "string" ? parseColumnPath(argument) : asValue(argument, caller);
}

/** Spark takes options as a map of strings. */
export function asOptions(options: unknown, caller: string): Syntax {
  if (options instanceof Column || !isPlainObject(options)) return asValue(options, caller);
  const texts = new Map(Object.entries(options).map(([key, value]) => [key, String(value)]));
  return asValue(texts, caller);
}

/** The SQL function as one of Columns. There is a reader for each argument, and the last reads any that remain. */
export function sqlFunction(
  name: string,
  readers: readonly ArgumentReader[] = [asColumn],
): (...args: unknown[]) => Column {
  return (...args) => {
    const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
    const read = (arg: unknown, i: number): Syntax => readers[Math.min(i, readers.length - 1)](arg, name);
    return new Column({ kind: "call", name, args: given.map(read) });
  };
}
