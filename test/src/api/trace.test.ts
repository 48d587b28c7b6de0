import { expect, test } from "vitest";
import { compile, FiresteelError, parseDefinitions, trace } from "../../../src/index.js";
import { stepsOf } from "../../support/traces.js";

const options = {
  schema: `vip BOOLEAN, n INT, amount DOUBLE, day DATE, xs ARRAY<INT>, user STRUCT<age: INT, name: STRING>,
    items ARRAY<STRUCT<sku: STRING, qty: INT>>, prices MAP<STRING, DECIMAL(6,2)>`,
  definitions: parseDefinitions("DECLARE vat = 0.5D; CREATE FUNCTION gross(net DOUBLE) RETURN net * (1 + vat)", {
    file: "shop.sql",
  }),
  computed: { adult: "user.age >= 18", share: "100 div n" },
};
const items = [
  { sku: "a", qty: 1 },
  { sku: "b", qty: 3 },
];
const row = { n: 0, amount: 4, day: "2024-01-02", xs: [1, null], user: { age: 17 }, items, prices: { a: "1.50" } };
const counting = (length) => Array.from({ length }, (_, i) => i);

/** Each step as its text and its outcome, in the order of a walk. */
const flat = (step) =>
  stepsOf(step).map(({ text, value, error, skipped }) => [text, skipped ? "skipped" : (error?.code ?? value)]);
const stepFor = (text, expr, given = row) => stepsOf(trace(expr, given, options)).find((step) => step.text === text);

test("a step has its text, span, type and value, and a lambda's body one for each call", () => {
  const text = "exists(items, it -> it.qty > 2) AND vip";
  const root = trace(text, row, options);
  expect(root).toMatchObject({ text, span: { text, start: 0, end: text.length }, value: null });
  expect(String(root.type)).toBe("BOOLEAN");
  expect(root.children[0].children).toMatchObject([
    { text: "items", value: items },
    { text: "it.qty > 2", value: false, call: 1, variables: { it: items[0] } },
    { text: "it.qty > 2", value: true, call: 2, variables: { it: items[1] } },
  ]);
  expect(JSON.parse(JSON.stringify(root)).children[1]).toMatchObject({ text: "vip", value: null });
});

test("the printed tree leaves out what is evident, and marks where the NULL began", () => {
  expect(String(trace("exists(items, it -> it.qty > 2) AND vip", row, options)).split("\n")).toEqual([
    "exists(items, it -> it.qty > 2) AND vip → NULL",
    "  exists(items, it -> it.qty > 2) → true",
    "    items → [{sku: 'a', qty: 1}, {sku: 'b', qty: 3}]",
    "    call 1, it = {sku: 'a', qty: 1}: it.qty > 2 → false",
    "      it.qty → 1",
    "    call 2, it = {sku: 'b', qty: 3}: it.qty > 2 → true",
    "      it.qty → 3",
    "  vip → NULL  ← the NULL began here",
  ]);
});

test.each([
  [
    "day > '2024-01-01'",
    [
      ["day", "2024-01-02"],
      ["'2024-01-01'", "2024-01-01"],
    ],
  ],
  [
    "n + 1.5",
    [
      ["n", 0],
      ["1.5", "1.5"],
    ],
  ],
  [
    "n NOT IN (1, 2)",
    [
      ["n", 0],
      ["1", 1],
      ["2", 2],
    ],
  ],
  [
    "n BETWEEN 0 AND 5",
    [
      ["n", 0],
      ["0", 0],
      ["5", 5],
    ],
  ],
  [
    "vip IS NOT TRUE",
    [
      ["vip", null],
      ["TRUE", true],
    ],
  ],
  [
    "NOT (n != 0)",
    [
      ["n != 0", false],
      ["n", 0],
      ["0", 0],
    ],
  ],
  [
    "slice(xs, 1, 1)",
    [
      ["xs", [1, null]],
      ["1", 1],
      ["1", 1],
    ],
  ],
  [
    "concat(xs, array(n))",
    [
      ["xs", [1, null]],
      ["array(n)", [0]],
      ["n", 0],
    ],
  ],
  [
    "CASE n WHEN 0 THEN 'a' END",
    [
      ["n", 0],
      ["0", 0],
      ["'a'", "a"],
    ],
  ],
])("%s shows no implicit cast and no inner form", (expr, steps) => {
  expect(flat(trace(expr, row, options)).slice(1)).toEqual(steps);
});

test.each([
  ["n = 0 OR amount > 1 OR vip", ["amount > 1", "vip"]],
  ["if(n = 0, 1, 2.5)", ["2.5"]],
  ["if(n > 0, 1, 2.5)", ["1"]],
  ["if(n = 0, xs, array())", ["array()"]],
  ["if(n = 0, struct(1.5 AS n), struct(n))", ["struct(n)"]],
  ["if(n = 0, named_struct('a', struct(1.5 AS n)), named_struct('a', struct(n)))", ["named_struct('a', struct(n))"]],
  ["coalesce(n, share)", ["share"]],
  ["xs[1] + n", ["n"]],
  ["typeof(n)", ["n"]],
])("in %s, %j is skipped", (expr, skipped) => {
  const steps = stepsOf(trace(expr, row, options)).filter((step) => step.skipped);
  expect(steps.map(({ text }) => text)).toEqual(skipped);
  expect(steps.flatMap(({ children }) => children)).toEqual([]);
});

