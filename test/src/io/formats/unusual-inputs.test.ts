/** Sound files of rare kinds are read, or are refused for the true reason. */
import { readFileSync, truncateSync } from "node:fs";
import * as apache from "apache-arrow";
import { expect, test } from "vitest";
import { compileTable } from "../../../../src/arrow.js";
import { fieldAt } from "../../../../src/io/arrow/flatbuffers.js";
import { headOf, MESSAGE } from "../../../../src/io/arrow/message-head.js";
import { contentsOf } from "../../../../src/io/arrow/messages.js";
import { sourceOf } from "../../../../src/io/storage/source.js";
import { fileOf, fixture, folderOf, outcomeOf, rowsOf } from "./files.js";
import { withFooter, writtenBytes } from "./footers.js";

const unsupported = (reason: string) => ({ code: "UNSUPPORTED", reason: expect.stringContaining(reason) });

test("DuckDB's INTERVAL is a calendar interval", async () => {
  const rows = await rowsOf(fixture("duckdb-interval.parquet"), { select: ["c"] });
  expect(rows).toEqual([{ c: "P1Y2M3DT1.5S" }, { c: null }, { c: "P1Y2M3DT1.5S" }]);
});

test.for([
  ["X'00'", "DATE"],
  ["1", "UTF8"],
] as const)("%s with the annotation %s is not read as if it had none", async ([value, converted_type]) => {
  const bytes = await writtenBytes("parquet", [`${value} AS c`]);
  const path = withFooter(bytes, ({ schema }) => Object.assign(schema[1], { converted_type, logical_type: undefined }));
  await expect(rowsOf(path)).rejects.toMatchObject(unsupported(`annotation ${converted_type}`));
});

test("an Arrow stream with no markers is told by its first bytes", async () => {
  expect(await rowsOf(fixture("old-stream.bin"))).toEqual([{ a: 1 }, { a: 2 }]);
  await expect(rowsOf(fileOf("a.csv", readFileSync(fixture("old-stream.bin"))))).rejects.toThrow("looks like Arrow");
});

test("Polars' integers of 128 bits are refused for what they are", async () => {
  const path = fixture("polars-int128.arrow");
  await expect(rowsOf(path)).rejects.toMatchObject(unsupported("128-bit"));
  expect(() => compileTable(["c"])(readFileSync(path))).toThrow("128-bit");
});

test("a table of apache-arrow that is made from empty arrays has its columns", () => {
  const result = compileTable(["*"])(apache.tableFromArrays({ a: new Int32Array(), b: [] }));
  expect([result.numRows, result.names]).toEqual([0, ["a", "b"]]);
});

test("an Arrow batch of more than 2 GiB is refused for its size", async () => {
  const bytes = await writtenBytes("arrows", ["id"]);
  const { start, end } = contentsOf(sourceOf(bytes)).messages[0];
  const head = headOf(bytes.subarray(start));
  const lengthAt = fieldAt(head, MESSAGE.bodyLength);
  head.setUint32(lengthAt, head.getUint32(lengthAt, true) + 2 ** 31, true);
  const path = fileOf("in.arrows", bytes.subarray(0, end));
  // The rest of the batch is a hole in the file, which takes no room.
  truncateSync(path, end + 2 ** 31);
  await expect(rowsOf(path)).rejects.toMatchObject(unsupported("2 GiB"));
});

test.for([
  ["a,b\n1,x\n,\n,\n", "ends with 2 empty rows"],
  ["a;b\r\n1;x\r\n;", "ends with an empty row"],
  ["a\tb\n1\tx\n\t\n\n", "ends with an empty row"],
])("the rows of NULLs that are dropped from the end of %j get a warning", async ([text, warning]) => {
  const path = fileOf("in.csv", text);
  expect(await outcomeOf(path)).toEqual({ rows: [{ a: 1, b: "x" }], warnings: [expect.stringContaining(warning)] });
  const { rows, warnings } = await outcomeOf(path, { verbatim: true });
  expect([rows.at(-1), warnings]).toEqual([{ a: null, b: null }, []]);
});

test("one warning serves a folder of such files, and blank lines need none", async () => {
  const folder = folderOf({ "a.csv": "a,b\n1,x\n\n\n", "b.csv": "a,b\n1,x\n,\n", "c.csv": "a,b\n,\n1,x\n,\n" });
  expect((await outcomeOf(folder)).warnings).toEqual([expect.stringMatching(/b\.csv ends.* 1 more.*--verbatim/)]);
});
