import { expect, onTestFinished, test, vi } from "vitest";
import { PASSES } from "../../codegen/optimise.js";
import { literal } from "../../codegen/tree/build.js";
import { rewrite } from "../../codegen/tree/walk.js";
import { compile, dataFrame } from "../../src/index.js";

const functions = { note: { params: ["INT"], returns: "INT", call: () => 0 } };
const options = { schema: "n INT", backend: "cross-check", functions } as const;

/** Makes the last pass apply a wrong rule, for the current test. */
function breakOptimiser(rule) {
  const spy = vi.spyOn(PASSES, "append-in-place").mockImplementation((tree) => rewrite(tree, rule));
  onTestFinished(() => spy.mockRestore());
}

const changeOne = (node) => (node.kind === "literal" && node.value === 1 ? literal(2, node.type) : node);
const reverse = (node) => (node.kind === "array" ? { ...node, operands: node.operands.toReversed() } : node);
const dropLast = (node) =>
  node.kind === "array" ? { ...node, operands: node.operands.with(-1, literal(0, node.type.elementType)) } : node;

test.each([
  ["another argument", "note(1)", changeOne, /arguments of note.* is 2 from generated code, and 1/],
  ["another order", "array(note(n), note(n))", reverse, /the interpreter called note, and generated code note/],
  ["a call that is left out", "array(n, note(n))", dropLast, /called note, and generated code nothing/],
  [
    "a call before a failure",
    "array(n div 0, bigint(rand(1)))",
    reverse,
    /generated code called random, and the interpreter nothing/,
  ],
])("the cross-check sees %s, though the results agree", (_, expression, rule, message) => {
  breakOptimiser(rule);
  expect(() => compile(expression, options)({ n: 0 })).toThrow(message);
});

test("the cross-check compares the rows of a plan", () => {
  breakOptimiser(changeOne);
  const frame = dataFrame([{ n: 0 }], options)
    .selectExpr("explode(array(n)) AS m")
    .selectExpr("m + 1");
  expect(() => frame.collect()).toThrow(/the rows.* is 2 from generated code, and 1 from the interpreter/);
});

test("a caller's function is called once, and may call the function that is being checked", () => {
  const call = vi.fn((n) => (n === 0 ? 0 : f({ n: n - 1 })));
  const f = compile("note(n) + 1", { ...options, functions: { note: { ...functions.note, call } } });
  expect([f({ n: 2 }), call.mock.calls.flat()]).toEqual([3, [2, 1, 0]]);
});
