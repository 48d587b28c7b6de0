/** The functions of the Column API that SQL lacks, or has in another shape. */
import { parse } from "../../language/syntax/parser.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { asColumn, type ColumnOrName, sqlFunction } from "./calls.js";
import { asText, asValue, Column, type ColumnOrValue } from "./column.js";

/** A column, a field such as `"address.city"`, or `"*"`. A name that has a dot stands in backquotes. */
export function col(name: string): Column {
  return new Column(asColumn(asText(name, "col"), "col"));
}

/**
 * A constant. A whole number is an INT if it fits in one and else a BIGINT, any other number a DOUBLE, and a Date a
 * TIMESTAMP. An array, a Map or an object is an ARRAY, a MAP or a STRUCT, and may hold Columns.
 */
export function lit(value: ColumnOrValue | undefined): Column {
  return new Column(asValue(value, "lit"));
}

/** An expression in Spark SQL. */
export function expr(sql: string): Column {
  return new Column(parse(asText(sql, "expr")));
}

/** The value where the condition holds, and else NULL; `when` and `otherwise` of the result add branches. */
export function when(condition: Column | boolean, value: ColumnOrValue): Column {
  return new Column({ kind: "case", branches: [] }).when(condition, value);
}

/** A call of any function by its name, such as one given in the option `functions`. */
export function call_function(name: string, ...args: ColumnOrName[]): Column {
  return sqlFunction(asText(name, "call_function"))(...args);
}

/** An array of structs that hold the arrays' elements side by side, each under its array's name or alias. */
export function arrays_zip(...arrays: ColumnOrName[]): Column {
  // SQL allows no alias here, but takes a name from a field.
  const named = (array: Syntax): Column => {
    if (array.kind !== "alias") return new Column(array);
    return new Column({ kind: "call", name: "struct", args: [array] }).getField(array.names[0]);
  };
  const args = arrays.map((array) => named(asColumn(array, "arrays_zip")));
  return sqlFunction("arrays_zip")(...args);
}

/** SQL takes the characters first, and PySpark last. */
function trimming(name: string): (text: ColumnOrName, characters?: ColumnOrName) => Column {
  // Like the other functions, it declares no parameter, so that as a lambda it is not given an index for its characters.
  return (...args) => sqlFunction(name)(...args.filter((arg) => arg !== undefined).reverse());
}

/** The string without spaces, or the given characters, at either end. */
export const trim = trimming("trim");

/** The string without spaces, or the given characters, at its start. */
export const ltrim = trimming("ltrim");

/** The string without spaces, or the given characters, at its end. */
export const rtrim = trimming("rtrim");
