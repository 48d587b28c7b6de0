import { describe, expect, test } from "vitest";
import { z } from "zod";
import { formatFields } from "../../../runtime/types.js";
import * as core from "../../../src/core.js";
import { compile, fromJsonSchema } from "../../../src/index.js";
import { bundled } from "../../support/bundles.js";
import { BACKENDS, fails, outcome } from "../../support/table.js";

const STRING = { type: "string" };
const INTEGER = { type: "integer" };
const object = (properties: object, rest = {}) => ({ type: "object", properties, ...rest });
const column = (a: unknown, rest = {}) => object({ a }, { required: ["a"], ...rest });
const ddlOf = (json: object) => formatFields(fromJsonSchema(json), true);

const Point = z.object({ x: z.number() });
const Tree = z.object({
  id: z.int(),
  get children() {
    return z.array(Tree);
  },
});
const tagged = (tag: string, shape: z.ZodRawShape) => z.object({ tag: z.literal(tag), ...shape });

const ZOD_CASES: [string, z.ZodType, unknown[]][] = [
  ["BOOLEAN NOT NULL", z.boolean(), [true]],
  ["BIGINT NOT NULL", z.int(), [Number.MAX_SAFE_INTEGER]],
  ["BIGINT NOT NULL", z.int32(), [-1]],
  ["DOUBLE NOT NULL", z.number(), [0.5, 1e300]],
  ["STRING NOT NULL", z.email(), ["a@example.com"]],
  ["DATE NOT NULL", z.iso.date(), ["2024-02-29"]],
  ["TIMESTAMP NOT NULL", z.iso.datetime({ offset: true }), ["2024-02-29T12:00:00.123456789+05:30"]],
  ["STRING NOT NULL", z.iso.time(), ["12:00"]],
  ["STRING NOT NULL", z.iso.duration(), ["P1Y2M3DT4H", "P99999999999Y"]],
  ["VOID", z.null(), [null]],
  ["STRING", z.string().nullable(), ["x", null]],
  ["STRING", z.string().optional(), ["x", undefined]],
  ["DATE", z.iso.date().nullish(), ["2024-02-29", null, undefined]],
  ["STRING", z.enum(["x", "y"]).nullable(), ["x", null]],
  ["BIGINT", z.literal([1, 2, null]), [1, null]],
  ["DOUBLE NOT NULL", z.literal([1, 2.5]), [1, 2.5]],
  ["VARIANT NOT NULL", z.literal([1, "x"]), [1, "x"]],
  ["DOUBLE NOT NULL", z.union([z.int(), z.number()]), [1, 0.5]],
  ["STRING NOT NULL", z.union([z.iso.date(), z.string()]), ["2024-02-29", "x"]],
  ["STRING NOT NULL", z.union([z.iso.date(), z.iso.datetime()]), ["2024-02-29", "2024-02-29T12:00:00Z"]],
  ["VARIANT", z.union([z.string(), z.null(), z.number()]), ["x", null, 1]],
  ["VARIANT", z.json(), [null, { x: [1] }]],
  ["VARIANT", z.unknown(), [null, 1]],
  ["ARRAY<STRING> NOT NULL", z.array(z.string().nullable()), [["x", null]]],
  ["ARRAY<DOUBLE> NOT NULL", z.tuple([z.number(), z.int()]), [[0.5, 1]]],
  ["ARRAY<DOUBLE> NOT NULL", z.tuple([z.int()], z.number()), [[1, 0.5]]],
  ["ARRAY<VARIANT> NOT NULL", z.tuple([z.string(), z.int()]), [["x", 1]]],
  ["MAP<STRING, BIGINT> NOT NULL", z.record(z.string(), z.int().nullable()), [{ x: 1, y: null }]],
  ["MAP<STRING, DATE> NOT NULL", z.partialRecord(z.enum(["x", "y"]), z.iso.date()), [{ y: "2024-02-29" }]],
  ["MAP<STRING, VARIANT> NOT NULL", z.looseRecord(z.string().regex(/^x/), z.int()), [{ x: 1, y: "z" }]],
  ["VARIANT NOT NULL", z.object({}), [{}]],
  ["VARIANT NOT NULL", z.looseObject({}), [{ x: 1 }]],
  ["STRUCT<x: DOUBLE NOT NULL> NOT NULL", Point.catchall(z.string()), [{ x: 1, y: "z" }]],
  ["STRUCT<x: DOUBLE NOT NULL, b: STRING> NOT NULL", Point.and(z.object({ b: z.string().optional() })), [{ x: 1 }]],
  [
    "STRUCT<to: STRUCT<x: DOUBLE NOT NULL> NOT NULL, from: STRUCT<x: DOUBLE NOT NULL>> NOT NULL",
    z.object({ to: Point, from: Point.nullable() }),
    [{ to: { x: 1 }, from: null }],
  ],
  [
    "STRUCT<tag: STRING NOT NULL, n: BIGINT> NOT NULL",
    z.discriminatedUnion("tag", [tagged("x", { n: z.int() }), tagged("y", { n: z.int().optional() })]),
    [{ tag: "x", n: 1 }, { tag: "y" }],
  ],
  [
    "VARIANT NOT NULL",
    z.discriminatedUnion("tag", [tagged("x", { n: z.int() }), tagged("y", { m: z.int() })]),
    [{ tag: "y", m: 1 }],
  ],
  [
    "VARIANT NOT NULL",
    z.discriminatedUnion("tag", [tagged("x", { n: z.int() }), tagged("y", { n: z.string() })]),
    [{ tag: "y", n: "1" }],
  ],
  [
    "STRUCT<id: BIGINT NOT NULL, children: ARRAY<VARIANT> NOT NULL>",
    Tree.nullable(),
    [null, { id: 1, children: [{ id: 2, children: [] }] }],
  ],
];

