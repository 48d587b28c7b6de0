/** With `returns`, literal DDL types the row and the result. This file is only type-checked. */
import {
  type CompileOptions,
  check,
  compile,
  compileQuery,
  compileRow,
  type OutputOptions,
  type Row,
  sql,
} from "firesteel";
import { same } from "./same.js";

const resultOf = <Returns extends string>(returns: Returns) => compile("", { returns })();

export const adult = compile("age >= 18", { schema: "age INT, Name string not null", returns: "BOOLEAN" });
same<ReturnType<typeof adult>, boolean | null>(true);
adult({ Name: "Ada" });
adult({ age: null, Name: "Ada" });
// @ts-expect-error A field is misspelt.
adult({ aeg: 1, Name: "Ada" });
// @ts-expect-error A field has the letter case of the schema.
adult({ name: "Ada" });
// @ts-expect-error A string is no INT.
adult({ age: "7", Name: "Ada" });
// @ts-expect-error The field is NOT NULL.
adult({ Name: null });
// @ts-expect-error The result may be NULL.
export const sure: boolean = adult({ Name: "Ada" });
// @ts-expect-error The result is no number, whatever the place that it is put in.
export const count: number | null = compile("true", { returns: "BOOLEAN" })();

export const nested: Row<`
  id bigint NOT NULL COMMENT 'a key, in <brackets>',
  -- The lines of the order.
  items Array< Struct<qty: int, price : Decimal(10, 2) not null, tags array<varchar(8)>>>,
  \`on day, or night\` date, m MAP<STRING,MAP<INT,DOUBLE>>, toString STRING, e STRUCT<>
`>[] = [
  { id: "42", items: new Set([{ price: { toString: () => "1.5" }, tags: ["a", null] }]) },
  { id: 1n, "on day, or night": new Date(), m: { a: new Map([[1, 0.5]]) }, toString: "a", e: {} },
  // @ts-expect-error A nested field is misspelt.
  { id: 1, items: [{ price: 1, qyt: 1 }] },
  // @ts-expect-error A string is no ARRAY.
  { id: 1, items: [{ price: 1, tags: "a" }] },
  // @ts-expect-error An array is no DECIMAL.
  { id: 1, items: [{ price: [1] }] },
  // @ts-expect-error A map's values are typed.
  { id: 1, m: { a: { 1: "x" } } },
];

same<Row<"STRUCT<age: INT>">, { readonly age?: number | bigint | null | undefined }>(true);
same<Row<"int int, date date NOT NULL">["date"], string | { toJSON(): string | null }>(true);

export const results = {
  int: resultOf("Int Not Null"),
  interval: resultOf("INTERVAL DAY TO SECOND"),
  local: resultOf("timestamp without time zone"),
  array: resultOf("ARRAY<STRUCT<a: BIGINT NOT NULL, b: BINARY>>"),
  map: resultOf("MAP<DATE, DECIMAL(5,2)> NOT NULL"),
};
same<
  typeof results,
  {
    int: number;
    interval: string | null;
    local: string | null;
    array: ({ a: number | bigint; b: Uint8Array | null } | null)[] | null;
    map: Map<string, string | null>;
  }
>(true);

const returns =
  "a BIGINT NOT NULL, b MAP<STRING, DECIMAL(5,2)> NOT NULL, c TIMESTAMP NOT NULL, d TIMESTAMP_NTZ NOT NULL";
export const chosen = compileRow([], {
  returns,
  output: { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" },
})();
same<typeof chosen, { a: bigint; b: Record<string, number | null>; c: Date; d: string } | null>(true);
const other = compile("", { returns: "DECIMAL", output: { bigint: "bigint" } })();
same<typeof other, string | null>(true);
const either = compile("", { returns: "DECIMAL", output: {} as OutputOptions })();
same<typeof either, number | string | null>(true);

export const forJson = compileRow([], {
  returns: "a BIGINT NOT NULL, b MAP<BINARY, FLOAT> NOT NULL, c MAP<ARRAY<INT>, BINARY> NOT NULL, d DECIMAL NOT NULL",
  output: "json",
})();
same<
  NonNullable<typeof forJson>,
  {
    a: number | string;
    b: Record<string, number | "NaN" | "Infinity" | "-Infinity" | null>;
    c: { key: (number | null)[]; value: string | null }[];
    d: string;
  }
>(true);
const jsonRows = compileQuery("", { returns: "a BINARY", output: "json" })();
same<typeof jsonRows, { a: string | null }[]>(true);
const perhapsJson = compile("", { returns: "BIGINT", output: "json" as "json" | { bigint: "bigint" } })();
same<typeof perhapsJson, number | string | bigint | null>(true);
const ofAnyOutput = compile("", { ...({} as CompileOptions), returns: "DOUBLE" })();
same<typeof ofAnyOutput, number | null>(true);

// What the types cannot read has the types of a call without `returns`.
declare const text: string;
same<Row<string>, object>(true);
same<Row<`a INT, ${string} INT`>, object>(true);
same<Row<"a NOPE">, object>(true);
same<Row<"a INT,">, object>(true);
same<Row<"a INT, a STRING">, object>(true);
same<Row<"">, object>(true);
same<Row<'{"type":"struct","fields":[]}'>, object>(true);
const unread = [
  compile("", { schema: "a INT", returns: text })({ b: 1 }),
  compile("", { schema: "a INT", returns: "ARRAY<" })({ b: 1 }),
  compile("", {} as CompileOptions)({ b: 1 }),
] as const;
same<typeof unread, readonly [unknown, unknown, unknown]>(true);
const ofAnyRow = compile("", { schema: text, returns: "STRING" })({ b: 1 });
same<typeof ofAnyRow, string | null>(true);

const query = compileQuery("", { schema: "a INT NOT NULL", returns: "b STRING" });
same<ReturnType<typeof query>, { b: string | null }[]>(true);
// @ts-expect-error A field is misspelt.
query({ b: 1 });
const named = sql<{ n: number }>("", { tables: { rows: [{ a: 1 }], frame: sql("") } }).first();
same<typeof named, { n: number } | null>(true);

const checked = check("a", { schema: "a INT", returns: "INT", allowFunctions: ["lower"] });
export const found: string[] = checked.error ? [checked.error.code] : checked.functions;

// A library that exports these can write their types in its own declarations.
export const ofLists = compile("", { schema: "xs ARRAY<STRUCT<id: BIGINT, at: DATE>>", returns: "ARRAY<INT>" });
