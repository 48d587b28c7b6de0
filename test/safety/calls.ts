/** Calls of every function on awkward values, made from the signatures. Values are in the form that kernels use. */

import fc from "fast-check";
import { runnable } from "../../codegen/backends.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { Driver } from "../../runtime/queries/driver.js";
import { arrayType } from "../../runtime/types.js";
import { analyseExpression, definitionOf } from "../../src/api/analyse.js";
import { withEveryFamily } from "../../src/api/options/every-family.js";
import { schemaOf } from "../../src/api/options/schema.js";
import { FiresteelError } from "../../src/index.js";
import type { Entry } from "../../src/language/functions/entry.js";
import { Choices, choices } from "../differential/choices.js";
import { callOf, exampleArguments } from "../differential/generator.js";
import { analyseSelection } from "../support/passes.js";

/** Values for each type, by its name. */
export type Pool = Record<string, unknown[]>;

const LONGS = [0, 1, -1, 2 ** 31, 2 ** 53 - 1, 1 - 2 ** 53, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n)];
const INTS = [0, 1, -1, 2, 12, -40, 400, 2 ** 31 - 1, -(2 ** 31)];
const INSTANTS = [...LONGS, 1710037800000000, 253402300799999999n, -62135596800000001n];
const bytes = (...values: number[]) => Uint8Array.from(values);

function variantOf(json: string) {
  const parsing = analyseExpression("parse_json(json)", withEveryFamily({ schema: "json STRING" }));
  return runnable(definitionOf(parsing, KERNEL_ROWS), "interpreter").run({ json });
}

export const EXTREMES: Pool = {
  BOOLEAN: [true, false],
  TINYINT: [0, 1, -1, 127, -128],
  SMALLINT: [0, -1, 32767, -32768],
  INT: INTS,
  BIGINT: LONGS,
  FLOAT: [0, -0, -0.5, NaN, Infinity, -Infinity, Math.fround(3.4e38), Math.fround(1e-45)],
  DOUBLE: [0, -0, 1, -0.4, 2.5, NaN, Infinity, -Infinity, Number.MAX_VALUE, -Number.MAX_VALUE, 5e-324, 2 ** 63],
  "DECIMAL(38,0)": [0, -1, 10n ** 38n - 1n, 1n - 10n ** 38n],
  "DECIMAL(38,38)": [0, -1, 10n ** 38n - 1n],
  "DECIMAL(16,6)": [0, -1, -400000, 60000000, 10n ** 16n - 1n],
  STRING: [
    "",
    " ",
    "a",
    "\ud800",
    "a\udc00b",
    "😀",
    "\0",
    "\\",
    "%",
    "-0",
    "1e999",
    "__proto__",
    "İß",
    "-999999-01-01",
  ],
  BINARY: [bytes(), bytes(0), bytes(255, 254, 0), bytes(237, 160, 128)],
  DATE: [...INTS, 2932897, -719163],
  TIMESTAMP: INSTANTS,
  TIMESTAMP_NTZ: INSTANTS,
  "INTERVAL DAY TO SECOND": [...LONGS, 86400000000],
  "INTERVAL YEAR TO MONTH": INTS,
  "TIME(9)": [0, 1, 86_399_999_999_999],
  INTERVAL: [
    [0, 0, 0],
    [1, -31, 1],
    [2 ** 31 - 1, 2 ** 31 - 1, 2n ** 63n - 1n],
    [-(2 ** 31), -(2 ** 31), -(2n ** 63n)],
  ],
  VARIANT: ["null", "-0.0", "1e308", "9223372036854775807", '"\\u0000"', "[[], {}]", '{"__proto__": {"a": null}}'].map(
    variantOf,
  ),
  "STRING COLLATE UTF8_LCASE": ["", "a", "İß", "\ud800", "ς "],
  "STRING COLLATE UNICODE_CI_RTRIM": ["", " ", "\0", "e\u0301", "😀"],
  "ARRAY<INT>": [[], [null], INTS, [1, null, 1]],
  "ARRAY<FLOAT>": [[], [0], [-0, NaN], [Infinity, null], [Math.fround(3.4e38), 1]],
  "ARRAY<STRING>": [[], [null], ["", "\ud800", "__proto__"]],
  "ARRAY<ARRAY<INT>>": [[], [[]], [null, [1]], [[null], [null]]],
  "ARRAY<STRUCT<k: STRING, v: INT>>": [[], [null], [{ k: null, v: 1 }], [{ k: "__proto__", v: null }]],
  "MAP<STRING, INT>": [new Map(), new Map(Object.entries({ "": null, constructor: 0 }))],
  "MAP<ARRAY<INT>, DATE>": [new Map(), new Map([[[], 2 ** 31 - 1]])],
  "STRUCT<a: DOUBLE, b: TIMESTAMP>": [{ a: null, b: null }, ...INSTANTS.map((b) => ({ a: NaN, b }))],
};

