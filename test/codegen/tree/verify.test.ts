import { expect, onTestFinished, test, vi } from "vitest";
import { observers, PASSES } from "../../../codegen/optimise.js";
import { eachElement, fold, letIn, literal, makeArray, reference, variable } from "../../../codegen/tree/build.js";
import { verify } from "../../../codegen/tree/verify.js";
import { rewrite } from "../../../codegen/tree/walk.js";
import { arrayType, INT, STRING, VOID } from "../../../runtime/types.js";
import { compile } from "../../../src/index.js";

const [one, none] = [literal(1, INT), literal(null, INT)];
const [a, b] = [variable("a", one), variable("b", one)];
const summing = eachElement(makeArray([one], INT), (each) => [fold("sum", one, () => each)]);

test.each([
  ["a variable that nothing binds", reference(a), /a is not bound/],
  [
    "a variable before its binding",
    letIn(
      [
        { variable: a, value: reference(b) },
        { variable: b, value: one },
      ],
      one,
    ),
    /b is used outside/,
  ],
  [
    "an element after its loop",
    { ...summing, sink: { ...summing.sink, finish: summing.sink.next } },
    /element is used outside/,
  ],
  [
    "a NULL in a variable that has none",
    letIn([{ variable: a, value: none }], one),
    /INT in the place of INT NOT NULL/,
  ],
  ["a NULL in an array that has none", { ...makeArray([none], INT), type: arrayType(INT, false) }, /array node/],
  ["an element of another type", makeArray([one], STRING), /INT NOT NULL in the place of STRING/],
  ["a VOID that is not cast", { kind: "coalesce", type: INT, nullable: true, operands: [literal(null, VOID)] }, /VOID/],
])("the verifier refuses %s", (_, tree, message) => {
  expect(() => verify("a test", tree)).toThrow(message);
});

test("a pass may narrow the result, and may not widen it", () => {
  verify("a test", one, none);
  expect(() => verify("a test", none, one)).toThrow(/the result is INT, and was INT NOT NULL/);
});

test("cross-check verifies each pass by itself, and names the one at fault", () => {
  observers.delete(verify);
  const spy = vi.spyOn(PASSES, "drop-checks");
  onTestFinished(() => void [observers.add(verify), spy.mockRestore()]);
  spy.mockImplementation((tree) =>
    rewrite(tree, (node) => (node.kind === "column" ? { ...node, nullable: false } : node)),
  );
  expect(compile("n + 1", { schema: "n INT", backend: "codegen" })({ n: 1 })).toBe(2);
  expect(() => compile("n + 1", { schema: "n INT", backend: "cross-check" })).toThrow(/from drop-checks is not valid/);
});