test.each([
  ["forall(items, it -> it.qty != 3)", [true, false]],
  ["filter(xs, (x, i) -> NULL)", [null, null]],
  ["transform_values(prices, (k, v) -> 1)", [1]],
  ["aggregate(xs, named_struct('a', 0), (s, x) -> named_struct('b', 1), s -> s.a)", [{ b: 1 }, { b: 1 }, 1]],
])("each call is seen in %s", (expr, values) => {
  const calls = trace(expr, row, options).children.filter(({ variables }) => variables);
  expect(calls.map(({ value }) => value)).toEqual(values);
});

test("it goes into a defined function, whose arguments stay where they are written", () => {
  const root = trace("gross(amount + 2)", row, options);
  expect(root.children).toMatchObject([
    { text: "amount + 2", value: 6 },
    { text: "net * (1 + vat)", value: 9, span: { file: "shop.sql", usedAt: root.span } },
  ]);
  expect(String(root)).toContain("  defined as: net * (1 + vat) → 9.0\n    net → 6.0");
});

test("it goes into a computed column at its first use", () => {
  const [first, second] = trace("array(adult, adult)", row, options).children;
  expect(first.children).toMatchObject([{ text: "user.age >= 18", value: false, span: { file: "computed.adult" } }]);
  expect(second).toMatchObject({ value: false, children: [] });
  expect(stepFor("100 div n", "transform(xs, x -> share)", { ...row, n: 4 }).value).toBe(25);
});

test("a subquery's parts are shown for each of its rows", () => {
  const root = trace("(SELECT b FROM VALUES (1, 2), (3, 4) t(a, b) WHERE a > n + 1)", row, options);
  expect(String(root)).toMatch(/row 1 → .*\n {4}a > n \+ 1 → false.*b → skipped\n {2}row 2 .*b → 4$/s);
});

test("a failure is the error of each step around it, and is never thrown", () => {
  const root = trace("amount + share", row, options);
  const failed = ["amount + share", "share", "100 div n"];
  expect(
    flat(root)
      .filter(([, outcome]) => outcome === "DIVIDE_BY_ZERO")
      .map(([text]) => text),
  ).toEqual(failed);
  expect(() => compile("amount + share", options)(row)).toThrow(root.error);
  expect(String(root)).toContain("100 div n → failed  ← DIVIDE_BY_ZERO");
});

test.each([
  ["a value of the wrong kind", { n: "x" }, /n: expected INT/],
  ["no row", null, /Expected a row/],
  ["a getter that throws", Object.defineProperty({}, "n", { get: () => JSON.parse("{") }), /Reading the row threw/],
])("%s is an error of the step", (_, given, reason) => {
  expect(trace("n + 1", given, options).error).toMatchObject({
    code: "INVALID_INPUT",
    reason: expect.stringMatching(reason),
  });
});

test("a bad field that nothing reads fails nothing, as in compile", () => {
  const user = { age: 20, name: 5 };
  expect(flat(trace("user.age", { user }, options))).toEqual([
    ["user.age", 20],
    ["user", user],
  ]);
});

test.each([["n +"], ["nope"], ["SELECT 1"], ["explode(xs)"]])("it throws for %s, as compile does", (expr) => {
  expect(() => compile(expr, options)).toThrow(FiresteelError);
  expect(() => trace(expr, row, options)).toThrow(FiresteelError);
});

test("a caller's function is called once for each call in the text", () => {
  let calls = 0;
  const functions = { next: { params: [], returns: "INT", call: () => ++calls } };
  const root = trace("NOT (next() != 1) AND concat(array(next()), array(next())) = array(2, 3)", {}, { functions });
  expect([root.value, calls]).toEqual([true, 3]);
});

test("values have the forms of the options output and returns", () => {
  const root = trace("prices['a'] * n", row, { ...options, output: { decimal: "number" }, returns: "DOUBLE" });
  expect([String(root.type), root.value, root.children[0].value]).toEqual(["DOUBLE", 0, 1.5]);
});

test("of a long loop it keeps the first calls, the first NULL and the failure, and counts the rest", () => {
  const xs = counting(100_000).map((x) => (x === 400 || x === 500 ? null : x));
  const root = trace("transform(xs, x -> 10 div (x - 700))", { xs }, options);
  expect(root.children.slice(1).map(({ call }) => call)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 401, 701]);
  expect(root.omitted).toBe(701 - 12);
  expect(String(root)).toMatch(/call 5, .*\n {2}… 395 more calls\n {2}call 401, x = NULL.*… 299 more calls.*call 701/s);
});

