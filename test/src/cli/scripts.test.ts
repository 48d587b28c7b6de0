import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { firesteel } from "../../support/command-line.js";
import { compileTypeScript, projectCopy, shell } from "../../support/project-copy.js";

const ORDERS = "examples/data/orders.jsonl";
const DEFINITIONS = `-- Shared by every job.
SET TIME ZONE 'Asia/Tokyo';
CREATE TABLE orders (id INT, country STRING) USING delta;
CREATE FUNCTION shop.label(s STRING) RETURN concat('é', s);
CREATE VIEW counts AS SELECT country, count(*) AS n FROM orders GROUP BY country;
CREATE VIEW labels AS SELECT id, shop.label(country) AS label FROM orders WHERE id < 3;
`;

/** Runs the command line in a project that has these files. */
function run(files: Record<string, string | Buffer>, args: string[], input?: string) {
  const cwd = projectCopy();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return { cwd, ...firesteel(args, { cwd, input }) };
}

describe("a file of SQL", () => {
  const script = `${DEFINITIONS}TABLE labels;\n`;

  test.each([
    ["plain", script],
    ["a byte-order mark and CRLF", `\ufeff${script.replaceAll("\n", "\r\n")}`],
    ["Windows-1252", Buffer.from(script, "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${script}`, "utf16le")],
  ])("is read when it is saved with %s", (_, content) => {
    const { stdout } = run({ "a.sql": content }, ["sql", "-f", "a.sql", "--table", `orders=${ORDERS}`]);
    expect(stdout).toBe('{"id":1,"label":"éDE"}\n{"id":2,"label":"éUS"}\n');
  });

  test.each([
    [["eval", "shop.label(hour(timestamp_seconds(0)))"], '"é9"\n'],
    [["eval", "twice", "--computed", "twice=shop.label(s || s)", "--row", '{"s":"a"}'], '"éaa"\n'],
    [["eval", "-f", "-", "--row", '{"id":1,"country":"x"}'], '"éx"\n', "SELECT label FROM labels"],
    [["run", ORDERS, "-s", "shop.label(id) AS s", "--limit", "1"], '{"s":"é1"}\n'],
    [["sql", "SELECT string(timestamp_seconds(0)) AS t", "--format", "csv"], "t\n1970-01-01 09:00:00\n"],
  ])("comes before %j", (args, expected, input) => {
    const { stdout, stderr } = run({ "a.sql": DEFINITIONS }, [...args, "--definitions", "a.sql"], input);
    expect([stdout, stderr]).toEqual([expected, ""]);
  });

  test.each([
    [["eval", "-f", "none.sql"], /none\.sql/],
    [["eval", "1", "-f", "a.sql"], /not both/],
    [["eval"], /as an argument, or its file/],
    [["sql", "-f", "-", "--table", "t=-"], /only one thing/],
    [["sql", "-f", "a.sql"], /no query.*\n.*a\.sql, line 6/],
    [["eval", "-f", "cyrillic.sql"], /cyrillic\.sql.*Save it as UTF-8/],
    [["sql", "TABLE counts", "--definitions", "a.sql"], /^(?!.*data frame).*--remote.*a\.sql, line 5.*used here/s],
  ])("%j is a bad call", (args, message) => {
    const files = { "a.sql": DEFINITIONS, "cyrillic.sql": Buffer.from("SELECT 'Ïðèâåò'", "latin1") };
    expect(run(files, args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("build makes a typed export of each view, and says which need Spark", () => {
  const script = `${DEFINITIONS}CREATE VIEW \`my range\` AS FROM range(9) LIMIT 2; SELECT 9007199254740993L * id AS big FROM labels`;
  const program = `
    import last, { labels, "my range" as range } from "./a.js";
    const label: string | null = labels({ id: 1, country: "x" })[0].label;
    // @ts-expect-error The view has no such column.
    labels({ id: 1 })[0].country;
    console.log(JSON.stringify([label, labels({ id: 5 }), range(), last({ id: 1 })]));`;
  const { cwd, stderr } = run({ "a.sql": script, "main.ts": program }, [
    "build",
    "-f",
    "a.sql",
    "-o",
    "a.js",
    "--results",
    "json",
  ]);
  expect(stderr).toMatch(/"counts" is left out/);
  expect(compileTypeScript(cwd, "main.ts")).toBe("");
  const printed = shell("node --disallow-code-generation-from-strings main.js", cwd);
  expect(JSON.parse(printed)).toEqual(["éx", [], [{ id: 0 }, { id: 1 }], [{ big: "9007199254740993" }]]);
});
