/** CSV as Spark writes it. */
import { expect, test } from "vitest";
import { folderOf, outcomeOf, rowsOf } from "./files.js";

const partsOf = (...texts: string[]) =>
  folderOf(Object.fromEntries(texts.map((text, i) => [`part-0000${i}-a.csv`, text])));

test.for([
  [["2,Bob\n", "1,Ann\n"]],
  [["Ann,Rome\nBob,Oslo\n", "", "Cy,Bern\nDi,Riga\n"]],
  [["Ann\n", "Ann\n", "Bob\n"]],
  [["2,Bob\n"]],
])("the parts %j have no header", async ([texts]) => {
  await expect(rowsOf(partsOf(...texts))).rejects.toThrow("--no-header");
  const { rows, warnings } = await outcomeOf(partsOf(...texts), { header: false });
  expect([rows.length, warnings]).toEqual([texts.join("").split("\n").length - 1, []]);
});

test("parts that start alike have a header, and so do any under --header", async () => {
  expect(await outcomeOf(partsOf("a\nx\n", "a\ny\n"))).toEqual({ rows: [{ a: "x" }, { a: "y" }], warnings: [] });
  expect(await rowsOf(partsOf("a\nx\n", "b\ny\n"), { header: true })).toEqual([
    { a: "x", b: null },
    { a: null, b: "y" },
  ]);
});

test("a lone part is warned of, unless its first row stands over figures", async () => {
  expect((await outcomeOf(partsOf("Ann,Rome\nBob,Oslo\n"))).warnings).toEqual([expect.stringContaining("--no-header")]);
  expect((await outcomeOf(partsOf("name,age\nBob,7\n"))).warnings).toEqual([]);
});

test.for([
  [String.raw`"a\\b,c"`, String.raw`a\b,c`],
  [String.raw`"x\",y\""`, 'x",y"'],
  [String.raw`"a\\\"b"`, String.raw`a\"b`],
  [String.raw`a\\b`, String.raw`a\\b`],
  [String.raw`"a\b,c"`, String.raw`a\b,c`],
  [String.raw`"e,nd\"`, "e,nd\\"],
  [String.raw`"a""\\b"`, String.raw`a"\\b`],
])("the field %s of a part has Spark's escape, unless it shows the other", async ([field, text]) => {
  expect(await rowsOf(partsOf(`id,text\n1,${field}\n2,z\n`))).toEqual([
    { id: 1, text },
    { id: 2, text: "z" },
  ]);
});
