import { generate } from "astring";
import { expect, test } from "vitest";
import { constant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";

test("a hole is filled with a node, which keeps its grouping and stays data", () => {
  const sum = js`${constant(1)} + ${constant("`; x")}`;
  expect(generate(js`(${sum} * 2, ${sum})`)).toBe('((1 + "`; x") * 2, 1 + "`; x")');
});
