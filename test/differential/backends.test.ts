import { inspect } from "node:util";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { observers, PASSES } from "../../codegen/optimise.js";
import { childrenOf } from "../../codegen/tree/walk.js";
import { partsOf } from "../../runtime/types.js";
import { analyseExpression } from "../../src/api/analyse.js";
import { withEveryFamily } from "../../src/api/options/every-family.js";
import { compile, dataFrame, FiresteelError } from "../../src/index.js";
import { Fails, outcome } from "../support/table.js";
import { attempts } from "./generator.js";
import { applied, expressions, plans } from "./optimiser-cases.js";
import { COLUMNS, inOtherForms, twinsOf, VARIES } from "./values.js";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.COUNT ?? 3000);
const rowCount = Number(process.env.ROWS ?? 6);
const MOST_DROPPED = 0.01;
const MOST_LINES_FOR_NODE = 30;
/** The shape that `update-maps` needs is made by the random pipelines. */
const FIRING = Object.keys(PASSES).filter((name) => name !== "update-maps");

/** The result, or how it fails. Only a failure that Spark has too, or a limit, is in order. */
function checkedOutcome(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FiresteelError) || ["BACKEND_MISMATCH", "INVALID_INPUT"].includes(error.code)) throw error;
    return new Fails(error.code);
  }
}

/** The lines of generated code for each node of the resolved tree. A column counts as its type's parts, which are checked and copied. */
function linesForNode(source: string, expr: string, options) {
  const partsIn = (type) => partsOf(type).reduce((count, part) => count + partsIn(part.type), 1);
  const sizeOf = (node) =>
    childrenOf(node).reduce((size, child) => size + sizeOf(child), node.kind === "column" ? partsIn(node.type) : 1);
  const { result, treeFor } = analyseExpression(expr, withEveryFamily(options));
  return source.split("\n").length / (sizeOf(treeFor(result)) + partsIn(result.type));
}

/** Checks so many cases, and fails if one of the passes never fires or too many cases do not compile. */
function checkCases(cases, numRuns: number, passes: string[], check: (given, tally) => void) {
  const fired = Object.fromEntries(Object.keys(PASSES).map((name) => [name, 0]));
  const noteFiring = (name, tree, before) => tree === before || fired[name]++;
  observers.add(noteFiring);
  onTestFinished(() => void observers.delete(noteFiring));
  Object.assign(attempts, { made: 0, refused: 0 });

  const tally = { rows: 0, failedRows: 0, dropped: {} };
  const property = fc.property(cases, (given) => check(given, tally));
  const { failed, counterexample, errorInstance } = fc.check(property, {
    seed,
    numRuns,
  });
  if (failed)
    throw new Error(`SEED=${seed} fails on ${inspect(counterexample, { depth: 9 })}`, { cause: errorInstance });

  console.log(inspect({ seed, cases: numRuns, ...tally, attempts, fired }, { breakLength: 120 }));
  expect(
    passes.filter((name) => fired[name] === 0),
    "passes that never fired",
  ).toEqual([]);
  const dropped = Object.values(tally.dropped).reduce((sum, each) => sum + each, 0);
  expect(dropped / numRuns, "the share of cases that did not compile").toBeLessThanOrEqual(MOST_DROPPED);
  return tally;
}

test("the back ends agree on an expression's values, its failures and its volatile calls", { timeout: 0 }, () => {
  const passes = FIRING.filter((name) => name !== "inline-columns");
  checkCases(expressions(rowCount), count, passes, ({ expr, schema, options, rows }, tally) => {
    const f = checkedOutcome(() => compile(expr, { ...options, schema, backend: "cross-check" }));
    if (f instanceof Fails) tally.dropped[f.code] = (tally.dropped[f.code] ?? 0) + 1;
    const lines = f instanceof Fails ? 0 : linesForNode(f.source, expr, { ...options, schema });
    tally.mostLinesForNode = Math.max(tally.mostLinesForNode ?? 0, lines);
    expect(tally.mostLinesForNode).toBeLessThan(MOST_LINES_FOR_NODE);
    for (const [i, row] of f instanceof Fails ? [] : rows.entries()) {
      const result = checkedOutcome(() => f(i % 2 ? row : inOtherForms(row)));
      if (result === null) expect(f.nullable).toBe(true);
      tally.rows++;
      tally.failedRows += Number(result instanceof Fails);
    }
  });
});

test.each(COLUMNS)("near twins of %s are not taken for one", (column) => {
  const parts = twinsOf(column).map((twin) => `string(if(k = 0, ${twin}, NULL))`);
  const evaluate = (sql) => compile(sql, { schema: "k INT" })({ k: 0 });
  expect(evaluate(`array(${parts})`)).toEqual(parts.map(evaluate));
});

/** The rows of a plan whose operators are each run to the end before the next, so that nothing is pruned or moved. */
function oneByOne(rows, calls, options) {
  const frame = calls.reduce(
    (input, call) => {
      const next = applied(input, [call]);
      return dataFrame(next.collect(), { ...options, schema: next.schema });
    },
    dataFrame(rows, options),
  );
  return frame.collect();
}

test("a plan gives the same distinct rows on both back ends as its operators do one by one", { timeout: 0 }, () => {
  const passes = FIRING.filter((name) => name !== "split-large");
  const { compared } = checkCases(plans(rowCount), Math.ceil(count / 4), passes, (given, tally) => {
    const options = { ...given.options, schema: given.schema };
    const results = checkedOutcome(() =>
      applied(dataFrame(given.rows, { ...options, backend: "cross-check" }), given.calls).collect(),
    );
    if (results instanceof Fails) return void tally.failedRows++;
    tally.rows += results.length;
    expect(new Set(results).size).toBe(results.length);
    if (options.output.map || VARIES.test(JSON.stringify(given.calls))) return;
    // One by one, a column that nothing uses can fail, and a value may be beyond what a row can hold.
    const expected = outcome(() => oneByOne(given.rows, given.calls, { ...options, backend: "interpreter" }));
    if (expected instanceof Fails) return;
    expect(results).toEqual(expected);
    tally.compared = (tally.compared ?? 0) + 1;
  });
  expect(compared).toBeGreaterThan(count / 16);
});