describe.each<z.core.ToJSONSchemaParams>([
  { target: "draft-2020-12" },
  { target: "draft-7" },
  { target: "openapi-3.0" },
  { reused: "ref" },
  { io: "input" },
])("what Zod writes with %j", (options) => {
  test.each(ZOD_CASES)("rows that Zod accepts are valid input under %s (case %#)", (ddl, a, values) => {
    const Row = z.object({ a });
    const schema = fromJsonSchema(z.toJSONSchema(Row, options));
    expect(formatFields(schema, true)).toBe(`a ${ddl}`);
    for (const backend of BACKENDS) {
      const read = compile("a", { schema, backend });
      for (const value of values) {
        expect(Row.safeParse({ a: value }).success).toBe(true);
        expect(read({ a: value }) === null).toBe(value === null || value === undefined);
      }
    }
  });

  test("a root that recurs has its columns", () => {
    const schema = fromJsonSchema(z.toJSONSchema(Tree, options));
    expect(String(schema)).toBe("STRUCT<id: BIGINT, children: ARRAY<VARIANT>>");
    expect(compile("children[0]:id::int", { schema })({ id: 1, children: [{ id: 2, children: [] }] })).toBe(2);
  });
});

test.each<[string, unknown]>([
  ["INT NOT NULL", { type: "integer", format: "int32" }],
  ["BIGINT NOT NULL", { anyOf: [{ type: "integer", format: "int32" }, INTEGER] }],
  ["DOUBLE NOT NULL", { type: "number", format: "float" }],
  ["STRING NOT NULL", { type: "string", format: "time" }],
  ["DOUBLE", { type: ["integer", "number", "null"] }],
  ["DATE", { oneOf: [{ type: "null" }, { type: "string", format: "date" }] }],
  ["STRING", { allOf: [STRING, { nullable: true }] }],
  ["STRING NOT NULL", { type: ["string", "null"], enum: ["x"] }],
  ["DOUBLE NOT NULL", { const: 1e20 }],
  ["VARIANT NOT NULL", { const: { x: 1 } }],
  ["BIGINT NOT NULL", { allOf: [{ type: "number" }, INTEGER] }],
  ["VARIANT", true],
  ["VOID", false],
  ["VARIANT", { properties: { x: STRING } }],
  ["VARIANT NOT NULL", { type: "object" }],
  ["ARRAY<VARIANT> NOT NULL", { type: "array" }],
  ["ARRAY<VARIANT> NOT NULL", { type: "array", prefixItems: [STRING] }],
  ["ARRAY<STRING> NOT NULL", { type: "array", items: [STRING], additionalItems: false }],
  ["ARRAY<STRING> NOT NULL", { type: "array", items: [STRING], maxItems: 1 }],
  ["MAP<STRING, BIGINT> NOT NULL", { type: "object", patternProperties: { "^(.*)$": INTEGER } }],
  ["MAP<STRING, BIGINT> NOT NULL", { type: "object", patternProperties: { x: INTEGER }, additionalProperties: false }],
  ["MAP<STRING, VARIANT> NOT NULL", { type: "object", propertyNames: { maxLength: 2 } }],
  [
    "STRUCT<x: STRING NOT NULL> NOT NULL",
    { allOf: [object({ x: {} }), { properties: { x: STRING }, required: ["x"] }] },
  ],
  ["STRUCT<y: STRING, x: STRING> NOT NULL", { allOf: [object({ y: STRING })], properties: { x: STRING } }],
  ["STRUCT<x: STRING, y: STRING> NOT NULL", { properties: { x: STRING }, allOf: [object({ y: STRING })] }],
  [
    "STRUCT<x: STRING, y: STRING> NOT NULL",
    object({ x: STRING, y: STRING }, { oneOf: [{ required: ["x"] }, { required: ["y"] }] }),
  ],
])("%s is the type of %j", (ddl, a) => expect(ddlOf(column(a))).toBe(`a ${ddl}`));

