import { describe, expect, test } from "vitest";
import { BACKENDS } from "../support/table.js";
import { faultOf, readSuite, SUITES } from "./cases.js";

describe.each(SUITES)("Spark's answers to the %s cases", (suite) => {
  test.each(BACKENDS)("are given by %s", (backend) => {
    const faults = readSuite(suite).flatMap((c) => {
      const fault = faultOf(c, backend);
      return fault ? [`${c.expr} [${c.schema ?? ""}]: ${fault}`] : [];
    });
    expect(faults).toEqual([]);
  });
});