const CONSTANTS = ["0", "-1", "39", "-400", "2147483647", "-2147483648", "''", "true", "NULL"];
const LAMBDAS = [
  "x -> x",
  "x -> true",
  "(x, y) -> x",
  "(x, y) -> y",
  "(x, y) -> true",
  "(x, y) -> 1",
  "(x, y, z) -> z",
];

export interface Call {
  expression: string;
  /** The type of each of the columns `c0`, `c1`, …. */
  columns: string[];
  generates?: boolean;
}

const parsed = new Map<string, ReturnType<typeof schemaOf>["fields"][number]["type"]>();

function typeNamed(name: string) {
  if (!parsed.has(name)) parsed.set(name, schemaOf(`c ${name}`).fields[0].type);
  return parsed.get(name);
}

function callFrom(choose: Choices, entry: Entry, types: string[]): Call {
  const columns: string[] = [];
  const args: string[] = [];
  for (const { expected, takes, isOptional, isRest, isConstant } of choose.pick(entry.signatures).params) {
    if (isOptional && choose.chance(30)) break;
    for (let count = isRest ? 1 + choose.below(3) : 1; count > 0; count--) {
      const borrowed = exampleArguments.get(entry)?.[args.length];
      const members = types.filter((name) => expected.has(typeNamed(name)));
      const fitting = members.length > 0 ? members : types;
      // Arguments often must agree with the one before, or with its elements.
      const alike = fitting.filter((name) => [name, `ARRAY<${name}>`].includes(columns.at(-1)));
      if (takes) args.push(choose.pick(LAMBDAS));
      else if (borrowed && choose.chance(isConstant ? 60 : 30)) args.push(borrowed);
      else if (isConstant || choose.chance(5)) args.push(choose.pick(CONSTANTS));
      else args.push(`c${columns.push(choose.pick(alike.length > 0 && choose.chance(60) ? alike : fitting)) - 1}`);
    }
  }
  return { expression: callOf(choose.pick(entry.names), args), columns, generates: entry.generates };
}

/** The different calls among so many that are drawn. Some will not resolve. */
export function callsOf(entry: Entry, pool: Pool, count: number, seed: number): Call[] {
  const drawn = fc
    .sample(choices(40), { numRuns: count, seed })
    .map((numbers) => callFrom(new Choices(numbers), entry, Object.keys(pool)));
  return [...new Map(drawn.map((call) => [JSON.stringify(call), call])).values()];
}

export function castsOf(pool: Pool): Call[] {
  const types = Object.keys(pool);
  return types.flatMap((from) => types.map((to) => ({ expression: `CAST(c0 AS ${to})`, columns: [from] })));
}

/** Every combination of the columns' values, or at most so many that are spread over them. */
export function rowsOf({ columns }: Call, pool: Pool, most: number) {
  const total = columns.reduce((product, type) => product * pool[type].length, 1);
  return Array.from({ length: Math.min(total, most) }, (_, n) => {
    let rest = (n * 1_000_003) % total;
    return Object.fromEntries(
      columns.map((type, i) => {
        const value = pool[type][rest % pool[type].length];
        rest = Math.floor(rest / pool[type].length);
        return [`c${i}`, value];
      }),
    );
  });
}

/** What the work gives, or the FiresteelError that it throws. */
export function outcomeOf<T>(work: () => T): T | FiresteelError {
  try {
    return work();
  } catch (error) {
    if (error instanceof FiresteelError) return error;
    throw error;
  }
}

/** The call as a function of kernel values, if it resolves. */
export function prepared(call: Call, { backend, ...options }, change = (tree: Node) => tree) {
  const schema = call.columns.map((type, i) => `c${i} ${type}`).join() || undefined;
  const analysis = outcomeOf(() =>
    call.generates
      ? analyseSelection([call.expression], undefined, { ...options, schema })
      : analyseExpression(call.expression, withEveryFamily({ ...options, schema })),
  );
  if (analysis instanceof FiresteelError) return undefined;
  const { result } = analysis;
  const { run } = runnable(definitionOf({ ...analysis, result: change(result) }, KERNEL_ROWS), backend);
  if (!call.generates) return { run, result };
  const stop = (error) => {
    throw error;
  };
  const rows = { type: arrayType(result.type, false), nullable: false };
  return { run: (row) => new Driver(run, analysis).feed([row], stop), result: rows };
}
