/** What a function does never depends on the functions that ran before it or around it. */
import { describe, expect, test } from "vitest";
import { compile, FiresteelError } from "../../src/index.js";
import { BACKENDS, fails, outcome } from "../support/table.js";

describe.each(BACKENDS)("on the %s", (backend) => {
  test.each([
    ["'a' RLIKE p", "((((((a))))))", { maxDepth: 5 }],
    ["'a' RLIKE p", "a{50}", { maxElements: 20, maxSteps: 1e6 }],
    ["'a' RLIKE p", "a|b", { maxSteps: 3000 }],
    ["'a' RLIKE p", "\\p{Lm}", { maxSteps: 100_000 }],
    ["'a' LIKE p", "_".repeat(900), { maxSteps: 3000 }],
    ["date_format(DATE '2024-01-01', p)", "[[[[[[d]]]]]]", { maxDepth: 5 }],
    ["try_to_timestamp('1', p)", "[[[[[[d]]]]]]", { maxDepth: 5 }],
  ])("%s with %s fails under %j, though other functions have cached it", (text, p, limits) => {
    const under = (given) => outcome(() => compile(text, { schema: "p STRING", backend, limits: given })({ p }));
    for (const looser of [{}, "untrusted"]) expect(under(looser)).not.toEqual(fails("LIMIT_EXCEEDED"));
    for (let i = 0; i < 3; i++) expect(under(limits)).toEqual(fails("LIMIT_EXCEEDED"));
  });

  test("a row pays once for a pattern, and every row pays", () => {
    const text = "size(filter(sequence(1, n), i -> string(i) RLIKE if(i > 0, p, '')))";
    const f = compile(text, { schema: "n INT, p STRING", backend, limits: { maxSteps: 20_000 } });
    const outcomes = () => [10, 140].map((n) => outcome(() => f({ n, p: "7|x" })));
    const first = outcomes();
    expect(first).toEqual([1, fails("LIMIT_EXCEEDED")]);
    expect(outcomes()).toEqual(first);
  });

  test.each([{}, { limits: "untrusted" }])(
    "a getter of a variant that is being cast sees real errors, with %j",
    (options) => {
      const inner = compile("CAST(s AS INT)", { schema: "s STRING", backend, ...options });
      const caught = [];
      const v = {
        get a() {
          for (const work of [() => inner({ s: "x" }), () => compile("round(1.5, int('x'))")()]) {
            try {
              work();
            } catch (error) {
              caught.push(error instanceof FiresteelError && error.code);
            }
          }
          return 1;
        },
      };
      expect(compile("try_cast(v AS STRING)", { schema: "v VARIANT", backend })({ v })).toBe('{"a":1}');
      expect(new Set(caught)).toEqual(new Set(["CAST_INVALID_INPUT"]));
    },
  );

  test("a part of the row counts each time that a loop copies it, and a column does not", () => {
    const options = { schema: "grid ARRAY<ARRAY<INT>>", backend, limits: { maxSteps: 100_000 } };
    const row = { grid: [Array(200_000).fill(1), Array(1000).fill(2)] };
    const copies = "size(transform(sequence(1, 500), i -> struct(grid[sign(i)::int], 1 div i)))";
    expect(outcome(() => compile(copies, options)(row))).toEqual(fails("LIMIT_EXCEEDED"));
    expect(compile("grid[0]", options)(row)).toHaveLength(200_000);
    const unchanging = "aggregate(sequence(0, 499), 0, (sum, i) -> sum + if(i < 0, grid[0], grid[1])[i])";
    expect(compile(unchanging, options)(row)).toBe(1000);
  });
});