test("the call that decides a search is kept", () => {
  expect(trace("exists(xs, x -> x = 500)", { xs: counting(1000) }, options).children.at(-1)).toMatchObject({
    call: 501,
    value: true,
  });
});

test("nested loops, long values and long chains stay small", () => {
  const nested = trace(
    "transform(xs, a -> transform(xs, b -> transform(xs, c -> a + b + c)))",
    { xs: counting(40) },
    options,
  );
  expect(stepsOf(nested).length).toBeLessThan(3000);
  const lines = String(nested).split("\n");
  expect(lines.length).toBeLessThan(90);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(160);
  expect(String(trace("repeat('ab\\n', 100000)"))).toMatch(/^[^\n]{1,120}$/);
  expect(trace(Array(20_000).fill("n").join(" + "), { n: 1 }, options).value).toBe(20_000);
});

test("it keeps to the limits", () => {
  const expr = "exists(sequence(1, n), a -> exists(sequence(1, n), b -> a + b < 0))";
  expect(trace(expr, { n: 900_000 }, { ...options, limits: "untrusted" }).error.code).toBe("LIMIT_EXCEEDED");
  expect(() => trace("((1))", {}, { limits: { maxDepth: 1 } })).toThrow("maxDepth");
});

test("a value that holds one part many times is not written out beyond the limits", () => {
  const expr = "size(transform(transform(array(1), i -> transform(xs, x -> day)), big -> transform(big, x -> big)))";
  const root = trace(expr, { xs: counting(20_000), day: "2024-01-02" }, { ...options, limits: "untrusted" });
  expect([root.value, root.children[0].value]).toEqual([1, undefined]);
});

test.each([
  ["aggregate(items, 0D, (sum, it) -> sum + it.qty * prices[it.sku])", "prices[it.sku]"],
  ["aggregate(transform(items, it -> prices[it.sku]), 0D, (sum, x) -> sum + x)", "prices[it.sku]"],
  ["transform(items, it -> named_struct('p', prices[it.sku]))", "prices[it.sku]"],
  ["gross(xs[1]) > 1", "xs[1]"],
  ["if(vip, 'a', user.name)", "user.name"],
  ["nullif(n, 0) + 1", "nullif(n, 0)"],
  ["CASE WHEN n > 0 THEN 1 END", "CASE WHEN n > 0 THEN 1 END"],
  ["coalesce(vip, false)", undefined],
  ["filter(items, it -> vip)", undefined],
])("the NULL of %s begins at %s", (expr, origin) => {
  const marked = String(trace(expr, row, options))
    .split("\n")
    .filter((line) => line.includes("began here"));
  expect(marked).toEqual(origin ? [expect.stringContaining(`${origin} → NULL  ←`)] : []);
});

test("the printed tree has a CASE in the order of its text, and no comments", () => {
  const text = "CASE WHEN n > 0 THEN 'a' -- rare\n WHEN abs(\n n\n) = 0 THEN 'b' END";
  expect(String(trace(text, row, options)).split("\n")).toEqual([
    "CASE WHEN n > 0 THEN 'a' WHEN abs(n) = 0 THEN 'b' END → 'b'",
    "  n > 0 → false",
    "    n → 0",
    "  'a' → skipped",
    "  abs(n) = 0 → true",
    "    abs(n) → 0",
    "      n → 0",
  ]);
});

test("the start of a NULL is sought once in an argument that is used many times", () => {
  const definitions = parseDefinitions("CREATE FUNCTION both(a ARRAY<INT>) RETURN if(size(a) > 0, a, a)");
  const text = `${"both(".repeat(60)}xs${")".repeat(60)}`;
  expect(String(trace(text, row, { ...options, definitions }))).toContain("→ [1, NULL]");
});

test.each([
  ["a limit", "transform(xs, a -> size(transform(xs, b -> b)))[0]", { xs: counting(3000) }, 3000, "LIMIT_EXCEEDED"],
  ["bad input", "transform(xs, x -> x)[0]", { xs: [1, "two"] }, 1, "INVALID_INPUT"],
])("where only the trace meets %s, the whole has the compiled function's value", (_, expr, given, value, code) => {
  const root = trace(expr, given, { ...options, limits: "untrusted" });
  expect([root.value, root.children[0].error.code]).toEqual([value, code]);
  expect(String(root)).toMatch(/does not meet this fault, and gives a value\.$/);
});

test("a row that can be read only once keeps its failure, and a caller's function is not called again", () => {
  expect(trace("transform(xs, x -> 1 div x)", { xs: [0].values() }, options).error.code).toBe("DIVIDE_BY_ZERO");
  let calls = 0;
  const functions = { zero: { params: [], returns: "INT", call: () => calls++ } };
  expect([trace("1 div zero()", {}, { functions }).error.code, calls]).toEqual(["DIVIDE_BY_ZERO", 1]);
});
