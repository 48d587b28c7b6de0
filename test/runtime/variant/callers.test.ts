/** A caller's value as a VARIANT. What Spark does with variants is in the recorded cases. */
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, compile, dataFrame } from "../../../src/index.js";
import { BACKENDS, fails, outcome, rule } from "../../support/table.js";

const schema = "v VARIANT";

class Account {
  id = 7;
  get secret() {
    return 1;
  }
}

const UNUSUAL = [
  undefined,
  () => 1,
  Symbol("s"),
  NaN,
  -Infinity,
  -0,
  2 ** 60,
  1e21,
  1e-7,
  new Date(0),
  new Date(NaN),
  new Number(1.5),
  new String("boxed"),
  new Map([["a", 1]]),
  Uint8Array.of(1),
  new Account(),
  { toJSON: () => ({ a: [1] }), a: 2 },
  { toJSON: () => undefined },
  Object.assign([1], { toJSON: () => "list" }),
  Object.assign(Object.create(null), { a: 1 }),
  Object.create({ a: 1 }),
  JSON.parse('{"__proto__": {"a": 1}, "constructor": 2, "toJSON": 3}'),
  runInNewContext("({ a: [1, { b: 2 }] })"),
  new Array(2),
];

const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small" },
    fc.constantFrom(null, true, "12", "x", "2024-02-29", ...UNUSUAL),
    fc.integer(),
    fc.double(),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("a", "b", "id", "secret", "length"), tie("value"), { maxKeys: 3 }),
  ),
}));

const USES = [
  "to_json(V)",
  "V",
  "schema_of_variant(V)",
  "array(V:a IS NULL, is_variant_null(V:a), V:[0] IS NULL, is_variant_null(V:[1]))",
  "array(V:a::string, V:a.a::string, V:a[0]::string, V:[0].b::string, V:length::string, V:a.secret::string)",
  "array(V:constructor::string, V:a.__proto__::string, V:a.toJSON::string, V:b.id::string)",
  ...["INT", "BIGINT", "DOUBLE", "BOOLEAN", "DECIMAL(30,8)", "ARRAY<STRING>", "MAP<STRING, INT>"].map(
    (type) => `try_cast(V:a AS ${type})`,
  ),
  "try_cast(V:a AS STRUCT<a: ARRAY<DOUBLE>, id: INT>)",
  "transform(try_cast(V:a AS ARRAY<VARIANT>), x -> is_variant_null(x))",
  "to_json(variant_strip_nulls(variant_delete(try_variant_set(V, '$.a[1]', 5), '$.b')))",
];

test.each(BACKENDS)("any value is read as parse_json(JSON.stringify(value)) is, on %s", (backend) => {
  const pairs = USES.map((use) =>
    ["v", "parse_json(text)"].map((v) =>
      compile(use.replace(/\bV\b/g, v), { schema: "v VARIANT, text STRING", backend }),
    ),
  );
  const property = fc.property(values, values, fc.boolean(), (a, b, isArray) => {
    const v = isArray ? [a, b] : { a, b };
    const row = { v, text: JSON.stringify(v) };
    for (const [i, [inPlace, parsed]] of pairs.entries()) expect(inPlace(row), USES[i]).toEqual(parsed(row));
  });
  fc.assert(property, { numRuns: 400, seed: 1 });
});

rule(
  "a result is a JSON value, in which an unsafe integer is a bigint",
  [
    ["parse_json('[9007199254740993, 1.50, 1e2, 100000000000000000000]')", [9007199254740993n, 1.5, 100, 10n ** 20n]],
    ["v", { id: 2n ** 64n, at: "1970-01-01T00:00:00.000Z" }, { v: { id: 2n ** 64n, at: new Date(0), f() {} } }],
    ["v:id::decimal(20,0)", "18446744073709551616", { v: { id: 2n ** 64n } }],
    ["array(v:a, v:b)", [null, null], { v: { a: null } }],
    ["to_variant_object(array(DATE '2024-02-29'))", ["2024-02-29"]],
    ["CAST(X'61' AS VARIANT)", "YQ=="],
    ["v IS NULL", true, { v: null }],
    ["v", fails("INVALID_INPUT"), { v: () => 1 }],
  ],
  { schema },
);

test.each(BACKENDS)("a result shares nothing with the row, nor with the next result, on %s", (backend) => {
  const [v, constant] = [{ a: [1] }, compile(`parse_json('{"a": [1.0]}')`, { backend })];
  compile("v", { schema, backend })({ v }).a.push(2);
  constant().a.push(2);
  expect([v, constant()]).toEqual([{ a: [1] }, { a: [1] }]);
});

test.each(BACKENDS)("a path reads only what it reaches, on %s", (backend) => {
  const v = {
    user: { id: 5 },
    get other() {
      throw new Error("was read");
    },
  };
  expect(compile("v:user.id::int", { schema, backend, limits: "untrusted" })({ v })).toBe(5);
});

test("an object that holds itself can be followed, and is too deep to print", () => {
  const v = { id: 1, self: {} };
  v.self = v;
  expect(compile("v:self.self.id::int", { schema })({ v })).toBe(1);
  for (const whole of ["v", "to_json(v)", "schema_of_variant(v)", "variant_strip_nulls(v) IS NULL"])
    expect(outcome(() => compile(whole, { schema })({ v }))).toEqual(fails("LIMIT_EXCEEDED"));
});

rule(
  "a constant keeps the types of its scalars",
  [
    ["schema_of_variant(variant_get(parse_json('[1.0, 1e0]'), path))", "DECIMAL(1,0)", { path: "$[0]" }],
    ["variant_get(array(DATE '2024-02-29')::variant, path, 'DATE')", "2024-02-29", { path: "$[0]" }],
  ],
  { schema: "path STRING" },
);

rule(
  "an accumulator that grows in place is copied into a variant",
  [
    [
      "to_json(aggregate(sequence(1, n), array()::array<variant>, (s, i) -> array_append(s, s::variant)))",
      "[[],[[]]]",
      { n: 2 },
    ],
  ],
  { schema: "n INT" },
);

test("a colon after a STRING shows how to parse it", () => {
  const { error } = check("upper(body:user.name)", { schema: "body STRING" });
  expect(error.code).toBe("COLUMN_IS_NOT_VARIANT_TYPE");
  expect(error.reason).toContain("parse_json(body):user.name");
});

test("a path is an operator, and its column has the name of its last member", () => {
  expect(check("v:a.b::int", { schema, allowFunctions: [] })).toMatchObject({ columns: [["v"]], functions: [] });
  const frame = dataFrame([], { schema }).selectExpr("v:a.b[0]", "v:c::int", "v:[0]", "struct(v:q)");
  expect(frame.columns).toEqual(["b", "c", "variant_get(v, $[0])", "struct(variant_get(v, $.q) AS q)"]);
});

rule(
  "a promise is no variant, wherever it comes from",
  [
    ["later()", fails("INVALID_INPUT")],
    ["later() IS NULL", fails("INVALID_INPUT")],
    ["to_json(v)", fails("INVALID_INPUT"), { v: Promise.resolve(1) }],
    ["v:a.b", fails("INVALID_INPUT"), { v: { a: Promise.resolve({ b: 1 }) } }],
  ],
  { schema, functions: { later: { params: [], returns: "VARIANT", call: async () => ({ a: 1 }) } } },
);
