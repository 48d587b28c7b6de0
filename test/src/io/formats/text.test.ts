/** Lines of text, the name of a row's file, and tables on a terminal. The lines are those that Spark 4.3.0 reads. */
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { compile } from "../../../../src/index.js";
import { transformFiles } from "../../../../src/node.js";
import { firesteel } from "../../../support/command-line.js";
import { Printed } from "../../../support/printed.js";
import { fileOf, folderOf, outcomeOf, rowsOf } from "./files.js";

const linesOf = async (path, options = {}) =>
  (await rowsOf(path, { inputFormat: "text", ...options })).map(({ value }) => value);

describe("lines of text", () => {
  test.each([
    ["a,b\n{\n", ["a,b", "{"]],
    ["a\r\nb\rc\nd", ["a", "b", "c", "d"]],
    ["\n \n\n", ["", " ", ""]],
    ["\ufeffé\r", ["é"]],
    ["<log>\n</log>\n", ["<log>", "</log>"]],
  ])("%j has the lines %j", async (text, lines) => {
    expect(await linesOf(fileOf("a.log", text))).toEqual(lines);
    expect(await linesOf(fileOf("a.log.gz", gzipSync(text)))).toEqual(lines);
  });

  test.each(["\n", "\r\n", "\r"])(
    "none is lost or repeated in a file of many parts, whose lines end in %j",
    async (end) => {
      const lines = Array.from({ length: 300_000 }, (_, i) => (i % 5 === 0 ? "" : `é line number ${i}`));
      const read = await linesOf(fileOf("a.log", lines.join(end) + end), { threads: 1 });
      expect(read.join("\n") === lines.join("\n")).toBe(true);
    },
  );

  test("one that is not UTF-8 is a bad row, unless the encoding is named", async () => {
    const path = fileOf("a.log", Buffer.concat([Buffer.from("ééé\n"), Buffer.from("caf\xe9\n", "latin1")]));
    await expect(linesOf(path)).rejects.toThrow(/a\.log, line 2: .*--encoding/);
    expect(await linesOf(path, { encoding: "windows-1252" })).toEqual(["Ã©Ã©Ã©", "café"]);
  });

  test("a schema may rename the column, and no more", async () => {
    const path = fileOf("a.log", "x\n");
    expect(await rowsOf(path, { inputFormat: "text", schema: "line STRING" })).toEqual([{ line: "x" }]);
    await expect(linesOf(path, { schema: "value INT" })).rejects.toThrow("one column of STRING");
  });

  test("a log is still guessed to be CSV, but with a warning", async () => {
    const { rows, warnings } = await outcomeOf(fileOf("a.log", "level,text\nINFO,up\n"));
    expect([rows, warnings]).toEqual([
      [{ level: "INFO", text: "up" }],
      [expect.stringContaining("--input-format text")],
    ]);
  });

  test("a statement names them by text, and a pipe may bring them", () => {
    const cwd = folderOf({ "a.log": '{"n": 1}\n' });
    expect(firesteel(["sql", "SELECT parse_json(value):n::int AS n FROM text.`a.log`"], { cwd }).stdout).toBe(
      '{"n":1}\n',
    );
    const piped = firesteel(["run", "--input-format", "text", "-s", "value", "-s", "input_file_name() AS f"], {
      input: "a,b\n",
    });
    expect(piped.stdout).toBe('{"value":"a,b","f":""}\n');
  });
});

describe("input_file_name", () => {
  test.each([
    ["json", '{"a":1}\n'],
    ["csv", "a\n1\n"],
  ])("is the URI of each row's %s file, escaped as Spark escapes it", async (format, text) => {
    const folder = folderOf({ [`a b/l é+#.${format}`]: text, [`c.${format}`]: text });
    const rows = await rowsOf(folder, { select: ["input_file_name() AS f"] });
    expect(rows.map(({ f }) => f)).toEqual([
      `file://${folder}/a%20b/l%20é+%23.${format}`,
      `file://${folder}/c.${format}`,
    ]);
    expect(compile("input_file_name()")()).toBe("");
  });
});

describe("a table", () => {
  async function printed(row, terminal) {
    const stream = Object.assign(new Printed(), terminal);
    await transformFiles(fileOf("a.jsonl", JSON.stringify(row)), stream, { format: "table" });
    return stream.text.trimEnd().split("\n");
  }
  const long = { id: 1, text: "x".repeat(3000) };

  test("is whole where it goes to no terminal", async () => {
    expect((await printed(long, { columns: 80 }))[3]).toBe(`|1  |${long.text}|`);
  });

  test("has its widest column cut to fit a terminal, and says so", async () => {
    const lines = await printed(long, { isTTY: true, columns: 50 });
    expect(lines.slice(3)).toEqual([
      `|1  |${"x".repeat(41)}...|`,
      lines[0],
      "Cut to fit. Pipe the output to see it whole.",
    ]);
  });

  test("leaves out the columns that have no room, and counts wide characters twice", async () => {
    const row = Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`c${i}`, "漢".repeat(30)]));
    const lines = await printed(row, { isTTY: true, columns: 70 });
    expect(lines[3]).toBe(`|${"漢漢漢漢...|".repeat(5)}`);
    expect(lines.at(-1)).toContain("without 4 columns");
  });

  test("that fits is as it would be in a pipe", async () => {
    expect(await printed({ id: 1 }, { isTTY: true, columns: 80 })).toEqual(await printed({ id: 1 }, {}));
  });
});
