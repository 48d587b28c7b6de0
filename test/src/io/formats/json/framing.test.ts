import { expect, test } from "vitest";
import { unfoldedLines } from "../../../../../src/io/formats/json/framing.js";
import { type Lines, linesInRange } from "../../../../../src/io/formats/lines.js";
import { scratchFolder } from "../../../../support/scratch-folder.js";

test("each line belongs to one range, wherever the ranges are cut", async () => {
  for (const text of ["a\nbb\n\ncccccccc\nd\n", "\naa\r\nno end", `a\n${"long".repeat(9000)}\nb`]) {
    const path = scratchFolder({ file: text })("file");
    for (const size of text.length < 99 ? [1, 2, 3, 5, 99] : [999]) {
      let whole = "";
      for (let start = 0; start < text.length; start += size)
        whole += (await linesInRange(path, start, Math.min(start + size, text.length), start === 0)).bytes;
      expect(whole).toBe(text.endsWith("\n") ? text : `${text}\n`);
    }
  }
});

test("documents unfold to the same records and lines, wherever the chunks are cut", async () => {
  const text = '[\n {"a": "]}\\"\\\\",\n  "b": [1]},\n 7, "x,y"\n]\n{"c":\n2}{"d":3}';
  for (const size of [1, 2, 7, 99]) {
    async function* chunks() {
      for (let at = 0; at < text.length; at += size) yield Buffer.from(text.slice(at, at + size));
    }
    const blocks: Lines[] = [];
    for await (const block of unfoldedLines(chunks())) blocks.push(block);
    expect(blocks.map(({ bytes }) => bytes).join("")).toBe(
      '{"a": "]}\\"\\\\",\r  "b": [1]}\n7\n"x,y"\n{"c":\r2}\n{"d":3}\n',
    );
    expect(blocks.flatMap(({ starts }) => starts)).toEqual([1, 3, 3, 5, 6]);
  }
});
