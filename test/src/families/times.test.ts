import { Temporal } from "@js-temporal/polyfill";
import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";

describe.each(["codegen", "interpreter", "cross-check"] as const)("on the %s back end", (backend) => {
  const run = (text: string, type: string, v: unknown) =>
    compile(text, { schema: `v ${type}` as string, backend })({ v });

  test.each([
    ["TIME", "12:30", "12:30:00.000000"],
    ["TIME", "12:30:05.25", "12:30:05.250000"],
    ["TIME", Temporal.PlainTime.from("23:59:59.999999999"), "23:59:59.999999"],
    ["TIME(0)", "12:30:05.9", "12:30:05.000000"],
    ["TIME(9)", "12:30:05.25", "12:30:05.250000"],
    ["TIME(9)", "00:00:00.0000019", "00:00:00.000001"],
    ["INTERVAL", "P1Y2M-3DT4H", "P1Y2M-3DT4H"],
    ["INTERVAL", "-P14M1W-1DT90M", "P-1Y-2M-6DT-1H-30M"],
    ["INTERVAL", "PT-0.5S", "PT-0.5S"],
    ["INTERVAL", "PT1M-0.5S", "PT59.5S"],
    ["INTERVAL", "PT48H", "PT48H"],
    ["INTERVAL", "P0D", "PT0S"],
    ["INTERVAL", Temporal.Duration.from({ months: 1, days: 2, milliseconds: 3 }), "P1M2DT0.003S"],
    ["ARRAY<INTERVAL>", ["P1D", null], ["P1D", null]],
  ])("a %s that is given as %s is returned as %s", (type, v, expected) => {
    expect(run("v", type, v)).toEqual(expected);
  });

  test.each([
    ["TIME(6)", "24:00"],
    ["TIME(6)", "1:30"],
    ["TIME(6)", "12:30Z"],
    ["TIME(6)", 45_000],
    ["TIME(6)", new Date(0)],
    ["INTERVAL", "1 day"],
    ["INTERVAL", "P"],
    ["INTERVAL", "P1DT"],
    ["INTERVAL", "P2147483648D"],
    ["INTERVAL", [1, 2, 3]],
  ])("a %s cannot be given as %s", (type, v) => {
    expect(() => run("v", type, v)).toThrow(`v: expected ${type}, got`);
  });

  test("as a timestamp, a time is on today's date in the session's zone", () => {
    const timeZone = "Pacific/Kiritimati";
    const today = () => Temporal.Now.plainDateISO(timeZone).toString();
    const before = today();
    const result = compile("CAST(TIME '10:30' AS TIMESTAMP_NTZ)", { timeZone, backend })();
    expect([before, today()].map((date) => `${date}T10:30:00.000000`)).toContain(result);
  });
});
