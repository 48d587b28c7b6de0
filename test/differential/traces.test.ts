import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { Fails, outcome } from "../support/table.js";
import { checkTrace } from "../support/traces.js";
import { SeededChoices } from "./choices.js";
import { expressions } from "./optimiser-cases.js";
import { anyPipeline, rowOf, SCHEMA } from "./pipelines.js";
import { VARIES } from "./values.js";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.COUNT ?? 1000);
const rowCount = Number(process.env.ROWS ?? 4);

function checkAll(cases) {
  const tally = { rows: 0 };
  for (const { expr, options, rows } of cases) {
    const compiled = outcome(() => compile(expr, options));
    if (compiled instanceof Fails || VARIES.test(expr)) continue;
    for (const [i, row] of rows.entries()) {
      try {
        checkTrace(compiled, expr, row, options, i === 0);
        tally.rows++;
      } catch (cause) {
        throw new Error(`SEED=${seed} fails on ${inspect({ expr, options, row }, { depth: 9 })}`, { cause });
      }
    }
  }
  console.log(inspect({ seed, cases: count, ...tally }));
  expect(tally.rows).toBeGreaterThan(count);
}

test("the trace of a random expression has the values that compile gives", { timeout: 0 }, () => {
  const cases = fc.sample(expressions(rowCount), { seed, numRuns: count });
  checkAll(cases.map(({ expr, schema, options, rows }) => ({ expr, options: { ...options, schema }, rows })));
});

test("the trace of a random pipeline has the values that compile gives", { timeout: 0 }, () => {
  const choices = new SeededChoices(seed);
  const pipeline = () => ({
    expr: anyPipeline(choices),
    options: { schema: SCHEMA, ansi: choices.chance(70) },
    rows: Array.from({ length: rowCount }, () => rowOf(choices)),
  });
  checkAll(Array.from({ length: count }, pipeline));
});
