/** The options `computed` and `functions`. */
import { describe, expect, test } from "vitest";
import { check, compile, compileQuery, compileRow, parseDefinitions } from "../../../src/index.js";
import { BACKENDS, Fails, outcome } from "../../support/table.js";

/** A function of an INT that notes its arguments. */
function noting(traits = {}) {
  const calls: unknown[] = [];
  const call = (n) => {
    calls.push(n);
    return n ?? -1;
  };
  return { calls, functions: { noted: { params: ["INT"], returns: "INT", call, ...traits } } };
}

describe.each(BACKENDS)("on %s", (backend) => {
  const schema = "n INT, xs ARRAY<INT>";

  test("a computed column is computed once, and only where it is needed", () => {
    const { calls, functions } = noting();
    const computed = { sum: "seen + seen", seen: "noted(n)", inverse: "1 div n" };
    const f = compile("if(n > 0, transform(xs, x -> sum + seen + inverse), NULL)", {
      schema,
      computed,
      functions,
      backend,
    });
    expect(f({ n: 0, xs: [1] })).toBeNull();
    expect(f({ n: 5, xs: [] })).toEqual([]);
    expect(f({ n: 1, xs: [1, 2] })).toEqual([4, 4]);
    expect(calls).toEqual([1]);
  });

  test("a computed column is one of the table's, and no lambda captures its names", () => {
    const options = { schema: "n INT", computed: { twice: "n * 2" }, backend };
    expect(compile("transform(array(5), n -> n + twice)", options)({ n: 1 })).toEqual([7]);
    expect(compileRow(["*"], options)({ n: 1 })).toEqual({ n: 1, twice: 2 });
    expect(compileQuery("SELECT t.twice FROM t WHERE twice > 0", options)({ n: 1 })).toEqual([{ twice: 2 }]);
  });

  test("callOnNull passes a NULL on", () => {
    expect(compile("noted(NULL)", { functions: noting().functions, backend })()).toBeNull();
    expect(compile("noted(NULL)", { functions: noting({ callOnNull: true }).functions, backend })()).toBe(-1);
  });

  test.each([
    [false, 4],
    [true, 1],
  ])("with deterministic: %s, a repeated call in a loop is made %i times", (deterministic, count) => {
    const { calls, functions } = noting({ deterministic });
    const f = compile("transform(xs, x -> noted(n) + x * noted(n))", { schema, functions, backend });
    expect(f({ n: 3, xs: [1, 2] })).toEqual([6, 9]);
    expect(calls).toHaveLength(count);
  });

  test("the types of the arguments choose among overloads, under a name with dots", () => {
    const kind = (type: string) => ({ params: [type], returns: "STRING", call: () => type });
    const functions = { "my.Kind": [kind("STRING"), kind("DOUBLE"), kind("INT"), kind("ARRAY<INT>")] };
    const f = compile("array(my.kind(1), MY.KIND(1D), my.kind('a'), my.kind(array(1)))", { functions, backend });
    expect(f()).toEqual(["INT", "DOUBLE", "STRING", "ARRAY<INT>"]);
    expect(check("kind(1)", { functions }).error.code).toBe("UNRESOLVED_ROUTINE");
  });
});

test("check gives the row's columns that a computed one reads, and allowFunctions does not hold for it", () => {
  const options = {
    schema: "user STRUCT<age: INT, name: STRING>, vip BOOLEAN",
    definitions: parseDefinitions("CREATE FUNCTION grown(age INT) RETURN age >= 18"),
    computed: { adult: "grown(abs(user.age))", shout: "upper(user.name)" },
    allowFunctions: [],
  };
  expect(check("adult", options)).toMatchObject({ columns: [["user", "age"]], functions: [] });
});

test("check takes a statement", () => {
  const { type, ...facts } = check("SELECT upper(a) AS b FROM t WHERE c > 0", { schema: "a STRING, c INT, d INT" });
  expect(String(type)).toBe("STRUCT<b: STRING>");
  expect(facts).toMatchObject({ isStatement: true, columns: [["a"], ["c"]], functions: ["upper"] });
});

test.each([
  [{ a: "b", b: "a + 1" }, /a uses b uses a/],
  [{ N: "1" }, /name of another column/],
  [{ a: "m" }, /computed\.a, line 1: m/],
  [{ a: 1 }, /options\.computed\.a/],
])("the computed columns %j are a fault of the options", (computed, message) => {
  expect(() => check("1", { schema: "n INT", computed })).toThrow(message);
});

test("computed columns that each use the last twice do not multiply", () => {
  const columns = Array.from({ length: 40 }, (_, i) => [`c${i + 1}`, `c${i} + c${i}`]);
  const options = { schema: "c0 BIGINT", computed: Object.fromEntries(columns), limits: "untrusted" };
  expect(compile("c40", options)({ c0: 1 })).toBe(2 ** 40);
  expect(check("c40", options).columns).toEqual([["c0"]]);
  expect(outcome(() => compile("c40", options)({ c0: 2 ** 40 }))).toEqual(new Fails("ARITHMETIC_OVERFLOW"));
});
