/** Columns of every type, with their extremes, as expressions of a BIGINT `id` that Spark takes too. */
const oneOf = (...values: string[]) => `element_at(array(${values}, NULL), CAST(id % ${values.length + 1} AS INT) + 1)`;

export const EVERY_TYPE = Object.entries({
  id: "id",
  flag: "id % 3 = 0",
  byte: oneOf("-128Y", "127Y"),
  short: oneOf("-32768S", "32767S"),
  int: oneOf("-2147483648", "2147483647"),
  long: oneOf("-9223372036854775808L", "9223372036854775807L", "id"),
  float: oneOf("1.1F", "float('NaN')", "float('-0.0')", "0F"),
  double: oneOf("0D", "double('-0.0')", "double('NaN')", "double('-Infinity')", "1.0E-300"),
  small: oneOf("-9999999.99", "0.01"),
  medium: oneOf("-9999999999999999.99", "0.01"),
  large: oneOf("9999999999999999999BD", "-9999999999999999999BD"),
  wide: oneOf(`-${"9".repeat(28)}.${"9".repeat(10)}`, "1.5"),
  text: oneOf("' é😀 '", `'a,"b"\\n'`, "CAST(id AS STRING) || 'x'"),
  bytes: oneOf("X'00417F'", "X'C3A9'"),
  day: oneOf("DATE'0001-01-01'", "DATE'1500-03-01'", "DATE'9999-12-31'"),
  at: oneOf("TIMESTAMP'1000-01-01 00:00:00.000001'", "TIMESTAMP'9999-12-31 23:59:59.999999'"),
  local: oneOf("TIMESTAMP_NTZ'1969-12-31 23:59:59.5'"),
  months: oneOf("INTERVAL '-1-2' YEAR TO MONTH"),
  hours: oneOf("INTERVAL '30' HOUR"),
  nothing: "NULL",
  lists: oneOf("array(array(id, NULL), array(), NULL)", "array()"),
  items: oneOf("array(named_struct('n', id), NULL)"),
  by_id: oneOf("map(id, array(1.5), -1L, NULL)", "map()"),
  by_struct: oneOf("map(named_struct('k', id), 'v')"),
  struct: oneOf("named_struct('a.b', IF(id % 4 = 0, NULL, id), '__proto__', named_struct('m', map('k', id)))"),
}).map(([name, expression]) => `${expression} AS \`${name}\``);

/** JSON Lines of `id` from 0. */
export function idLines(count: number): string {
  return Array.from({ length: count }, (_, id) => `{"id":${id}}\n`).join("");
}
