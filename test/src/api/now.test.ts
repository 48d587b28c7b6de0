import { expect, test } from "vitest";
import { baseLanguageOf } from "../../../src/api/options/environment.js";
import { withEveryFamily } from "../../../src/api/options/every-family.js";
import { buildModule, compile, parseDefinitions } from "../../../src/index.js";
import { translateStatement } from "../../../src/io/connect/statement-text.js";
import { wholeText } from "../../../src/language/syntax/tokens.js";
import { firesteel } from "../../support/command-line.js";

const now = "2024-02-29T23:30:15.123456Z";
const options = { now, timeZone: "Europe/Berlin", backend: "cross-check" };

test.each([
  ["now()", now],
  ["current_timestamp", now],
  ["current_date()", "2024-03-01"],
  ["localtimestamp()", "2024-03-01T00:30:15.123456"],
  ["current_time(0)", "00:30:15.000000"],
  ["unix_timestamp()", 1_709_249_415],
  ["TIMESTAMP 'now'", now],
  ["DATE 'yesterday'", "2024-02-29"],
  ["CAST(clock AS TIMESTAMP)", "2024-03-01T09:00:00.000000Z"],
])("with the clock pinned, %s is %s", (expression, value) => {
  expect(compile(expression, { ...options, schema: "clock STRING" })({ clock: "10:00" })).toBe(value);
});

test.each([
  [new Date("2024-01-01T12:00:00Z"), "2024-01-01T12:00:00.000000Z"],
  ["2024-01-01T12:00:00", "2024-01-01T11:00:00.000000Z"],
  [{ toJSON: () => "2024-01-01T12:00:00-01:00" }, "2024-01-01T13:00:00.000000Z"],
])("now takes what a TIMESTAMP does: %j", (given, value) => {
  expect(compile("now()", { ...options, now: given })()).toBe(value);
});

test.each(["soon", 5, new Date(NaN)])("%j is refused as now", (given) => {
  expect(() => compile("1", { now: given })).toThrow("options.now");
});

test("it holds within definitions, in a built module, and on the command line", () => {
  const definitions = parseDefinitions("DECLARE today = current_date; CREATE FUNCTION stamp() RETURN year(now())");
  expect(compile("concat(today, stamp())", { now, definitions })()).toBe("2024-02-292024");
  expect(buildModule("year(now())", { now }).code).toContain("2024");
  expect(firesteel(["sql", "SELECT now() AS t", "--now", now]).stdout).toBe(`{"t":"${now}"}\n`);
  expect(firesteel(["eval", "now()", "--now", "soon"]).status).toBe(2);
});

test("a cluster is sent the pinned instant in place of each reading of the clock", () => {
  const text = wholeText("SELECT current_date, now() AS a, t.now, now FROM t", "The text");
  const sent = translateStatement(text, baseLanguageOf(withEveryFamily({ now })), { table: () => undefined });
  expect(sent).toMatch(/^SELECT .*2024-02-29.*, .*23:30:15\.123456.* AS a, t\.now, now FROM t$/);
});
