import { expect, test } from "vitest";
import { interpret } from "../../codegen/interpreter/interpret.js";
import { optimise } from "../../codegen/optimise.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { childrenOf } from "../../codegen/tree/walk.js";
import { analyseExpression, definitionForCaller } from "../../src/api/analyse.js";
import { analysePlan, queryPlan } from "../../src/api/analyse-plan.js";
import { environmentOf } from "../../src/api/options/environment.js";
import { withEveryFamily } from "../../src/api/options/every-family.js";
import { compile } from "../../src/index.js";
import { BACKENDS, outcome } from "./table.js";

const schema =
  "xs ARRAY<INT>, ys ARRAY<INT>, a ARRAY<DOUBLE>, b ARRAY<DOUBLE>, m MAP<STRING, INT>, n INT, s STRING, flag BOOLEAN";

const LONG = Array.from({ length: 100 }, (_, i) => i + 1);

/** Rows with empty, NULL, long and ragged collections, and with zeros and overflows in late places. */
const ROWS = [
  { xs: [1, 2, 3], ys: [4, 5, 6], a: [1, 2], b: [3, 4], m: { a: 1, b: 2 }, n: 2, s: "x", flag: true },
  {
    xs: [5, null, 0],
    ys: [0],
    a: [1, null, 3],
    b: [2],
    m: new Map([
      ["a", 0],
      ["b", null],
    ]),
    n: 0,
    s: "7",
    flag: false,
  },
  { xs: [3, 2147483647], ys: null, a: [], b: null, m: {}, n: 2147483647, s: "", flag: null },
  { xs: [], ys: [0, 1], n: 0, flag: false },
  { xs: [null], n: 0 },
  { xs: LONG, ys: LONG.map((n) => n * 3), a: [NaN, -0, ...LONG], b: [...LONG, 0, NaN, null], n: 1, s: "a b  c d e" },
  { xs: [2147483647, null, 4], ys: LONG.map(() => null), s: '{"a": 1, "b": "x", "c": [2], "a": 3}' },
  { xs: [2147483647, null, 4], ys: [...LONG, null], s: '{"a": 1, "b": [' },
  {},
];

export const count = (node: Node, matches: (node: Node) => boolean) =>
  childrenOf(node).reduce((sum, child) => sum + count(child, matches), Number(matches(node)));

export const kind = (name: Node["kind"]) => (node: Node) => node.kind === name;
export const isVolatile = (node: Node) => node.kind === "call" && node.operation.volatile === true;
export const operation = (name: string) => (node: Node) => node.kind === "call" && node.operation.name === name;

/** One test: each optimised expression has the stated measure, and gives what the interpreter gives without the optimiser. */
export function optimises(name: string, measure: (tree: Node) => unknown, cases: [string, unknown][]) {
  test(name, () => {
    for (const [expression, expected] of cases) {
      expect(measure(optimise(analyseExpression(expression, withEveryFamily({ schema })).result)), expression).toEqual(
        expected,
      );
      for (const backend of BACKENDS) {
        const plain = interpret(definitionForCaller(analyseExpression(expression, withEveryFamily({ schema })), {}));
        const optimised = compile(expression, { schema, backend });
        for (const row of ROWS)
          expect(
            outcome(() => optimised(row)),
            `${expression} on ${backend}`,
          ).toStrictEqual(outcome(() => plain(row)));
      }
    }
  });
}

/** The analysis of `SELECT expressions WHERE where`. */
export function analyseSelection(expressions: string[], where: string | undefined, options: object) {
  const environment = environmentOf(withEveryFamily(options));
  return analysePlan(() => queryPlan(expressions, where, environment), environment);
}
