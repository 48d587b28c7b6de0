/** The results of `output: "json"`. */

import fc from "fast-check";
import { expect, test } from "vitest";
import * as runtime from "../../../runtime/index.js";
import { jsonWriter } from "../../../runtime/records/exact-json.js";
import { schemaOf } from "../../../src/api/options/schema.js";
import { buildModule, compile, compileQuery, compileRow, dataFrame, sql } from "../../../src/index.js";
import { Choices, choices } from "../../differential/choices.js";
import { COLUMNS, kernelRows, sample } from "../../differential/values.js";
import { loadModule } from "../../support/built-modules.mjs";
import { BACKENDS, fails, outcome, rule } from "../../support/table.js";

const output = "json";

rule(
  "a number is a string where JSON has no number for it",
  [
    ["array(9007199254740991L, 9007199254740992L, NULL)", [9007199254740991, "9007199254740992", null]],
    ["-9223372036854775808L", "-9223372036854775808"],
    ["array(double('NaN'), double('Inf'), double('-Inf'), 0.1D)", ["NaN", "Infinity", "-Infinity", 0.1]],
    ["array(float('NaN'), 0.1F, 3.4028235E38F)", ["NaN", 0.1, 3.4028235e38]],
    ["struct(double('-0') AS d, float('-0') AS f)", { d: 0, f: 0 }],
    ["1.50", "1.50"],
  ],
  { output },
);

rule(
  "binaries and times are spelled as in a file",
  [
    ["array(X'', X'FBFF')", ["", "+/8="]],
    ["binary(repeat('abc', 30))", "YWJj".repeat(30)],
    ["CAST('12:00:00.123456789' AS TIME(9))", "12:00:00.123456789"],
    ["TIME '12:00:00'", "12:00:00.000000"],
    ["TIMESTAMP '2024-02-29 12:00:00'", "2024-02-29T12:00:00.000000Z"],
  ],
  { output },
);

rule(
  "a map is an object, or an array of entries if its keys are nested",
  [
    ["map('a', map(true, X'61'), 'b', NULL)", { a: { true: "YQ==" }, b: null }],
    ["map('__proto__', array(1))", JSON.parse('{"__proto__": [1]}')],
    ["map(1D, 1D, 1E10D, 2D, double('NaN'), 3D)", { "1.0": 1, "1.0E10": 2, NaN: 3 }],
    ["map(0.1F, 1)", { "0.1": 1 }],
    ["map(9007199254740993L, 1)", { "9007199254740993": 1 }],
    ["map(X'61', 1)", { "YQ==": 1 }],
    ["map(make_interval(1), 1)", { P1Y: 1 }],
    ["map()", {}],
    ["map(array(1D), 9007199254740993L)", [{ key: [1], value: "9007199254740993" }]],
    ["array(map(struct(1 AS a), 2))", [[{ key: { a: 1 }, value: 2 }]]],
    ["m", [{ key: { a: 1 }, value: 2 }], { m: new Map([[{ a: 1 }, 2]]) }],
  ],
  { output, schema: "m MAP<VARIANT, INT>" },
);

rule(
  "a struct keeps every field",
  [
    ["named_struct('a', X'61', 'a', double('NaN'))", { a: "YQ==", a_2: "NaN" }],
    ["named_struct('__proto__', X'61')", JSON.parse('{"__proto__": "YQ=="}')],
  ],
  { output },
);

rule(
  "an exact number in a variant is a string where a number would lose a digit",
  [
    ["parse_json('[100, -2.50, 0.0000001, 1e30, null]')", [100, -2.5, 1e-7, 1e30, null]],
    ["parse_json('[9007199254740993, -0.10000000000000001]')", ["9007199254740993", "-0.10000000000000001"]],
    ["parse_json('[-0e0, 1e999]')", [0, "Infinity"]],
    ["CAST(100BD AS VARIANT)", 100],
    ["to_variant_object(struct(X'61' AS b, double('NaN') AS d, 0.1F AS f))", { b: "YQ==", d: "NaN", f: 0.1 }],
    ["v", { a: ["18446744073709551616", 0.1, 0, null] }, { v: { a: [2n ** 64n, 0.1, -0, NaN] } }],
    ["parse_json('null')", null],
  ],
  { output, schema: "v VARIANT" },
);

