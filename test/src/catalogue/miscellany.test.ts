import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { fails, rule } from "../../support/table.js";

describe.each(["codegen", "interpreter", "cross-check"] as const)("on %s", (backend) => {
  const draws = (expression: string, count: number) => {
    const f = compile(expression, { backend });
    return Array.from({ length: count }, () => f({}));
  };

  test.each([
    ["rand(7)", [0.28188121484885875, 0.45998819035056326]],
    ["rand(-5000000000)", [0.08786179867032473, 0.7715763088786984]],
    ["rand(7) - rand(7)", [0, 0]],
    ["randn(7)", [-1.773755556110447, -0.32537852999017897, 1.1637571325924414]],
    ["uuid(7)", ["cee40aac-b68a-440d-b75a-41718652cb36", "50fe06d6-e030-43ea-9ff6-ff3a773b207a"]],
    ["string(shuffle(sequence(1, 9), 7))", ["[7, 2, 5, 8, 4, 3, 9, 6, 1]", "[1, 9, 7, 6, 3, 8, 4, 2, 5]"]],
  ])("%s gives the rows what Spark's first partition gets", (expression, expected) => {
    expect(draws(expression, expected.length)).toEqual(expected);
  });

  test("a random value is drawn anew for each call, element and row", () => {
    const values = draws("concat(array(rand(), rand()), transform(array(1, 2), x -> rand()))", 3).flat();
    expect(new Set(values).size).toBe(12);
    expect(new Set(draws("uuid()", 500)).size).toBe(500);
  });
});

rule("an error is raised only where it is reached", [
  ["if(true, 1, raise_error('no'))", 1],
  ["if(false, 1, raise_error('no'))", fails("USER_RAISED_EXCEPTION")],
  ["raise_error(NULL)", fails("USER_RAISED_EXCEPTION")],
  ["assert_true(NULL)", fails("USER_RAISED_EXCEPTION")],
]);
