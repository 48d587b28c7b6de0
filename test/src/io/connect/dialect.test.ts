import { expect, test } from "vitest";
import { baseLanguageOf } from "../../../../src/api/options/environment.js";
import { schemaOf } from "../../../../src/api/options/schema.js";
import { toSpark } from "../../../../src/io/connect/dialect.js";
import { FileViews } from "../../../../src/io/connect/file-views.js";
import { RemoteScript } from "../../../../src/io/connect/script.js";
import { requestOf } from "../../../../src/io/run/options.js";
import { compileOptionsOf, definitionsOf } from "../../../../src/io/run/query.js";

const schema = schemaOf("n INT, xs ARRAY<BIGINT>, grid ARRAY<ARRAY<INT>>");
const params = { n: -1, text: "it's \\", list: [1.5, null], big: 2n ** 60n };

function relationOf(options) {
  const { query } = requestOf({ ...options, params });
  const session = definitionsOf(query).open(baseLanguageOf(compileOptionsOf(query)));
  const script = new RemoteScript({ session, tables: new Map(), files: new FileViews() }, session.end);
  return toSpark(query, script, {}, schema);
}

function translated(where: string): unknown {
  return relationOf({ select: [], where }).project.input.filter.condition;
}

function rule(name: string, cases: [string, string][]): void {
  test(name, () => {
    for (const [written, sent] of cases) expect(translated(written)).toEqual({ text: { sql: sent } });
  });
}

const contains = (array: string, value: string, type: string) =>
  `array_contains(CAST(${array} AS ARRAY<${type}>), CAST(${value} AS ${type}))`;

rule(
  "what Spark takes is sent as written",
  ["n IN (1, 2) -- :n", "xs IN (xs)", "'ARRAY [1]' = reflect('a', 'b')", "array(1)[0] = 1"].map((text) => [text, text]),
);

rule("Velox's forms are translated, wherever they stand", [
  ["ARRAY [ARRAY [], ARRAY [(n + 1)]][0] = xs", "array(array(), array(n + 1))[0] = xs"],
  ["in(n, xs)", ` (${contains("xs", "n", "BIGINT")})`],
  ["n NOT IN (ARRAY [1])", ` (NOT ${contains("array(1)", "n", "INT")})`],
  ["exists(grid, row -> n IN (row))", `exists(grid, row ->  (${contains("row", "n", "INT")}))`],
]);

rule("a parameter becomes a literal that cannot join the text around it", [
  ["-:n = :big", "- (-1) =  (1152921504606846976L)"],
  [":text = ''", String.raw` ('it\'s \\') = ''`],
  ["size(:list) = 2", "size( (array(1.5D, NULL))) = 2"],
]);

test("a translated column keeps its name", () => {
  const { project } = relationOf({ select: ["n + :n", ":n AS m"] });
  expect(project.expressions).toEqual([
    { alias: { expression: { text: { sql: "n +  (-1)" } }, names: ["(n + :n)"] } },
    { text: { sql: " (-1) AS m" } },
  ]);
});