const list = (item: object) => ({ $id: "List", ...object({ item, next: { $ref: "List" } }) });
const module = (item: object) => ({ $defs: { Item: { $id: "Item", ...item } }, $ref: "Item" });

test.each<[string, object]>([
  ["a STRING NOT NULL", column({ $ref: "#/$defs/x~1y~01%20z" }, { $defs: { "x/y~1 z": STRING } })],
  ["a DATE NOT NULL", column({ $ref: "#/definitions/x", format: "date" }, { definitions: { x: STRING } })],
  ["a STRING", column({ allOf: [{ $ref: "#/$defs/x" }], nullable: true }, { $defs: { x: STRING } })],
  ["a STRING NOT NULL", { $ref: "#/components/schemas/Row", components: { schemas: { Row: column(STRING) } } }],
  ["a STRING, b STRING", object({ a: { $ref: "Name" }, b: { $id: "Name", ...STRING } })],
  ["a STRING, b BIGINT", object({ a: module(STRING), b: module(INTEGER) })],
  ["a STRUCT<item: STRING, next: VARIANT>", object({ a: list(STRING) })],
  ["a BIGINT", object({ a: { $id: "A", $ref: "#/$defs/x", $defs: { x: INTEGER } } }, { $defs: { x: STRING } })],
  ["a STRING NOT NULL", column({ $ref: "urn:row#/$defs/x" }, { $id: "urn:row", $defs: { x: STRING } })],
  ["a VARIANT", column({ $ref: "#/properties/a" })],
  ["a VARIANT NOT NULL", column({ $ref: "#" })],
  ["a STRING", { properties: { a: STRING } }],
  ["", object({})],
])("the columns are (%s) for %j", (ddl, json) => expect(ddlOf(json)).toBe(ddl));

test("an element or a map's value is NULL only where the schema allows it", () => {
  const Row = z.object({ a: z.array(z.int()), b: z.record(z.string(), z.int()) });
  const [a, b] = fromJsonSchema(z.toJSONSchema(Row)).fields;
  expect(a.type).toMatchObject({ containsNull: false });
  expect(b.type).toMatchObject({ valueContainsNull: false });
});