rule("base 64 keeps to the limits", [["b", fails("LIMIT_EXCEEDED"), { b: new Uint8Array(90) }]], {
  output,
  schema: "b BINARY",
  limits: { maxElements: 100 },
});

rule("the caller's functions are given the default forms", [["kinds(9007199254740993L, map(1, 2))", "bigint Map"]], {
  output,
  functions: {
    kinds: {
      params: ["BIGINT", "MAP<INT, INT>"],
      returns: "STRING",
      call: (n, m) => `${typeof n} ${m.constructor.name}`,
    },
  },
});

test.each([
  ["map('a', array(1))", output, (result) => result.a],
  ["map('a', array(1))", { map: "object" }, (result) => result.a],
  ["map(array(1), 1)", output, (result) => result[0].key],
])("a change to a result of %s under %j does not reach the next", (expression, output, arrayIn) => {
  for (const backend of BACKENDS) {
    const f = compile(expression, { output, backend });
    arrayIn(f()).push(2);
    expect(arrayIn(f()), backend).toEqual([1]);
  }
});

test("statements, data frames and built modules take the option", () => {
  const item = "map(array(0.1F), struct(9007199254740993L AS n, X'61' AS b, parse_json('1') AS v, map(1D, 1) AS m))";
  const row = { r: [{ key: [0.1], value: { n: "9007199254740993", b: "YQ==", v: 1, m: { "1.0": 1 } } }] };
  const frame = dataFrame([{ a: 1 }], { output }).selectExpr(`${item} AS r`);
  expect(compileRow([`${item} AS r`], { output })()).toStrictEqual(row);
  expect(compileQuery(`SELECT ${item} AS r`, { output })()).toStrictEqual([row]);
  expect(sql(`SELECT ${item} AS r`, { output }).collect()).toStrictEqual([row]);
  expect([...frame]).toStrictEqual([row]);
  expect(loadModule(buildModule(item, { output }).code, runtime)()).toStrictEqual(row.r);
});

const TYPES = COLUMNS.map((column) => column.replace(/^\w+ | NOT NULL$/g, ""));
const KEY_TYPES = TYPES.filter((type) => !/MAP|VARIANT|COLLATE/.test(type));

function randomType(choose: Choices, depth: number): string {
  if (depth === 0) return choose.pick(TYPES);
  const part = () => randomType(choose, choose.below(depth));
  const makers = [
    () => `ARRAY<${part()}>`,
    () => `MAP<${choose.pick(KEY_TYPES)}, ${part()}>`,
    () => `STRUCT<a: ${part()}, b: ${part()}>`,
  ];
  return choose.pick(makers)();
}

/** Parses a file's JSON, but keeps a BIGINT that is unsafe and a DECIMAL as their text, and takes -0 for 0. */
function parsedExactly(text: string, type) {
  const quoted = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.E-]*)/g, (token, number) =>
    number ? `"#${number}"` : token,
  );
  const convert = (value, type) => {
    if (typeof value === "string" && value.startsWith("#")) {
      const digits = value.slice(1);
      const isText = type.kind === "decimal" || (type.kind === "bigint" && !Number.isSafeInteger(Number(digits)));
      return isText ? digits : Number(digits) + 0;
    }
    if (typeof value !== "object" || value === null) return value;
    if (type.kind === "map" && Array.isArray(value))
      return value.map((entry) => ({
        key: convert(entry.key, type.keyType),
        value: convert(entry.value, type.valueType),
      }));
    if (Array.isArray(value)) return value.map((element) => convert(element, type.elementType ?? type));
    const typeOf = (name) => type.fields?.find((field) => field.name === name).type ?? type.valueType ?? type;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, convert(member, typeOf(name))]));
  };
  return convert(JSON.parse(quoted), type);
}

test("a result of any type survives JSON, and is what a file would hold", { timeout: 0 }, () => {
  const property = fc.property(choices(300), (numbers) => {
    const choose = new Choices(numbers);
    const schema = schemaOf(`v ${randomType(choose, 3)}`);
    const row = sample(choose, schema, false);
    const read = outcome(() => kernelRows(schema, [row]));
    // A sample may have two equal keys in a map.
    fc.pre(Array.isArray(read));
    const result = compileRow(["v"], { schema, output, backend: "cross-check" })(row);
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    expect(result).toStrictEqual(parsedExactly(jsonWriter(schema)(read[0]), schema));
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 1000) });
});
