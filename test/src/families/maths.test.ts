import { fails, rule } from "../../support/table.js";

rule("a double is rounded as it prints, not as it is stored", [
  ["round(1.005D, 2)", 1.01],
  ["round(0.285D, 2)", 0.29],
  ["bround(2.675D, 2)", 2.68],
  ["round(0.49999999999999994D)", 0],
  ["round(1.15F, 1)", Math.fround(1.1)],
]);

rule("rounding never gives -0.0, but rint does", [
  ["round(-0.1D)", 0],
  ["bround(-1e-20D, 2)", 0],
  ["rint(-0.5D)", -0],
]);

rule("rounding far from the point costs nothing", [
  ["round(1.5D, 2000000000)", 1.5],
  ["round(1.5D, -2000000000)", 0],
  ["round(99.55, -2000000000)", "0"],
]);

rule("a rounded value must fit its type", [
  ["round(127Y, -1)", fails("ARITHMETIC_OVERFLOW")],
  ["ceil(9223372036854775808D)", fails("ARITHMETIC_OVERFLOW")],
  ["ceil(-9223372036854775808D)", -(2n ** 63n)],
  ["ceil(1.55, -40)", fails("NUMERIC_VALUE_OUT_OF_RANGE")],
]);

rule(
  "outside ANSI mode a rounded integer wraps around, and a ceiling saturates",
  [
    ["round(127Y, -1)", -126],
    ["ceil(1e30D)", 2n ** 63n - 1n],
  ],
  { ansi: false },
);

rule("a logarithm is NULL outside its domain", [
  ["ln(0)", null],
  ["log1p(-1)", null],
  ["log(0, 2)", null],
  ["log(1, 2)", Infinity],
]);

rule("pmod keeps the type of a remainder", [
  ["pmod(-7.5, 2)", "0.5"],
  ["pmod(-7, -3)", -1],
  ["pmod(-7.5, 2000.25)", fails("NUMERIC_VALUE_OUT_OF_RANGE")],
]);

rule("a try_ function is NULL for a string that is no number", [
  ["try_add('a', 1)", null],
  ["try_add('1', 1)", 2],
]);

rule("conv reads the leading digits as 64 bits", [
  ["conv(' 12x', 10, 2)", "1100"],
  ["conv('-12', 10, 16)", "FFFFFFFFFFFFFFF4"],
  ["conv('-12', 10, -16)", "-C"],
  ["conv('fffffffffffffffff', 16, 10)", fails("ARITHMETIC_OVERFLOW")],
]);
