import { describe, expect, test } from "vitest";
import { check, compile, parseDefinitions, trace } from "../../../src/index.js";
import { BACKENDS } from "../../support/table.js";

const schema = `a INT, name STRING, v VARIANT, tags ARRAY<STRING>, person STRUCT<age: INT>,
  items ARRAY<STRUCT<qty: INT, price: DOUBLE, cost: DECIMAL(12,8)>>`;

describe.each([{}, { definitions: parseDefinitions("") }])("with the options %j", (more) => {
  test.each([
    ["max(a, 5)", "Use greatest(a, 5)."],
    ["SELECT MIN(a, abs(a)) FROM t", "Use least(a, abs(a))."],
    ["max(items.qty)", "Use array_max(items.qty)."],
    ["count(tags)", "Use size(tags)."],
    ["sum(items.price)", "Use aggregate(items.price, 0D, (sum, x) -> sum + x)."],
    ["user", "There is no column named user."],
    ["user.age > 1", "There is no column named user."],
    ["tags.length", "Use size(tags)."],
    ["items.length > 1", "Use size(items)."],
    ["name.length", "Use length(name)."],
    ["tags.includes('a')", "Use array_contains("],
    ["Math.max(a, 1)", "Math.max. Use greatest("],
    ["a > 1 && a < 5", "Write AND for &&."],
    ["a > 1 || a < 0", "write OR."],
    ["a === 1", "Write = for ==="],
    ["a > 1 ? 1 : 0", "Write CASE WHEN"],
    ["exists(tags, t => t = 'a')", "A lambda is written with ->"],
    ["aggregate(tags, 0, (n, t) => n)", "A lambda is written with ->"],
    ["age > 1", "Did you mean person.age?"],
    ["exists(items, it -> qty > 1)", "Did you mean it.qty?"],
  ])("%s is told %j, and not to go to Spark", (text, advice) => {
    const { reason } = check(text, { schema, ...more }).error;
    expect(reason).toContain(advice);
    expect(reason).not.toContain("--remote");
  });
});

test.each([
  ["qty", 3],
  ["price", 2],
  ["cost", "0.30000000"],
])("the sum that is advised for items.%s can be run", (field, total) => {
  const [, advised] = /Use (.*)\.$/.exec(check(`sum(items.${field})`, { schema }).error.reason);
  const items = [
    { qty: 1, price: 0.5, cost: "0.1" },
    { qty: 2, price: 1.5, cost: "0.2" },
  ];
  expect(compile(advised, { schema })({ items })).toBe(total);
});

test.each(["sum(a)", "SELECT max(a) FROM t"])("%s does need Spark", (text) => {
  expect(check(text, { schema }).error.reason).toContain("--remote");
});

test("a column that is missing from a computed one does not resolve the others", () => {
  expect(() => check("1", { schema, computed: { first: "age", second: "first" } })).toThrow("person.age");
});

describe("a function that allowFunctions forbids is not recommended", () => {
  test.each([
    ["max(a, 5)", "greatest"],
    ["sum(items.price)", "aggregate"],
    ["SELECT sum(a) FROM t", "aggregate"],
    ["tags.length", "size"],
    ["name:a", "parse_json"],
    ["v.a", "variant_get"],
    ["x -> x", "transform"],
    ["uper(name)", "upper"],
  ])("for %s", (text, name) => {
    const reasonWith = (allowFunctions) => check(text, { schema, allowFunctions }).error.reason;
    expect(reasonWith([name])).toMatch(new RegExp(`(Use|mean) ${name}`));
    expect(reasonWith([])).not.toMatch(new RegExp(`(Use|mean) ${name}`));
  });

  test.each(BACKENDS)("for a row that fails on %s", (backend) => {
    const failing = (text, allowFunctions) => () =>
      compile(text, { schema, backend, allowFunctions })({ a: 0, name: "x", tags: [] });
    expect(failing("1 / a", ["try_divide"])).toThrow("Use try_divide");
    expect(failing("1 / a", [])).toThrow(/^Division by zero\.\n/);
    expect(failing("tags[a]", [])).toThrow(/an array of 0\.\n/);
    expect(failing("CAST(name AS INT)", [])).toThrow("Use try_cast");
    expect(failing("raise_error('No. Use f(x).')", ["raise_error"])).toThrow("Use f(x).");
  });

  test("for a warning, or in a trace", () => {
    const options = { schema, allowFunctions: [] };
    expect(check("a > 1 / (1 - 1)", options).warnings[0].reason).toMatch(/Division by zero\.$/);
    expect(trace("1 / a", { a: 0 }, options).error.reason).toBe("Division by zero.");
  });
});
