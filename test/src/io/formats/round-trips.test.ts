/** What we write is read by others, and what others write in every encoding is read by us. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as apache from "apache-arrow";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { expect, test } from "vitest";
import { vectorOf } from "../../../../runtime/batches/builder.js";
import { schemaOf } from "../../../../src/api/options/schema.js";
import { dataFrame } from "../../../../src/index.js";
import { RunReader, writeRuns } from "../../../../src/io/formats/parquet/runs.js";
import { WRITERS } from "../../../../src/io/formats/registry.js";
import { expandHadoopLz4 } from "../../../../src/io/storage/lz4.js";
import { transformFiles } from "../../../../src/node.js";
import { Choices, choices } from "../../../differential/choices.js";
import { COLUMNS, kernelRows, sample } from "../../../differential/values.js";
import { idLines } from "../../../support/every-type.js";
import { fileOf, folderOf, rowsOf } from "./files.js";

const connect = async () => (await DuckDBInstance.create()).connect();

test.for(["parquet", "arrow", "arrows"])("random tables that are written as %s are read back equal", async (format) => {
  const deep = "deep ARRAY<STRUCT<m: MAP<INT, ARRAY<STRUCT<b: BOOLEAN>>>, s: STRUCT<t: STRING>>>";
  // Parquet has no calendar interval.
  const columns = COLUMNS.filter((column) => format !== "parquet" || column !== "span INTERVAL");
  const type = schemaOf([...columns, deep].join());
  const writer = await WRITERS[format]();
  const property = fc.asyncProperty(
    choices(5000),
    fc.array(fc.integer({ min: 1, max: 12 }), { maxLength: 3 }),
    async (numbers, lengths) => {
      const choose = new Choices(numbers);
      const batches = lengths.map((length) => Array.from({ length }, () => sample(choose, type, false)));
      const encode = writer.encoder(type, {});
      const pieces = [];
      for await (const bytes of writer.assemble(
        batches.map((rows) => encode(vectorOf(type, kernelRows(type, rows)))),
        type,
        {},
      ))
        pieces.push(bytes);
      const expected = dataFrame(batches.flat(), { schema: type }).collect();
      const path = fileOf(`t.${format}`, Buffer.concat(pieces));
      expect(await rowsOf(path, { select: ["* EXCEPT (clock)", "time(clock) AS clock"] })).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
});

test.for([
  ["out.arrow", "ARROW1"],
  ["out.arrows", "\xff\xff\xff\xff"],
])("%s is read by apache-arrow", async ([name, start]) => {
  const path = join(folderOf(), name);
  await transformFiles(fileOf("ids.jsonl", idLines(3000)), path, {
    select: ["int(id) AS n", "array(string(id), NULL) AS s"],
  });
  const bytes = readFileSync(path);
  const table = apache.tableFromIPC(bytes);
  expect(bytes.toString("latin1").startsWith(start)).toBe(true);
  expect([table.numRows, table.batches.length > 1]).toEqual([3000, true]);
  expect(JSON.stringify(table.get(2999))).toBe('{"n":2999,"s":["2999",null]}');
});

/** Columns that repeat, that never do, and that do only in places; with NULLs and empty lists. */
const MIXED = `SELECT i AS id, i % 7 AS few, CASE WHEN i < 20000 THEN i ELSE 0 END AS fading, i / 3 AS x,
  CASE WHEN i % 11 > 0 THEN 'word-' || (i % 500) END AS word, 'key-' || i AS key, i % 3 = 0 AS flag,
  CASE WHEN i % 13 > 0 THEN list_transform(range(i % 5), lambda j: CASE WHEN j <> 2 THEN {n: i + j, s: [j::TEXT]} END) END AS items,
  range(1 + i % 3) AS dense FROM range(60000) t(i)`;

test.for(["PARQUET_VERSION V1", "PARQUET_VERSION V2, COMPRESSION zstd", "COMPRESSION lz4_raw, ROW_GROUP_SIZE 25000"])(
  "DuckDB's Parquet (%s) is the same to DuckDB once it has been through us",
  async (options) => {
    const [duckdb, folder] = [await connect(), folderOf()];
    const [theirs, ours] = ["theirs", "ours"].map((name) => join(folder, `${name}.parquet`));
    await duckdb.run(`COPY (${MIXED}) TO '${theirs}' (${options})`);
    await transformFiles(theirs, ours);
    const differences = `SELECT count(*)::INT, count(*) FILTER (a IS DISTINCT FROM b)::INT FROM '${theirs}' a POSITIONAL JOIN '${ours}' b`;
    expect((await duckdb.runAndReadAll(differences)).getRows()).toEqual([[60000, 0]]);
    const chunks = parquetMetadata(readFileSync(ours)).row_groups[0].columns.map(({ meta_data }) => meta_data);
    expect(chunks.slice(0, 6).map(({ encodings }) => encodings.includes("RLE_DICTIONARY"))).toEqual([
      false,
      true,
      false,
      false,
      true,
      false,
    ]);
    expect(chunks[4].statistics).toMatchObject({ min_value: "word-0", max_value: "word-99", null_count: 5455n });
  },
);

test("runs of integers are read back in any amounts, and can be joined", () => {
  const runs = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constant(1), fc.nat(70))), { size: "medium" });
  const property = fc.property(
    fc.integer({ min: 1, max: 24 }),
    runs,
    fc.nat(200),
    fc.nat(40),
    (width, drawn, cut, step) => {
      const integers = Int32Array.from(drawn.flatMap(([value, count]) => Array(count).fill(value % 2 ** width)));
      const bytes = Buffer.concat(
        [integers.subarray(0, cut), integers.subarray(cut)].map((part) => writeRuns(part, width)),
      );
      const [reader, read] = [new RunReader(bytes, width), new Int32Array(integers.length)];
      for (let at = 0; at < read.length; at += step + 1) {
        const end = Math.min(read.length, at + step + 1);
        expect(reader.read(read, at, end)).toBe(Math.max(...integers.subarray(at, end)));
      }
      expect(read).toEqual(integers);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("Hadoop's LZ4 may have several blocks under one size, or be a bare block", () => {
  const [ab, c] = [
    [0x20, 97, 98],
    [0x10, 99],
  ];
  const framed = [0, 0, 0, 3, 0, 0, 0, 3, ...ab, 0, 0, 0, 2, ...c];
  expect([...expandHadoopLz4(Uint8Array.from(framed), 3)]).toEqual([97, 98, 99]);
  expect([...expandHadoopLz4(Uint8Array.from(ab), 2)]).toEqual([97, 98]);
});
