/** Columns, literals and rows for generated cases, with the edges of each type well represented. */
import { type DataType, dataFrame, type StructType } from "../../src/index.js";
import type { Choices } from "./choices.js";

export const COLUMNS = [
  "n INT",
  "m INT",
  "k INT NOT NULL",
  "tiny TINYINT",
  "small SMALLINT",
  "id BIGINT",
  "total BIGINT",
  "ratio FLOAT",
  "rate DOUBLE",
  "weight DOUBLE NOT NULL",
  "price DECIMAL(10,2)",
  "huge DECIMAL(38,10)",
  "serial DECIMAL(20,0)",
  "share DECIMAL(6,6)",
  "flag BOOLEAN",
  "name STRING",
  "note STRING",
  "bytes BINARY",
  "born DATE",
  "seen TIMESTAMP",
  "wall TIMESTAMP_NTZ",
  "gap INTERVAL DAY TO SECOND",
  "term INTERVAL YEAR TO MONTH",
  "clock TIME",
  "span INTERVAL",
  "doc VARIANT",
  "title STRING COLLATE UTF8_LCASE",
  "city STRING COLLATE UNICODE_CI_AI",
  "xs ARRAY<INT>",
  "ys ARRAY<INT> NOT NULL",
  "ids ARRAY<BIGINT>",
  "scores ARRAY<DOUBLE>",
  "floats ARRAY<FLOAT>",
  "tags ARRAY<STRING>",
  "prices ARRAY<DECIMAL(5,2)>",
  "checks ARRAY<BOOLEAN>",
  "days ARRAY<DATE>",
  "grid ARRAY<ARRAY<INT>>",
  "items ARRAY<STRUCT<sku: STRING, qty: INT, cost: DOUBLE>>",
  "stock MAP<STRING, INT>",
  "labels MAP<INT, STRING>",
  "lists MAP<STRING, ARRAY<INT>>",
  "person STRUCT<age: INT, pets: ARRAY<STRING>>",
];

export const LITERALS = [
  "1",
  "0",
  "2",
  "3",
  "-1",
  "10",
  "2147483647",
  "1Y",
  "2S",
  "0L",
  "7L",
  "9007199254740993L",
  "0D",
  "1.5D",
  "-2.5D",
  "0.5F",
  "1.25",
  "12BD",
  "-0D",
  "0.0",
  "true",
  "false",
  "NULL",
  "'a'",
  "''",
  "'ab c'",
  "'7'",
  "'é😀'",
  "'2024-01-31'",
  "'1.5'",
  "' '",
  "'%a_'",
  "'[a-c]+'",
  "X'61'",
  "INTERVAL '2' DAY",
  "INTERVAL '1:30' HOUR TO MINUTE",
  "INTERVAL '-1' YEAR",
  "TIME '23:59:59.5'",
  "make_interval(0, 1, 0, -2, 3)",
  `parse_json('{"a": [1, 2.50, null]}')`,
  "'AB' COLLATE UTF8_LCASE",
  "'$.a'",
  "array()",
  "array(NULL)",
  "map()",
  "DATE '2024-02-29'",
  "TIMESTAMP '2024-03-10 02:30:00'",
  "array(1, 2)",
  "array('a')",
  "CAST(array() AS ARRAY<INT>)",
  "map('a', 1)",
  "named_struct('sum', 0, 'all', array(0))",
];

const parsed = (...texts: string[]) => texts.map((text) => `parse_json('${text}')`);

