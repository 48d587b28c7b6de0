/** `trace` and `check` on the cases that were recorded from Spark. */
import { expect, test } from "vitest";
import { check, compile, trace } from "../../src/index.js";
import { VARIES } from "../differential/values.js";
import { Fails, outcome } from "../support/table.js";
import { checkTrace } from "../support/traces.js";
import { readSuite, SUITES } from "./cases.js";
import { decode } from "./values.mjs";

const optionsOf = (c) => ({ schema: c.schema, ...c.options });

function checkCase(c) {
  const options = optionsOf(c);
  const compiled = outcome(() => compile(c.expr, options));
  if (compiled instanceof Fails) return expect(outcome(() => trace(c.expr, {}, options))).toEqual(compiled);
  if (VARIES.test(c.expr)) return;
  for (const [i, row] of (c.rows ?? [{}]).entries())
    expect(checkTrace(compiled, c.expr, decode(row), options, i < 2), "another class of error").toBe(false);
}

test.each(SUITES)("a trace of the %s cases has the value or the error that compile gives", { timeout: 0 }, (suite) => {
  const faults = readSuite(suite).flatMap((c) => {
    try {
      checkCase(c);
      return [];
    } catch (error) {
      return [`${c.expr}: ${error.message}`];
    }
  });
  expect(faults).toEqual([]);
});

test("no constant is said to fail in a case of constants that has a value", () => {
  const sound = SUITES.flatMap(readSuite).filter(
    (c) => !c.schema && c.results?.every((want) => !want?.$error && !want?.$either),
  );
  const warned = sound.filter((c) =>
    check(c.expr, optionsOf(c)).warnings?.some(({ reason }) => reason.startsWith("This fails")),
  );
  expect(sound.length).toBeGreaterThan(1000);
  expect(warned.map((c) => c.expr)).toEqual([]);
});
