import { describe, expect, test } from "vitest";
import { parseDefinitions } from "../../src/index.js";
import { BACKENDS } from "../support/table.js";
import { faultOf, readScripts, readStatements, readSuite, SUITES } from "./cases.js";

const READERS = { statements: readStatements, scripts: readScripts };
const ALL_SUITES = [...SUITES, ...Object.keys(READERS)];

/** Each case with the name by which CASE picks it and a failure reports it, such as `lambdas:12`. */
const namedCases = (suite: string) => (READERS[suite] ?? readSuite)(suite).map((c, i) => [`${suite}:${i + 1}`, c]);

function faultsOf(cases, backend) {
  return cases.flatMap(([name, c]) => {
    const fault = faultOf(c, backend);
    return fault ? [`${name} ${c.expr ?? c.sql} [${c.schema ?? ""}]: ${fault}`] : [];
  });
}

const { CASE } = process.env;

if (CASE) {
  const chosen = ALL_SUITES.flatMap(namedCases).filter(([name, c]) => name === CASE || (c.expr ?? c.sql) === CASE);
  test.each(BACKENDS)(`${CASE.replaceAll("%", "%%")} has Spark's answer on %s`, (backend) => {
    expect(chosen.length, "the cases with this name or this expression").toBeGreaterThan(0);
    expect(faultsOf(chosen, backend)).toEqual([]);
  });
} else {
  test("a script's definitions mean the same in the option definitions", () => {
    const apart = (c) => ({
      ...c,
      definitions: [],
      options: { definitions: parseDefinitions(c.definitions.join(";")) },
    });
    const valid = namedCases("scripts").filter(([, c]) => c.definitions && !c.error);
    expect(
      faultsOf(
        valid.map(([name, c]) => [name, apart(c)]),
        "codegen",
      ),
    ).toEqual([]);
  });

  describe.each(ALL_SUITES)("Spark's answers to the %s cases", (suite) => {
    test.each(BACKENDS)("are given by %s", (backend) => expect(faultsOf(namedCases(suite), backend)).toEqual([]));
  });
}
