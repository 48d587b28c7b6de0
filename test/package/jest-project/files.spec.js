/** In Jest's realm, the buffers and the errors that Node.js gives are of another one. */
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { transformFiles } from "firesteel/node";

const folder = mkdtempSync("files-");

test.each(["parquet", "arrow", "csv"])("a file of %s is written and read back", async (format) => {
  const [input, between, output] = ["in.jsonl", `between.${format}`, "out.jsonl"].map((name) => join(folder, name));
  const lines = '{"n":1,"s":"é","x":0.5}\n{"n":2,"s":"b","x":null}\n';
  writeFileSync(input, lines);
  await transformFiles(input, between);
  await transformFiles(between, output, { where: "s > 'a'" });
  expect(readFileSync(output, "utf8")).toBe(lines);
});

test("a missing file is named", async () => {
  await expect(transformFiles("missing.csv", join(folder, "out.csv"))).rejects.toThrow("Cannot read missing.csv");
});
