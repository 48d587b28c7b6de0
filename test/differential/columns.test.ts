/** Rows and columns give the same results, for random expressions, plans and tables. */
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runnable } from "../../codegen/backends.js";
import { COLUMN_ROWS } from "../../codegen/input/column-rows.js";
import { KERNEL_ROWS } from "../../codegen/input/kernel-rows.js";
import { addToColumns } from "../../codegen/lower/column-output.js";
import { VectorBuilder, vectorOf } from "../../runtime/batches/builder.js";
import { Driver } from "../../runtime/queries/driver.js";
import { definitionOf } from "../../src/api/analyse.js";
import { schemaOf } from "../../src/api/options/schema.js";
import { dataFrame } from "../../src/index.js";
import { columnFunction } from "../../src/io/storage/column-function.js";
import { Fails, outcome } from "../support/table.js";
import { applied, expressions, plans } from "./optimiser-cases.js";
import { kernelRows, VARIES } from "./values.js";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.COUNT ?? 3000);
const ROWS = 12;
/** The batch starts within a byte of each bitmap, and its lists do not start their children. */
const PASSED_OVER = 3;

/** The rows that come out, and which rows fail. Of two faults in a row either may be met first, so the class is left out. */
function run(analysis, input, backend, buildsColumns, feed) {
  const builder = buildsColumns ? new VectorBuilder(analysis.schema) : undefined;
  const definition = { ...definitionOf(analysis, input), addRow: buildsColumns ? addToColumns : undefined };
  const run = input === COLUMN_ROWS ? columnFunction(definition, backend) : runnable(definition, backend).run;
  const [failed, codes] = [[], []];
  const results = feed(new Driver(run, analysis, builder), ({ code, reason }, index) => {
    expect(code, reason).not.toBe("BACKEND_MISMATCH");
    codes.push(code);
    return failed.push(index) > 0;
  });
  // The work that is counted against a limit differs with the way of reading.
  return codes.includes("LIMIT_EXCEEDED") ? undefined : { failed, rows: builder?.take().toArray() ?? results };
}

/** The value with nothing that is NULL, or has a NULL, in any of its arrays. */
function withDenseLists(value) {
  const hasNull = (part) => part === null || (typeof part === "object" && Object.values(part).some(hasNull));
  if (Array.isArray(value)) return value.filter((element) => !hasNull(element));
  if (value instanceof Map) return new Map([...value].map(([key, entry]) => [key, withDenseLists(entry)]));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withDenseLists(field)]));
}

function checkCases(cases, numRuns: number, callsOf) {
  const tally = { compared: 0, rows: 0, failedRows: 0 };
  const property = fc.property(cases, fc.boolean(), (given, isDense) => {
    const calls = callsOf(given);
    const analysis = outcome(() => applied(dataFrame([], { ...given.options, schema: given.schema }), calls).analyse());
    if (analysis instanceof Fails) return;
    const type = schemaOf(given.schema);
    const all = kernelRows(type, isDense ? given.rows.map(withDenseLists) : given.rows);
    const start = Math.min(PASSED_OVER, all.length - 1);
    const columns = { vector: vectorOf(type, all).slice(start, all.length), badRecords: new Map() };
    const byColumns = (backend, builds) =>
      run(analysis, COLUMN_ROWS, backend, builds, (driver, goesOn) => driver.feedColumns(columns, goesOn));
    const checked = outcome(() => byColumns("cross-check", true));
    if (checked instanceof Fails || VARIES.test(JSON.stringify(calls))) return;
    const byRows = (builds) =>
      run(analysis, KERNEL_ROWS, "codegen", builds, (driver, goesOn) => driver.feed(all.slice(start), goesOn));
    const expected = byRows(false);
    if (!expected) return;
    for (const found of [checked, byColumns("codegen", true), byColumns("codegen", false), byRows(true)])
      if (found) expect(found).toEqual(expected);
    tally.compared++;
    tally.rows += expected.rows.length;
    tally.failedRows += expected.failed.length;
  });
  const { failed, counterexample, errorInstance } = fc.check(property, { seed, numRuns, endOnFailure: true });
  if (failed)
    throw new Error(`SEED=${seed} fails on ${inspect(counterexample, { depth: 9 })}`, { cause: errorInstance });
  console.log(inspect({ seed, cases: numRuns, ...tally }, { breakLength: 120 }));
  expect(tally.compared).toBeGreaterThan(numRuns / 2);
  expect(tally.failedRows).toBeGreaterThan(0);
}

test("an expression gives the same on columns as on rows", { timeout: 0 }, () => {
  checkCases(expressions(ROWS), Math.ceil(count / 2), ({ expr }) => [["selectExpr", `${expr} AS v`]]);
});

test("so does a plan, with its filters, generators and limits", { timeout: 0 }, () => {
  checkCases(plans(ROWS), Math.ceil(count / 8), ({ calls }) => calls);
});
