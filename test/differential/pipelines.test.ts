import { inspect } from "node:util";
import { expect, test } from "vitest";
import { compile, FiresteelError } from "../../src/index.js";
import { SeededChoices } from "./choices.js";
import { anyPipeline, pipelineOf, rowOf, SCHEMA, SINKS, SOURCES } from "./pipelines.js";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.COUNT ?? 3000);
const rowCount = Number(process.env.ROWS ?? 6);
const FAILS = Symbol("fails");
/** A lambda that draws random numbers, or that may fail, keeps some pipelines of a pair from fusing. */
const MOST_TRIES = 40;
const FUSED_FOR_PAIR = 3;
/** These build one collection, which is their result. */
const BUILDING_SINKS = ["collect", "map", "sums by key", "greatest by key"];

/** Runs generated code and the optimised interpreter beside the tree as it was resolved. It gives the code. */
function check(expr: string, choices, tally = { rows: 0, failedRows: 0 }) {
  const options = { schema: SCHEMA, ansi: choices.chance(70) };
  let row;
  try {
    const checked = compile(expr, { ...options, backend: "cross-check" });
    const isRepeatable = !expr.includes("rand(") && choices.chance(30);
    const interpreted = isRepeatable && compile(expr, { ...options, backend: "interpreter" });
    for (let i = 0; i < rowCount; i++) {
      row = rowOf(choices);
      const result = outcomeOf(checked, row);
      if (result === null) expect(checked.nullable).toBe(true);
      if (interpreted) expect(outcomeOf(interpreted, row)).toStrictEqual(result);
      tally.rows++;
      tally.failedRows += Number(result === FAILS);
    }
    return checked.source;
  } catch (cause) {
    throw new Error(`SEED=${seed} fails on ${expr} with ${inspect({ ansi: options.ansi, row }, { depth: 5 })}`, {
      cause,
    });
  }
}

function outcomeOf(f, row) {
  try {
    return f(row);
  } catch (error) {
    if (!(error instanceof FiresteelError) || ["BACKEND_MISMATCH", "INVALID_INPUT"].includes(error.code)) throw error;
    return FAILS;
  }
}

/** How many arrays and maps the code makes for a row. The end of a sort is returned before the sort that it falls back on. */
function collectionsBuiltBy(source: string) {
  const [code] = source.slice(source.indexOf("function evaluate")).split(/return best\d*;/);
  return code.match(/= \[|new (Array|Map)\(|copyMap\(|sort(With|Array)\(|reverseSequence\(/g)?.length ?? 0;
}

test.each(Object.keys(SOURCES))("the source %s fuses with every sink", (source) => {
  const choices = new SeededChoices(seed);
  const fuses = (sink) => {
    let fused = 0;
    for (let i = 0; i < MOST_TRIES && fused < FUSED_FOR_PAIR; i++) {
      const code = check(pipelineOf(source, sink, choices), choices);
      if (collectionsBuiltBy(code) === Number(BUILDING_SINKS.includes(sink))) fused++;
    }
    return fused > 0;
  };
  expect(Object.keys(SINKS).filter((sink) => !fuses(sink))).toEqual([]);
});

test("pipelines within pipelines give what they do unfused", { timeout: 0 }, () => {
  const choices = new SeededChoices(seed);
  const tally = { rows: 0, failedRows: 0 };
  for (let i = 0; i < count; i++) check(anyPipeline(choices), choices, tally);
  console.log(inspect({ seed, cases: count, ...tally }));
  expect(tally.failedRows).toBeLessThan(tally.rows / 2);
});