/** For each type of a column, constants that are not the same but that a careless comparison takes for one. */
const NEAR_TWINS: Record<string, string[]> = {
  BOOLEAN: ["false", "true"],
  TINYINT: ["0Y", "-128Y"],
  SMALLINT: ["0S", "256S"],
  INT: ["0", "-2147483648"],
  BIGINT: ["9007199254740992L", "9007199254740993L", "0L", "4294967296L"],
  FLOAT: ["0F", "float('-0')", "float('NaN')"],
  DOUBLE: ["0D", "double('-0')", "double('NaN')", "4.9E-324D"],
  DECIMAL: ["0", "0.1", "0.01", "0.9"],
  STRING: ["''", "' '", "'é'", "'e\u0301'", "'1'", "'01'", "'null'", "'a'", "'A'"],
  BINARY: ["X''", "X'00'", "X'0000'", "X'30'"],
  DATE: ["DATE '1970-01-01'", "DATE '1969-12-31'"],
  TIMESTAMP: ["TIMESTAMP '2300-01-01 00:00:00'", "TIMESTAMP '2300-01-01 00:00:00.000001'"],
  TIMESTAMP_NTZ: ["TIMESTAMP_NTZ '2300-01-01 00:00:00'", "TIMESTAMP_NTZ '2300-01-01 00:00:00.000001'"],
  "INTERVAL DAY TO SECOND": ["INTERVAL '0' SECOND", "INTERVAL '0.000001' SECOND"],
  "INTERVAL YEAR TO MONTH": ["INTERVAL '1' YEAR", "INTERVAL '1' MONTH"],
  TIME: ["TIME '00:00:00'", "TIME '00:00:00.000001'"],
  INTERVAL: ["make_interval(0, 1)", "make_interval(0, 0, 0, 30)", "make_interval(0, 0, 0, 0, 720)"],
  VARIANT: [
    ...parsed("[]", "{}", "[1]", '{"0": 1}', "[[]]", "[{}]", "1", "1.0", "1e0", '"1"', "null", '"null"', "[null]"),
    ...parsed('{"kind": "date", "value": 0, "scale": 0}'),
    ...["DATE '1970-01-01'", "X''", "X'01'", "float(1)"].map((value) => `CAST(${value} AS VARIANT)`),
  ],
  "ARRAY<ARRAY<INT>>": ["array()", "array(array())", "array(NULL)", "array(array(NULL))"],
  "ARRAY<STRUCT<sku: STRING, qty: INT, cost: DOUBLE>>": ["array(NULL)", "array(struct(NULL, NULL, NULL))"],
  ARRAY: ["array()", "array(NULL)", "array(NULL, NULL)"],
  "MAP<STRING, ARRAY<INT>>": ["map()", "map('a', NULL)", "map('a', array())"],
  MAP: ["map()", "map('1', '1', '2', '2')", "map('2', '2', '1', '1')", "map('1', NULL)"],
  STRUCT: ["struct(NULL, NULL)", "struct(0, NULL)", "struct(NULL, array())"],
};

/** The near twins of a column's type, each as a constant of just that type. */
export function twinsOf(column: string) {
  const type = column.replace(/^\w+ | NOT NULL$/g, "");
  const pool = NEAR_TWINS[type] ?? NEAR_TWINS[type.split(/\W/)[0]];
  return pool.map((sql) => `CAST(${sql} AS ${type})`);
}

const SMALL = [0, 1, 2, 3, -1, 5, -7, 12];