test("__proto__ is an ordinary name", () => {
  const schema = core.fromJsonSchema(object(JSON.parse('{"__proto__": {"type": "integer"}}')));
  expect(core.compile("__proto__ + 1", { schema })(JSON.parse('{"__proto__": 1}'))).toBe(2);
});

test("an object that holds itself recurs as a reference does", () => {
  const properties: Record<string, object> = {};
  properties.a = object(properties);
  expect(ddlOf(properties.a)).toBe("a VARIANT");
});

test.each<[string, unknown]>([
  ["#: expected an object, got null", null],
  ['#: expected an object, got "{}"', "{}"],
  ["#: expected an object, got an array", []],
  ["#: the root must describe one type of object", {}],
  ["#: the root must describe one type of object", STRING],
  ["#: the root must describe one type of object", { type: "object", additionalProperties: STRING }],
  ["#: the root must describe one type of object", { anyOf: [object({ a: STRING }), object({ b: STRING })] }],
  ["#: the root must describe one type of object", Point],
  ['#/properties/a/$ref: "#/$defs/x" is not in this document.', column({ $ref: "#/$defs/x" })],
  ['#/properties/a/$ref: "#/__proto__" is not in this document.', column({ $ref: "#/__proto__" })],
  ['#/$ref: "other.json#/x" is not in this document, and no other is ever fetched', { $ref: "other.json#/x" }],
  ['#/$ref: "#/%" has no JSON pointer', { $ref: "#/%" }],
  ["#/$ref: expected a string, got 1", { $ref: 1 }],
  ['#/properties/x~1y: expected a schema, got "string"', object({ "x/y": "string" })],
  ['#/properties/a/type: expected one of JSON\'s types, got "Date"', column({ type: "Date" })],
  ["#/$defs/x/anyOf: expected an array, got an object", { $ref: "#/$defs/x", $defs: { x: { anyOf: {} } } }],
  ["#/properties: expected an object, got an array", object([])],
])("it fails at %s", (message, json) => {
  expect(() => fromJsonSchema(json as object)).toThrow(message);
  expect(outcome(() => fromJsonSchema(json as object))).toEqual(fails("INVALID_INPUT"));
});

/** A column whose schema is a chain of definitions, each made from a reference to the next. */
function chain(length: number, link: (next: object) => object) {
  const links = Array.from({ length }, (_, i) => link({ $ref: `#/$defs/${i + 1}` }));
  return column({ $ref: "#/$defs/0" }, { $defs: { ...links, [length]: STRING } });
}

test.each<[string, object]>([
  ["fields that double", chain(40, (next) => object({ x: next, y: next }))],
  ["unions that double", chain(40, (next) => ({ anyOf: [next, next] }))],
  ["intersections that double", chain(40, (next) => ({ allOf: [next, next] }))],
  ["unions that multiply", column({ allOf: Array(40).fill({ anyOf: [STRING, INTEGER] }) })],
  ["a long chain of references", chain(10_000, (next) => next)],
  ["deep nesting", Array.from({ length: 100_000 }).reduce<object>((inner) => column(inner), STRING)],
])("the limits stop %s", (_, json) => expect(outcome(() => fromJsonSchema(json))).toEqual(fails("LIMIT_EXCEEDED")));

test("a large ordinary schema is within the limits", () => {
  const names = Array.from({ length: 5000 }, (_, i) => `c${i}`);
  const properties = Object.fromEntries(names.map((name) => [name, { $ref: name }]));
  const $defs = Object.fromEntries(names.map((name) => [name, { $id: name, anyOf: [STRING, { type: "null" }] }]));
  expect(fromJsonSchema(object(properties, { $defs })).fields).toHaveLength(5000);
});

test("a bundle that does not import it has none of its code", () => {
  expect(bundled('export { fromJsonSchema } from "firesteel";').sources.join()).toContain("json-schema");
  expect(bundled('export { compile } from "firesteel";').sources.join()).not.toContain("json-schema");
});
