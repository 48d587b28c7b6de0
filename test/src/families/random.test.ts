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
    ["uniform(0, 100, 7)", [28, 45, 76]],
    ["uniform(100, 0, 7)", [71, 54, 23]],
    ["uniform(-10, 10, 7)", [-4, 0, 5]],
    ["uniform(0, 100, NULL)", [76, 52, 9]],
    ["uniform(-2147483648, 2147483647, 3)", [-1042038802, 729665857]],
    ["uniform(0.1F, 7.3F, 7)", [2.129544734954834, 3.4119150638580322]],
    ["uniform(0.5, 1D, 7)", [0.6409406074244294, 0.7299940951752817]],
    ["uniform(0.123, 100.5, 7)", ["28.4", "46.3", "77.3"]],
    ["uniform(10.25, 100, 7)", ["35.55", "51.53", "79.28"]],
    ["uniform(NULL, 1, 7)", [null]],
    ["randstr(8, 7)", ["6Ogz59i3", "TI1AyJ6a", "E80TMRVF"]],
    ["randstr(8, NULL)", ["ceV0PXaR", "2IlBhHi5"]],
    ["randstr(NULL, 7)", [""]],
    ["string(transform(array(1, 2), x -> randstr(2, 1)))", ["[fY, xV]", "[fA, rn]"]],
    ["string(array(monotonically_increasing_id(), monotonically_increasing_id()))", ["[0, 0]", "[1, 1]"]],
    ["string(transform(array(1, 2), x -> monotonically_increasing_id()))", ["[0, 1]", "[2, 3]"]],
  ])("%s gives the rows what Spark's first partition gets", (expression, expected) => {
    expect(draws(expression, expected.length)).toEqual(expected);
  });

  test("a random value is drawn anew for each call, element and row", () => {
    const values = draws("concat(array(rand(), rand()), transform(array(1, 2), x -> rand()))", 3).flat();
    expect(new Set(values).size).toBe(12);
    expect(new Set(draws("uuid()", 500)).size).toBe(500);
  });
});

rule("the bounds of a random number and the length of a random string are constants that make sense", [
  ["uniform(0, rand(), 7)", fails("DATATYPE_MISMATCH")],
  ["uniform('0', 10, 7)", fails("DATATYPE_MISMATCH")],
  ["uniform(10.5, 0.25, 7)", fails("NUMERIC_VALUE_OUT_OF_RANGE")],
  ["randstr(-1, 7)", fails("DATATYPE_MISMATCH")],
  ["randstr(2000000000)", fails("LIMIT_EXCEEDED")],
]);
