import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { transformFiles } from "../../../../src/node.js";
import { firesteel } from "../../../support/command-line.js";
import { fileOf, fixture, folderOf, rowsOf } from "./files.js";

const hex = (digits: string) => Buffer.from(digits, "hex");

const LINE = '{"id":1}\n';
/** That line, as the zstd command compresses it. */
const ZSTD = hex("28b52ffd04584900007b226964223a317d0a42a110e6");
const SKIPPABLE_FRAME = hex("502a4d180400000001020304");

test.for([
  ["gzip", "gz", gzipSync(LINE), 1],
  ["deflate", "deflate", deflateSync(LINE), 1],
  ["zstd", "zst", ZSTD, 1],
  ["zstd in many frames", "zst", Buffer.concat(Array(20_000).fill([SKIPPABLE_FRAME, ZSTD]).flat()), 20_000],
] as const)("%s is read, whatever its name, and from a pipe", async ([, extension, bytes, count]) => {
  for (const name of [`in.json.${extension}`, "in.json", "in"])
    expect(await rowsOf(fileOf(name, bytes))).toEqual(Array(count).fill({ id: 1 }));
  expect(firesteel(["run"], { input: bytes }).stdout).toBe(LINE.repeat(count));
});

test("CSV in zstd is read", async () => {
  const bytes = hex("28b52ffd045871000069642c6e616d650a312c416e6e0a05f50a4e");
  expect(await rowsOf(fileOf("in.csv.zst", bytes))).toEqual([{ id: 1, name: "Ann" }]);
});

test("zstd that is cut short, or has any byte of its content changed, is refused", async () => {
  const damaged = [
    ...[1, 4, 8, 16].map((length) => ZSTD.subarray(0, -length)),
    ...[6, 12, 15, 20].map((at) => Buffer.from(ZSTD).fill(0x32, at, at + 1)),
    Buffer.concat([ZSTD, Buffer.from(LINE)]),
  ];
  for (const bytes of damaged) await expect(rowsOf(fileOf("in.json", bytes))).rejects.toThrow("in.json is damaged");
});

test.for([
  ["bzip2", "425a683931415926535951993af8"],
  ["Snappy", "ff060000734e61507059"],
  ["Snappy or LZ4", "0000002c0000002b2c547b226964"],
  ["LZ4", "04224d186440a7"],
  ["xz", "fd377a585a000004"],
  ["ORC", "4f52431100000a061204080250"],
  ["ORC", "4f52430a061204080250"],
  ["Avro", "4f626a0106166176726f"],
  ["a tar archive", `${"61".padEnd(514, "0")}757374617200`],
])("%s is refused by its first bytes", async ([kind, start]) => {
  for (const name of ["in.csv", "in.json", "in"]) {
    await expect(rowsOf(fileOf(name, hex(start)))).rejects.toThrow(kind);
    await expect(rowsOf(fileOf(name, gzipSync(hex(start))))).rejects.toThrow(kind);
  }
  expect(firesteel(["run"], { input: hex(start) })).toMatchObject({ status: 1, stderr: expect.stringContaining(kind) });
});

test.for([
  ["in.csv.snappy", "Snappy"],
  ["in.json.br", "Brotli"],
  ["in.orc", "ORC"],
])("%s, whose first bytes say nothing, is refused by its name", async ([name, kind]) => {
  await expect(rowsOf(fileOf(name, hex("144c69642c6e0a")))).rejects.toThrow(kind);
});

test("what only looks compressed or binary is read as it is", async () => {
  expect(await rowsOf(fileOf("unpacked.json.gz", LINE))).toEqual([{ id: 1 }]);
  expect(await rowsOf(fileOf("in", "ORCID,BZh9\nx,y\n"))).toEqual([{ ORCID: "x", BZh9: "y" }]);
  expect(await rowsOf(fileOf("in.parquet.snappy", readFileSync(fixture("pyarrow/v2.gzip.parquet"))))).toHaveLength(100);
});

test.for([
  ["y.csv.zst", "zstd"],
  ["y.json.bz2", "bzip2"],
  ["y.snappy", "Snappy"],
  ["y.LZ4", "LZ4"],
  ["y.orc", "orc"],
  ["y.avro.gz", "avro"],
  ["y.zip", "zip"],
])("the output %s is refused before the input is looked at", async ([name, kind]) => {
  const folder = folderOf();
  await expect(transformFiles(join(folder, "missing"), join(folder, name))).rejects.toThrow(`cannot write ${kind}`);
  expect(readdirSync(folder)).toEqual([]);
});

test("the name of the file of rejects is held to its codec too", async () => {
  const folder = folderOf({ "in.jsonl": `${LINE}oops\n` });
  const run = (name: string) =>
    transformFiles(join(folder, "in.jsonl"), join(folder, "out"), { rejects: join(folder, name) });
  await expect(run("bad.zst")).rejects.toThrow("cannot write zstd");
  await run("bad.gz");
  expect(JSON.parse(`${gunzipSync(readFileSync(join(folder, "bad.gz")))}`)).toMatchObject({ line: 2, record: "oops" });
});
