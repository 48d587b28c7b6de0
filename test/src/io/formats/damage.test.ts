/** Parquet and Arrow whose metadata is damaged give the right rows or an error, and never other rows. */
import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { tableFromArrays } from "@uwdata/flechette";
import fc from "fast-check";
import { type FileMetaData, parquetMetadata } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { expect, test } from "vitest";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";
import { compileTable } from "../../../../src/arrow.js";
import { FiresteelError } from "../../../../src/index.js";
import { headEnd } from "../../../../src/io/arrow/message-head.js";
import { contentsOf } from "../../../../src/io/arrow/messages.js";
import { sourceOf } from "../../../../src/io/storage/source.js";
import { fileOf, fixture, rowsOf } from "./files.js";
import { footerStart, withFooter, writtenBytes } from "./footers.js";

type Stretch = [start: number, end: number];

const SELECT = [
  "id",
  "if(id % 7 = 0, NULL, 'n' || id % 3) AS s",
  "array(id / 2, NULL) AS xs",
  "map(id, named_struct('at', timestamp_seconds(id), 'none', NULL)) AS m",
  "make_dt_interval(0, 0, 0, id) AS took",
];
const FLIPS = 500;

/** The footer, and the header of each page. */
function parquetStretches(bytes: Buffer): Stretch[] {
  const chunks = parquetMetadata(bytes).row_groups.flatMap(({ columns }) => columns.map((chunk) => chunk.meta_data));
  const starts = chunks.flatMap((chunk) => [chunk.dictionary_page_offset, chunk.data_page_offset]).filter(Boolean);
  const headers = starts.map(Number).map((start): Stretch => {
    const reader = { view: dataViewOf(bytes), offset: start };
    parquetHeader(reader);
    return [start, reader.offset];
  });
  return [...headers, [footerStart(bytes), bytes.length]];
}

/** What comes before the first batch, the head of each batch, and what follows the last. */
function arrowStretches(bytes: Buffer): Stretch[] {
  const { messages } = contentsOf(sourceOf(bytes));
  const heads = messages.map(({ start }): Stretch => [start, start + headEnd(dataViewOf(bytes.subarray(start)))]);
  return [[0, messages[0].start], ...heads, [messages.at(-1).end, bytes.length]];
}

/** The flips of one bit within the stretches after which the file is neither refused by name nor read rightly. */
async function misreadFlips(name: string, bytes: Buffer, stretches: Stretch[], isRight: (rows: object[]) => boolean) {
  const places = stretches.flatMap(([start, end]) => Array.from({ length: end - start }, (_, i) => start + i));
  const flips = fc.sample(fc.tuple(fc.constantFrom(...places), fc.nat(7)), { seed: 1, numRuns: FLIPS, unbiased: true });
  const path = fileOf(name, bytes);
  const isClear = (error: unknown) => error instanceof FiresteelError && error.message.includes(name);
  const misread = [];
  for (const [at, bit] of flips) {
    writeFileSync(path, bytes.with(at, bytes[at] ^ (1 << bit)));
    if (!(await rowsOf(path).then(isRight, isClear))) misread.push({ at, bit });
  }
  return misread;
}

test.for([
  ["parquet", parquetStretches],
  ["parquet", (bytes: Buffer) => [[0, footerStart(bytes)]]],
  ["arrow", arrowStretches],
  ["arrows", (bytes: Buffer) => arrowStretches(bytes).slice(1)],
] as const)(
  "a flipped bit in the metadata of our %s, or in a page, changes no row",
  { timeout: 120_000 },
  async ([format, find]) => {
    const [name, bytes] = [`in.${format}`, await writtenBytes(format, SELECT)];
    const expected = await rowsOf(fileOf(name, bytes));
    expect(expected).toHaveLength(60);
    expect(await misreadFlips(name, bytes, find(bytes), (rows) => isDeepStrictEqual(rows, expected))).toEqual([]);
  },
);

// A stream has its schema only once, so another name or type that suits the same buffers cannot be told from the true one.
test("a flipped bit in the schema of an Arrow stream loses no row and no column", { timeout: 120_000 }, async () => {
  const bytes = await writtenBytes("arrows", SELECT);
  const isWhole = (rows: object[]) => rows.length === 60 && Object.keys(rows[0]).length === SELECT.length;
  expect(await misreadFlips("in.arrows", bytes, arrowStretches(bytes).slice(0, 1), isWhole)).toEqual([]);
});

function setRows(footer: FileMetaData, rows: bigint): void {
  footer.num_rows = rows;
  footer.row_groups[0].num_rows = rows;
}

test.for<[string, (footer: FileMetaData) => unknown]>([
  ["counts 60 rows, but its row groups have 0", (footer) => footer.row_groups.pop()],
  ["a column and its row group differ in length", (footer) => setRows(footer, 0n)],
  ["a column has too many values", (footer) => setRows(footer, 20n)],
  ["its footer lacks a count", (footer) => delete footer.row_groups[0].num_rows],
  ["differ in their columns", (footer) => footer.row_groups[0].columns.pop()],
  ["not the one that its schema has", (footer) => footer.row_groups[0].columns.reverse()],
  ["no place of its own", (footer) => footer.row_groups.push(footer.row_groups[0])],
  ["columns that belong nowhere", (footer) => footer.schema[0].num_children--],
])("any Parquet footer is checked for this: %s", async ([reason, edit]) => {
  const bytes = await writtenBytes("parquet", ["array(id, 1L) AS a", "array(2L, id) AS b"]);
  await expect(rowsOf(withFooter(bytes, edit))).rejects.toThrow(new RegExp(`in.parquet is damaged.*${reason}`));
});

test("a Parquet file whose own count of rows was left at 0 is read", async () => {
  const path = withFooter(await writtenBytes("parquet", ["id"]), (footer) => Object.assign(footer, { num_rows: 0n }));
  expect(await rowsOf(path)).toHaveLength(60);
});

test("a Parquet page is held to its checksum", async () => {
  const bytes = readFileSync(fixture("pyarrow/checksums.parquet"));
  expect(await rowsOf(fileOf("in.parquet", bytes))).toEqual([{ n: 1111 }, { n: 2222 }, { n: 3333 }]);
  bytes[bytes.indexOf(Buffer.from(Int32Array.of(2222).buffer))] ^= 4;
  await expect(rowsOf(fileOf("in.parquet", bytes))).rejects.toThrow("a page does not match its checksum");
});

test("rows with no columns are not lost in Arrow", () => {
  const table = tableFromArrays({ id: [1, 2] });
  expect(() => compileTable(["* EXCEPT (id)"])(table)).toThrow("no columns cannot be written as Arrow");
});

test("the second of two Arrow streams that are joined end to end is not passed over", async () => {
  const bytes = await writtenBytes("arrows", ["id"]);
  expect(() => compileTable(["id"])(Buffer.concat([bytes, bytes]))).toThrow("goes on after the end of its stream");
});
