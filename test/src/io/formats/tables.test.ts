/** Folders that are tables, whose logs say which of their files count. */
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderOf, outcomeOf, rowsOf } from "./files.js";

const ROW = '{"id":1}\n';

describe.for([
  ["a Delta table", "_delta_log/00000000000000000000.json"],
  ["a Hudi table", ".hoodie/hoodie.properties"],
  ["an Iceberg table", "metadata/00001-a.metadata.json"],
])("%s", ([kind, mark]) => {
  const lake = () => folderOf({ [`t/${mark}`]: ROW, "t/data/k=1/a.json": ROW, "t/data/k=1/b.json": ROW });

  test.for(["", "t", "t/data/k=1", "t/*", "t/data/*/*.json"])(
    "is refused by name when it is reached by '%s'",
    async (path) => {
      await expect(rowsOf(join(lake(), path))).rejects.toThrow(new RegExp(`/t is ${kind}.*--remote`));
    },
  );

  test("is refused through a link", async () => {
    const link = join(folderOf(), "link");
    symlinkSync(join(lake(), "t/data/k=1"), link);
    await expect(rowsOf(link)).rejects.toThrow(kind);
  });

  test("gives files that are named by themselves, with one warning", async () => {
    const folder = join(lake(), "t/data/k=1");
    expect(await outcomeOf([join(folder, "a.json"), join(folder, "b.json")])).toEqual({
      rows: [{ id: 1 }, { id: 1 }],
      warnings: [expect.stringContaining(kind)],
    });
  });

  test("has a log that can be read as any file", async () => {
    expect(await outcomeOf(join(lake(), "t", mark))).toEqual({ rows: [{ id: 1 }], warnings: [] });
  });
});

test("a folder that is merely called metadata marks no table", async () => {
  expect(await rowsOf(folderOf({ "metadata/a.json": ROW, "b.json": ROW }))).toHaveLength(2);
});

describe("a streaming sink", () => {
  const log = (...names: string[]) =>
    ["v1", ...names.map((name) => JSON.stringify({ path: `s3a://moved/k=1/${name}`, action: "add" }))].join("\n");
  const sink = (logs: Record<string, string>) =>
    folderOf({
      ...Object.fromEntries(Object.entries(logs).map(([name, text]) => [`_spark_metadata/${name}`, text])),
      ...Object.fromEntries(["a", "b c", "d", "e"].map((name) => [`k=1/${name}.json`, `{"name":"${name}"}`])),
      "other/f.json": '{"name":"f"}',
    });
  const LOGS = {
    0: log("e.json"),
    "9.compact": log("a.json"),
    10: log(),
    11: log("b%20c.json"),
    ".12.tmp": log("d.json"),
  };

  test.for(["", "k=1", "k=1/*.json"])("gives the committed files when it is reached by '%s'", async (path) => {
    expect(await outcomeOf(join(sink(LOGS), path), { select: ["name"] })).toEqual({
      rows: [{ name: "a" }, { name: "b c" }],
      warnings: [expect.stringContaining("_spark_metadata does not list as committed")],
    });
  });

  test("gives a file that is named by itself, with a warning", async () => {
    expect(await outcomeOf(join(sink(LOGS), "k=1/d.json"))).toEqual({
      rows: [{ name: "d" }],
      warnings: [expect.stringContaining("streaming sink")],
    });
  });

  test("has no say over a subfolder that is no partition", async () => {
    expect(await outcomeOf(join(sink(LOGS), "other"))).toEqual({ rows: [{ name: "f" }], warnings: [] });
  });

  test.for([
    [{ 0: log(), 2: log() }, /_spark_metadata lacks batch 1/],
    [{ 0: "v2" }, /_spark_metadata\/0 is damaged/],
    [{ 0: 'v1\n{"pa' }, /_spark_metadata\/0 is damaged/],
  ] as const)("is refused if its log is not whole: %#", async ([logs, message]) => {
    await expect(rowsOf(sink(logs))).rejects.toThrow(message);
  });
});
