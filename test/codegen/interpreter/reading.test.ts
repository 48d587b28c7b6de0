/** The interpreter reads a row as lazily as generated code, so that a host's ban on `new Function` refuses no more rows. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { Choices, choices } from "../../differential/choices.js";
import { expressions } from "../../differential/optimiser-cases.js";
import { VARIES } from "../../differential/values.js";
import { BACKENDS, Fails, fails, outcome, rule } from "../../support/table.js";

const schema =
  "s STRUCT<a: INT, b: INT>, xs ARRAY<INT>, m MAP<STRING, INT>, items ARRAY<STRUCT<a: INT, b: INT>>, n INT";
const row = { s: { a: 1, b: "x" }, xs: [1, "x"], m: { a: 1, b: "x" }, items: [{ a: 1, b: "x" }], n: "x" };

rule(
  "only what is read is checked",
  [
    ["s.a", 1, row],
    ["xs[0]", 1, row],
    ["size(xs)", 2, row],
    ["m['a']", 1, row],
    ["map_contains_key(m, 'b')", true, row],
    ["s IS NULL", false, row],
    ["slice(xs, n, 1)", null, { xs: [1, "x"] }],
    ["exists(xs, x -> x = 1)", true, row],
    ["transform(items, it -> it.a)", [1], row],
    ["if(get(xs, 5) > 0 AND n > 0, 1, 2)", 2, row],
    ...["s.b", "s", "xs[1]", "xs", "m['b']", "map_values(m)", "items.b"].map((expression) => [
      expression,
      fails("INVALID_INPUT"),
      row,
    ]),
  ],
  { schema },
);

test.each(BACKENDS)("%s names the path of a bad value", (backend) => {
  expect(() => compile("items.b", { schema, backend })(row)).toThrow('items[0].b: expected INT, got "x"');
});

test.each(BACKENDS)("%s gives each row a constant of its own", (backend) => {
  const f = compile("named_struct('a', array(1), 'b', map('k', X'01'))", { backend });
  const { a, b } = f();
  a.push(2);
  b.get("k")[0] = 2;
  expect(f()).toEqual({ a: [1], b: new Map([["k", Uint8Array.of(1)]]) });
});

test.each(BACKENDS)("%s may be called again from within a row", (backend) => {
  const functions = { again: { params: ["INT"], returns: "INT", call: (n) => (n > 0 ? f({ xs: [n - 1] }) : 0) } };
  const f = compile("aggregate(xs, 0, (sum, x) -> again(x) + sum + x)", { schema, functions, backend });
  expect(f({ xs: [2, 3] })).toBe(9);
});

/** The value with some of its parts replaced by what no type takes. */
function spoiled(value, choose: Choices) {
  if (choose.chance(8)) return Symbol.iterator;
  if (Array.isArray(value)) return value.map((element) => spoiled(element, choose));
  if (value instanceof Map) return new Map([...value].map(([key, entry]) => [key, spoiled(entry, choose)]));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, spoiled(field, choose)]));
}

test("the interpreter takes every spoiled row that generated code takes", { timeout: 0 }, () => {
  const tally = { taken: 0, refused: 0 };
  const property = fc.property(expressions(6), choices(300), ({ expr, schema, options, rows }, numbers) => {
    const choose = new Choices(numbers);
    const [generated, interpreted] = BACKENDS.map((backend) =>
      outcome(() => compile(expr, { ...options, schema, backend })),
    );
    if (generated instanceof Fails || VARIES.test(expr)) return;
    for (const row of rows.map((each) => spoiled(each, choose))) {
      const expected = outcome(() => generated(row));
      tally[expected instanceof Fails ? "refused" : "taken"]++;
      if (!(expected instanceof Fails))
        expect(
          outcome(() => interpreted(row)),
          expr,
        ).toStrictEqual(expected);
    }
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.COUNT ?? 1500) });
  expect(Math.min(tally.taken, tally.refused)).toBeGreaterThan(500);
});
