/** What must hold of every function and cast. SEED and COUNT in the environment choose other calls, and more. */

import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import type { Node } from "../../codegen/tree/nodes.js";
import { apply } from "../../codegen/tree/operation.js";
import { rewrite } from "../../codegen/tree/walk.js";
import { elementOf, keyOf, mapValueOf, type Typed } from "../../runtime/types.js";
import { fieldKeys } from "../../runtime/values.js";
import { variantTextInUtc } from "../../runtime/variant/print.js";
import { SECTIONS } from "../../src/api/catalogue.js";
import { FiresteelError } from "../../src/index.js";
import { type Call, callsOf, castsOf, EXTREMES, outcomeOf, type Pool, prepared, rowsOf } from "./calls.js";

const SEED = Number(process.env.SEED ?? 1);
const COUNT = Number(process.env.COUNT ?? 6);
const MAX_ELEMENTS = 1000;
const MODES = [{ timeZone: "America/Los_Angeles" }, { ansi: false }];

const times = (make: (i: number) => unknown) => Array.from({ length: MAX_ELEMENTS - 1 }, (_, i) => make(i));
// A change of letter case or of encoding is not checked, so the texts leave room for one.
const texts = ["a", "ß", "ΐ", "😀", "\0", '"', "%", "1", "a,", "b:c,"].map((unit) =>
  unit.repeat(Math.floor((MAX_ELEMENTS - 1) / Buffer.byteLength(unit.toUpperCase()))),
);

/** Each is just within the limit. */
const LARGE: Pool = {
  ...EXTREMES,
  INT: [1, MAX_ELEMENTS * 5, -MAX_ELEMENTS * 5],
  BIGINT: [1, MAX_ELEMENTS * 5],
  STRING: ["", "a", ...texts, JSON.stringify(times(() => 1e10).slice(0, 80))],
  BINARY: [97, 255].map((byte) => new Uint8Array(MAX_ELEMENTS - 1).fill(byte)),
  "ARRAY<INT>": [times((i) => i), times((i) => -1 - i)],
  "ARRAY<STRING>": [times(String), times(() => null)],
  "ARRAY<ARRAY<INT>>": [times((i) => [i, i])],
  "MAP<STRING, INT>": ["a", "b"].map((key) => new Map(times((i) => [key + i, i]) as [string, number][])),
};

const isLong = (value, bound: bigint) =>
  (typeof value === "bigint"
    ? !Number.isSafeInteger(Number(value))
    : Number.isSafeInteger(value) && !Object.is(value, -0)) &&
  value >= -bound &&
  value < bound;

const BITS = { tinyint: 8n, smallint: 16n, int: 32n, date: 32n, year_month_interval: 32n };

/** Whether the value is of the type, in the one form that kernels rely on. */
function isWellFormed(value, { type, nullable }: Typed): boolean {
  if (value === null) return nullable;
  switch (type.kind) {
    case "void":
      return false;
    case "boolean":
    case "string":
      return typeof value === type.kind;
    case "collated_string":
      return typeof value === "string";
    case "variant":
      return typeof variantTextInUtc(value) === "string";
    case "double":
      return typeof value === "number";
    case "float":
      return typeof value === "number" && Object.is(value, Math.fround(value));
    case "decimal":
      return isLong(value, 10n ** BigInt(type.precision));
    case "binary":
      return value instanceof Uint8Array;
    case "time":
      return isLong(value, 86_400n * 10n ** 9n) && value >= 0;
    case "calendar_interval":
      return value.length === 3 && [31n, 31n, 63n].every((bits, i) => isLong(value[i], 2n ** bits));
    case "array":
      return Array.isArray(value) && [...value].every((element) => isWellFormed(element, elementOf(type)));
    case "map":
      return [...value].every(([key, item]) => isWellFormed(key, keyOf(type)) && isWellFormed(item, mapValueOf(type)));
    case "struct":
      return fieldKeys(type).every((key, i) => isWellFormed(value[key], type.fields[i]));
    default:
      return isLong(value, 2n ** ((BITS[type.kind] ?? 64n) - 1n));
  }
}

/** The length of the longest array, map, string or binary in the value. */
function longest(value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length;
  if (typeof value !== "object" || value === null) return 0;
  const parts = value instanceof Map ? [...value] : Object.values(value);
  return parts.reduce((most: number, part) => Math.max(most, longest(part)), parts.length);
}

/** The tree, in which the failure of a kernel that is marked `neverFails` is no FiresteelError. */
function holdingToNeverFails(tree: Node) {
  return rewrite(tree, (node) => {
    if (node.kind !== "call" || !node.operation.neverFails) return node;
    const kernel = (...args: never[]) => {
      const outcome = outcomeOf(() => apply({ ...node.operation, variadic: false }, args));
      if (outcome instanceof FiresteelError)
        throw new Error(`${node.operation.name} is marked neverFails, and failed: ${outcome.reason}`);
      return outcome;
    };
    return { ...node, operation: { ...node.operation, kernel } };
  });
}

function faultOf(call: Call, pool: Pool, options): string | undefined {
  let row: object | undefined;
  const fault = (what: string) =>
    `${call.expression} of ${call.columns} on ${inspect(row, { maxStringLength: 12, maxArrayLength: 3, breakLength: Infinity }).slice(0, 200)} (${options.backend}): ${what}`;
  try {
    const limited = { ...options, limits: { maxElements: MAX_ELEMENTS } };
    const f = prepared(call, limited, options.backend === "interpreter" ? holdingToNeverFails : undefined);
    for (row of f ? rowsOf(call, pool, 40) : []) {
      const value = outcomeOf(() => f.run(row));
      if (value instanceof FiresteelError) continue;
      if (!isWellFormed(value, f.result)) return fault(`${inspect(value)} is no ${f.result.type}`);
      if (longest(value) > MAX_ELEMENTS) return fault(`has ${longest(value)} elements`);
    }
  } catch (error) {
    return fault(String(error));
  }
}

const faultsOf = (calls: Call[], pool: Pool) =>
  calls.flatMap(
    (call) =>
      ["interpreter", "codegen"]
        .flatMap((backend) => MODES.map((mode) => faultOf(call, pool, { ...mode, backend })))
        .find(Boolean) ?? [],
  );

describe.each([
  ["extreme", EXTREMES],
  ["large", LARGE],
])("on %s arguments, the result is of its type and within maxElements, or a FiresteelError", (_, pool) => {
  test.each(Object.keys(SECTIONS))("%s", (family) => {
    const calls = SECTIONS[family].flatMap((entry) => callsOf(entry, pool, COUNT, SEED));
    expect(faultsOf(calls, pool).join("\n")).toBe("");
  });

  test("casts", () => {
    expect(faultsOf(castsOf(pool), pool).join("\n")).toBe("");
  });
});
