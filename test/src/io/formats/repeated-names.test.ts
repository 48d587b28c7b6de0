/** Columns and fields that share a name, as the export of a join has them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromIPC } from "@uwdata/flechette";
import * as apache from "apache-arrow";
import { describe, expect, test } from "vitest";
import { compileTable } from "../../../../src/arrow.js";
import { transformByStatement } from "../../../../src/io/run/statement.js";
import { transformFiles } from "../../../../src/node.js";
import { BACKENDS } from "../../../support/table.js";
import { fileOf, fixture, folderOf, outcomeOf, rowsOf } from "./files.js";

const JOINED = ["pyarrow/joined.parquet", "pyarrow/joined.arrow"];
const JOINED_ROW = { id: 1, id_2: 10, id_3: "x", s: { a: { p: 1, q: 2 }, a_2: { p: 3, q: 4 } } };
const ambiguous = { code: "AMBIGUOUS_REFERENCE" };

async function fileWith(select: readonly string[], name = "out.arrow"): Promise<string> {
  const path = join(folderOf(), name);
  await transformFiles(fileOf("one.jsonl", '{"n":1}'), path, { select });
  return path;
}

async function resultOf(statement: string, paths: readonly string[]): Promise<string> {
  const path = join(folderOf(), "out.jsonl");
  await transformByStatement({ text: statement }, new Map([["t", paths]]), path, {});
  return readFileSync(path, "utf8").trim();
}

describe.for(JOINED)("%s", (name) => {
  const path = fixture(name);

  test.for([...BACKENDS, "cross-check"] as const)("gives each column its own values on %s", async (backend) => {
    expect(await rowsOf(path, { backend })).toEqual([JOINED_ROW]);
    const select = ["concat_ws('|', * EXCEPT (s)) AS v"];
    expect(await rowsOf(path, { backend, select })).toEqual([{ v: "1|10|x" }]);
  });

  test("has names that are ambiguous", async () => {
    await expect(rowsOf(path, { select: ["id"] })).rejects.toMatchObject(ambiguous);
    await expect(rowsOf(path, { select: ["s.a"] })).rejects.toMatchObject({ code: "AMBIGUOUS_REFERENCE_TO_FIELDS" });
  });

  test("gives the columns and fields that a statement picks by position", async () => {
    const sums = "SELECT b, (a + 1) * (b + 1) AS n FROM t AS u(a, b, c, s) WHERE b > 5";
    expect(await resultOf(sums, [path])).toBe('{"b":10,"n":22}');
    const fields = "SELECT x.p, y.q FROM (SELECT s.* FROM t) AS u(x, y)";
    expect(await resultOf(fields, [path])).toBe('{"p":1,"q":4}');
  });

  test("is matched in order by a schema that lists every column of the name", async () => {
    const rows = await rowsOf(path, { schema: "id STRING, id DOUBLE, id STRING" });
    expect(rows).toEqual([{ id: "1", id_2: 10, id_3: "x" }]);
    await expect(rowsOf(path, { schema: "id INT" })).rejects.toMatchObject(ambiguous);
    await expect(rowsOf(path, { schema: "s STRUCT<a: STRUCT<p: INT>>" })).rejects.toMatchObject(ambiguous);
  });

  test("keeps every column in the output and in a rejected record", async () => {
    const [out, rejects] = ["out.csv", "rejects.jsonl"].map((file) => join(folderOf(), file));
    await transformFiles(path, out, { select: ["* EXCEPT (s)"] });
    expect(readFileSync(out, "utf8")).toBe("id,id,id\n1,10,x\n");
    await transformFiles(path, out, { select: ["int(concat(* EXCEPT (s)))"], rejects });
    expect(JSON.parse(readFileSync(rejects, "utf8")).record).toBe('{"id":1,"id":10,"id":"x"}');
  });
});

test.for([
  ["bytes", (bytes: Uint8Array) => bytes],
  ["flechette's table", tableFromIPC],
  ["apache-arrow's table", apache.tableFromIPC],
] as const)("compileTable gives each column of %s its own values", async ([, inputOf]) => {
  const input = inputOf(readFileSync(await fileWith(["1 AS id", "10 AS id"])));
  expect(compileTable(["*"])(input).children.map((column) => column.at(0))).toEqual([1, 10]);
  expect(compileTable(["concat_ws('|', *) AS v"])(input).toArray()).toEqual([{ v: "1|10" }]);
  expect(() => compileTable(["id"])(input)).toThrow(expect.objectContaining(ambiguous));
});

test.for([
  [
    ["1 AS id", "2 AS id"],
    ["3 AS id", "4 AS id_2"],
    ["1|2|-", "3|-|4"],
  ],
  [["1 AS id"], ["2 AS id", "3 AS id"], ["1|-", "2|3"]],
  [["1 AS id"], ["2 AS ID", "3 AS id"], ["1|-", "3|2"]],
  [["1 AS id", "2 AS ID"], ["3 AS ID"], ["1|2", "-|3"]],
])("the columns, and the fields, %s and %s are merged one to one", async ([first, second, expected]) => {
  const textOf = (star: string) => [`array_join(array(${star}), '|', '-') AS v`];
  const flat = [await fileWith(first), await fileWith(second)];
  const nested = [await fileWith([`struct(${first}) AS s`]), await fileWith([`struct(${second}) AS s`])];
  expect((await rowsOf(flat, { select: textOf("*") })).map(({ v }) => v)).toEqual(expected);
  expect((await rowsOf(nested, { select: textOf("s.*") })).map(({ v }) => v)).toEqual(expected);
});

test("a column that a file lacks takes neither the values nor the statistics of its namesake", async () => {
  const paths = [await fileWith(["1 AS id", "2 AS ID"], "a.parquet"), await fileWith(["3 AS id"], "b.parquet")];
  expect(await resultOf("SELECT b FROM t AS u(a, b) WHERE b IS NULL", paths)).toBe('{"b":null}');
});

test("names in CSV may still repeat once they are numbered, or in a schema", async () => {
  expect(await rowsOf(fileOf("a.csv", "a,a,a0\n1,2,x\n"))).toEqual([{ a0: 1, a1: 2, a0_2: "x" }]);
  const options = { header: false, schema: "a INT, a STRING" };
  expect(await rowsOf(fileOf("a.csv", "1,x\n"), options)).toEqual([{ a: 1, a_2: "x" }]);
});

test("a key that repeats in JSON gets a warning if it is in use", async () => {
  const path = fileOf("a.jsonl", '{"id":0,"s":{"a":0},"n":0}\n{"id":1,"id":10,"s":{"a":1,"a":2},"n":1}\n');
  const { rows, warnings } = await outcomeOf(path);
  expect(rows[1]).toEqual({ id: 10, n: 1, s: { a: 2 } });
  expect(warnings).toEqual(["id", "s.a"].map((key) => expect.stringContaining(`key ${key} more than once`)));
  expect((await outcomeOf(path, { select: ["n"] })).warnings).toEqual([]);
});

test("a name that repeats is refused where there is one value for it", async () => {
  const exists = { code: "COLUMN_ALREADY_EXISTS" };
  await expect(rowsOf(fileOf("a.jsonl", '{"a":1}'), { schema: "a INT, a STRING" })).rejects.toMatchObject(exists);
  const schema = "s STRUCT<a: INT, a: INT>";
  await expect(rowsOf(fileOf("a.csv", 's\n"{""a"":1}"\n'), { schema })).rejects.toMatchObject(exists);
  await expect(rowsOf(folderOf({ "a=1/a=2/f.json": '{"n":1}' }))).rejects.toMatchObject(exists);
});