const POOLS = {
  boolean: [true, false],
  tinyint: [...SMALL, 127, -128],
  smallint: [...SMALL, 32767, -32768],
  int: [...SMALL, ...SMALL, 31, 100, 2024, 46341, 2147483647, -2147483648],
  bigint: [...SMALL, ...SMALL, 3037000500, 9007199254740991, -9007199254740993n, 2n ** 63n - 1n, -(2n ** 63n)],
  float: [...SMALL, 0.5, -2.25, -0, NaN, Infinity, 16777216, Math.fround(0.1)],
  double: [...SMALL, 0.5, -2.25, 0.1, 123.456, 2.5, 1.005, 1e21, 1e-5, 1e308, -0, NaN, Infinity, -Infinity],
  string: [
    "a",
    "",
    "b",
    "ab",
    "7",
    " 12 ",
    "-1.5",
    "true",
    "Straße",
    "a😀b",
    "\uffff",
    "a,b c",
    "2024-01-05",
    "2024-01-05 10:11:12",
    '{"a":1}',
    "__proto__",
    "1e3",
    "NaN",
    "+0012",
    "9223372036854775808",
    "abc ABC\tabc",
    "İǅ ΟΣ",
    "a:1,b:2",
    "a.b\\c%",
    "ff",
    "YWJj",
    "2024-2-9T1:2:3.45+01:00",
    "1999",
    "12:30:45",
    "1 02:03:04",
    "Mon",
    "Asia/Tokyo",
    '[1, "a", null, {"b": [2.50]}]',
    '{"a": {"b": "c"}, "b": [1, 2]}',
    "https://me@example.org:80/a%20b?x=1&y=#top",
    '<a b="1"><c>2</c><c>x</c></a>',
  ],
  collated_string: ["a", "A", "", "á", "ab", "AB c", "b ", "7", "Straße"],
  binary: [[], [97], [0, 1], [195, 169, 32]].map((bytes) => Uint8Array.from(bytes)),
  date: [
    "2024-02-29",
    "1970-01-01",
    "1969-12-31",
    "2023-01-31",
    "1582-10-10",
    "2100-12-31",
    "2021-01-03",
    "0100-03-01",
  ],
  timestamp: [
    "2024-03-10T10:30:00.000000Z",
    "1970-01-01T00:00:00.000000Z",
    "1969-12-31T23:59:59.999999Z",
    "2024-11-03T08:30:00.123456Z",
    "2300-06-15T01:02:03.000001Z",
  ],
  timestamp_ntz: ["2024-03-10T02:30:00.000000", "1969-12-31T23:59:59.999999", "2024-10-27T02:30:00.500000"],
  time: ["00:00:00.000000", "12:30:45.500000", "23:59:59.999999"],
  calendar_interval: ["PT0S", "P1M", "P1Y2M3DT4H5M6.5S", "P-2DT3H"],
  variant: [1, -2.5, "7", "a", true, [], {}, [1, "a", null], { a: 1, b: { c: [2.5, null] } }, { a: [{ a: "x" }] }],
  day_time_interval: ["PT0S", "PT24H", "PT26H3M4.5S", "-PT1H30M"],
  year_month_interval: ["P1M", "P1Y2M", "-P3Y"],
};

/** A text that has one of these may give another result each time that it runs. */
export const VARIES =
  /rand|uuid|shuffle|uniform|aes_encrypt|monotonically|now|cur(rent_|date)|localtime|unix_timestamp/;

function decimal(choose: Choices, { precision, scale }) {
  const digits = choose.pick(["0", "1", "25", "150", "12345", "9".repeat(precision)]).padStart(scale + 1, "0");
  const sign = /[1-9]/.test(digits) && choose.chance(30) ? "-" : "";
  return scale === 0 ? sign + digits : `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function sample(choose: Choices, type: DataType, nullable = true) {
  if (nullable && choose.chance(12)) return null;
  switch (type.kind) {
    case "void":
      return null;
    case "decimal":
      return decimal(choose, type);
    case "array":
      return choose.list(4, () => sample(choose, type.elementType));
    case "map":
      return new Map(
        choose.list(3, () => [sample(choose, type.keyType, false), sample(choose, type.valueType)] as const),
      );
    case "struct":
      return Object.fromEntries(type.fields.map((field) => [field.name, sample(choose, field.type, field.nullable)]));
    default:
      return choose.pick(POOLS[type.kind]);
  }
}

/** The row with a plain object for each map that has string keys, and a typed array for each array of numbers. */
export function inOtherForms(row) {
  const convert = (value) => {
    if (value instanceof Map)
      return [...value.keys()].every((key) => typeof key === "string") ? Object.fromEntries(value) : value;
    if (!Array.isArray(value) || value.length === 0) return value;
    if (value.every((element) => typeof element === "number")) return Float64Array.from(value);
    return value.every((element) => typeof element === "bigint") ? BigInt64Array.from(value) : value.map(convert);
  };
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, convert(value)]));
}

/** Rows of `sample`, in the form that kernels use. */
export function kernelRows(type: StructType, rows: unknown[]) {
  return dataFrame(rows, { schema: type }).drain(undefined);
}
