import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, FiresteelError } from "../../src/index.js";
import { cases } from "./generator.js";

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.COUNT ?? 3000);
const rowCount = Number(process.env.ROWS ?? 6);

/** A plain object is the other form that a map with string keys can come in. */
const withObjects = (value) => {
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string"))
    return Object.fromEntries(value);
  return value;
};

test("generated code and the interpreter agree on every value, and on whether a row fails", { timeout: 0 }, () => {
  let rowsRun = 0;
  const property = fc.property(cases(rowCount), fc.boolean(), ({ expr, schema, options, rows }, isUntrusted) => {
    // With no bound on steps, nested loops over a long sequence would take hours.
    const limits = isUntrusted ? "untrusted" : { maxElements: 300 };
    let f;
    try {
      f = compile(expr, { ...options, schema, limits, backend: "cross-check" });
    } catch (error) {
      if (error.code === "LIMIT_EXCEEDED") return;
      throw error;
    }
    for (const [i, written] of rows.entries()) {
      const row =
        i % 2
          ? written
          : Object.fromEntries(Object.entries(written).map(([name, value]) => [name, withObjects(value)]));
      rowsRun++;
      try {
        if (f(row) === null) expect(f.nullable).toBe(true);
      } catch (error) {
        if (!(error instanceof FiresteelError) || error.code === "BACKEND_MISMATCH" || error.code === "INVALID_INPUT")
          throw error;
      }
    }
  });
  const { failed, counterexample, errorInstance } = fc.check(property, { seed, numRuns });
  if (failed)
    throw new Error(`SEED=${seed} fails on ${inspect(counterexample, { depth: 9 })}`, { cause: errorInstance });
  if (process.env.COUNT) console.log(`${numRuns} expressions and ${rowsRun} rows agree, from seed ${seed}`);
});
