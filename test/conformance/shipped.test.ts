/** The recorded cases, on the built package as Node.js loads it. */
import * as firesteel from "firesteel";
import * as core from "firesteel/core";
import { expect, test } from "vitest";
import { faultOf, readStatements, readSuite, recordedTables, SUITES } from "./cases.js";

/** The case with the families that the core asks for, one after another, as a user would add them. */
function withFamiliesAskedFor(c, families = []) {
  const options = { ...c.options, families };
  try {
    if (c.sql) core.sql(c.sql, { tables: recordedTables(core), ...options }).columns;
    else core.compile(c.expr, { schema: c.schema, backend: "interpreter", ...options });
  } catch (error) {
    const [, name] = /Import \{ (\w+) \} from "firesteel\/core"/.exec(error.reason) ?? [];
    if (name) return withFamiliesAskedFor(c, [...families, Reflect.get(core, name)]);
  }
  return { ...c, options };
}

test.each([...SUITES, "statements"])("the package and its core give Spark's answers to the %s cases", (suite) => {
  const faults = (suite === "statements" ? readStatements() : readSuite(suite)).flatMap((c) => {
    const fault = faultOf(c, "codegen", firesteel) ?? faultOf(withFamiliesAskedFor(c), "interpreter", core);
    return fault ? `${c.expr ?? c.sql}: ${fault}` : [];
  });
  expect(faults).toEqual([]);
});
