import { expect, test } from "vitest";
import { baseLanguageOf } from "../../../../src/api/options/environment.js";
import { FileViews } from "../../../../src/io/connect/file-views.js";
import { runStatementRemotely } from "../../../../src/io/connect/remote.js";
import { translateStatement } from "../../../../src/io/connect/statement-text.js";
import { wholeText } from "../../../../src/language/syntax/tokens.js";
import { batchOf, COMPLETE, inTurn, mockSpark, sending } from "../../../support/mock-spark.js";

const language = baseLanguageOf({ params: { n: -1, INT: "it's" } });

function translated(statement: string) {
  const files = new FileViews();
  const text = translateStatement(wholeText(statement, "The text"), language, {
    table: (name) => files.addNamed(name),
  });
  return [text, files.all];
}

test.each([
  ["SELECT 1 -:n, ':n', :other -- :n", "SELECT 1 - (-1), ':n', :other -- :n"],
  ["SELECT CAST(v:n AS STRUCT<a:INT>), :INT", "SELECT CAST(v:n AS STRUCT<a:INT>),  ('it\\'s')"],
  ["SELECT ARRAY [ARRAY [1], xs[0]][0], s.array[1]", "SELECT ARRAY (ARRAY (1), xs[0])[0], s.array[1]"],
  ["SET spark.x=$HOME", "SET spark.x=$HOME"],
  ["SELECT a, json.`x` FROM delta.`/p` json", "SELECT a, json.`x` FROM delta.`/p` json"],
])("%s is sent as %s", (written, sent) => expect(translated(written)).toEqual([sent, []]));

test("files that the statement names by one of our formats become views", () => {
  const [text, files] = translated("SELECT * FROM csv.`/a`a, (FROM JSON.`/b``s`) JOIN parquet.`/c`, tsv.`/d`");
  expect(text).toBe(
    "SELECT * FROM firesteel_files_1 a, (FROM firesteel_files_2 ) JOIN firesteel_files_3 , firesteel_files_4 ",
  );
  expect(files.map(({ inputFormat, paths }) => `${inputFormat} ${paths}`)).toEqual([
    "csv /a",
    "json /b`s",
    "parquet /c",
    "tsv /d",
  ]);
});

test("the tables become views, the statement is sent once, and the rows are those of the relation that comes back", async () => {
  const query = Buffer.from("opaque");
  const { address, printed, requestsTo } = await mockSpark({
    ExecutePlan: inTurn(
      sending(COMPLETE),
      sending({ responseId: "result", statement: { relation: { query } } }, COMPLETE),
      sending(batchOf(1), COMPLETE),
    ),
  });
  const tables = new Map([["my orders", ["/data/a.parquet"]]]);
  await runStatementRemotely(address, { text: "SELECT max(id) + :n FROM `my orders`" }, tables, printed, {
    params: { n: 2 },
    limit: 5,
  });
  expect(requestsTo("ExecutePlan").map(({ plan }) => plan)).toMatchObject([
    { command: { view: { name: "`my orders`", input: { read: { source: { paths: ["/data/a.parquet"] } } } } } },
    { command: { statement: { text: "SELECT max(id) +  (2) FROM `my orders`" } } },
    { root: { limit: { input: { query }, count: 5 } } },
  ]);
  expect(printed.text).toBe('{"id":1}\n');
});

test("a table whose name would mean one of the cluster's own is refused", async () => {
  const { address, printed } = await mockSpark();
  const run = runStatementRemotely(
    address,
    { text: "TABLE shop.orders" },
    new Map([["shop.orders", ["/a.parquet"]]]),
    printed,
    {},
  );
  await expect(run).rejects.toThrow(/without a dot/);
});
