/** `trace` and `check` on the cases that were recorded from Spark. */

import { expect, test } from "vitest";
import { runnable } from "../../codegen/backends.js";
import { callerRows } from "../../codegen/input/caller-rows.js";
import { Driver, rethrow } from "../../runtime/queries/driver.js";
import { definitionOf } from "../../src/api/analyse.js";
import { analyseStatement, parseStatement } from "../../src/api/analyse-plan.js";
import { environmentOf } from "../../src/api/options/environment.js";
import { withEveryFamily } from "../../src/api/options/every-family.js";
import { withScripts } from "../../src/api/scripts.js";
import { printTrace } from "../../src/api/trace/outline.js";
import { Tracer } from "../../src/api/trace/tracer.js";
import { check, compile, compileQuery, trace } from "../../src/index.js";
import { VARIES } from "../differential/values.js";
import { Fails, outcome } from "../support/table.js";
import { checkTrace } from "../support/traces.js";
import { readScripts, readStatements, readSuite, SUITES, scriptOf, TABLES } from "./cases.js";
import { decode } from "./values.mjs";

const optionsOf = (c) => ({ schema: c.schema, ...c.options });

function checkCase(c) {
  const options = optionsOf(c);
  const compiled = outcome(() => compile(c.expr, options));
  if (compiled instanceof Fails) {
    const { error } = check(c.expr, options);
    expect(() => compile(c.expr, options)).toThrow(error);
    return expect(() => trace(c.expr, {}, options)).toThrow(error);
  }
  if (VARIES.test(c.expr)) return;
  for (const [i, row] of (c.rows ?? [{}]).entries()) checkTrace(compiled, c.expr, decode(row), options, i < 2);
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

test("a trace of a statement or a script has the rows that generated code gives, and check takes it", {
  timeout: 0,
}, () => {
  let traced = 0;
  for (const c of [...readStatements(), ...readScripts()].filter((each) => !each.error)) {
    const text = scriptOf(c);
    const table = TABLES[Object.keys(TABLES).find((name) => new RegExp(`\\b${name}\\b`, "i").test(text))];
    const options = withScripts(withEveryFamily({ schema: table?.schema, ...c.options }));
    const analyse = (environment) => analyseStatement(parseStatement({ text }, environment));
    const compiled = outcome(() => compileQuery(text, options));
    if (compiled instanceof Fails || VARIES.test(text)) continue;
    // To check, a text that starts with a bracket is an expression.
    if (!text.startsWith("(")) expect(check(text, options).error, text).toBeUndefined();
    for (const row of table ? decode(table.rows) : [{}]) {
      const tracer = new Tracer({ text });
      const analysis = analyse(tracer.environmentOf(options));
      const input = callerRows(analysis.settings.timeZone);
      const rowTrace = tracer.run(analysis, definitionOf(analysis, input), row);
      const { run } = runnable(definitionOf(analyse(environmentOf(options)), input));
      const got = rowTrace.error ? outcome(() => rethrow(rowTrace.error)) : rowTrace.result;
      expect(got, text).toEqual(outcome(() => new Driver(run, analysis).resultsOf(row)));
      expect(printTrace(rowTrace), text).not.toMatch(/undefined|cannot be shown/);
    }
    traced++;
  }
  expect(traced).toBeGreaterThan(500);
});
