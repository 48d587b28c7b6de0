import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { askSpark } from "./ask.js";
import { excuseFor, faultIn } from "./differences.js";
import { questions } from "./questions.js";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.COUNT ?? 300);
/** A file to which the answers are appended as cases, but for those of known differences. */
const record = process.env.RECORD;

test("fresh expressions have Spark's type, and on each row its value or its error class", async () => {
  const faults: string[] = [];
  const excused: Record<string, number> = {};
  let agreed = 0;
  for await (const c of askSpark(questions(seed, count))) {
    const fault = faultIn(c);
    const excuse = fault && excuseFor(c, fault);
    if (excuse) excused[excuse] = (excused[excuse] ?? 0) + 1;
    else if (fault) faults.push(`${c.expr} [${c.schema ?? ""}] ${JSON.stringify(c.options)}: ${fault}`);
    else agreed++;
    if (record && !excuse) appendFileSync(record, `${JSON.stringify(c)}\n`);
  }
  console.log(`${agreed} of ${count} expressions agree with Spark, from seed ${seed}. Known differences:`, excused);
  expect(faults).toEqual([]);
  expect(agreed).toBeGreaterThan(0.9 * count);
});
