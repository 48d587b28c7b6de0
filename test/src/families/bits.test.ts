import { rule } from "../../support/table.js";

rule(
  "all 64 bits of a BIGINT count, and the result is a number wherever it can be",
  [
    ["a & b", 2, { a: 6, b: 3 }],
    ["a & b", 2 ** 40, { a: 2 ** 40 + 1, b: -2 }],
    ["a & b", -(2n ** 53n), { a: 1 - 2 ** 53, b: -2 }],
    ["a ^ b", 1, { a: 2n ** 62n + 1n, b: 2n ** 62n }],
    ["~a", -(2n ** 53n), { a: 2 ** 53 - 1 }],
    ["a << 63", -(2n ** 63n), { a: 1 }],
    ["a >> 1", -2, { a: -3 }],
    ["a >>> 60", 15, { a: -1 }],
    ["bit_get(a, 40)", 1, { a: 2 ** 40 }],
  ],
  { schema: "a BIGINT, b BIGINT" },
);

rule("a shift takes its count modulo the width", [
  ["1 << 33", 2],
  ["1L << 65", 2],
  ["-1 >>> 32", -1],
]);

rule("bit_count extends the sign to 64 bits", [["bit_count(-1Y)", 64]]);
