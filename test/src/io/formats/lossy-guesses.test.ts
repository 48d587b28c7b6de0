import { join } from "node:path";
import { expect, test } from "vitest";
import { transformFiles } from "../../../../src/node.js";
import { firesteel } from "../../../support/command-line.js";
import { fileOf, folderOf, outcomeOf } from "./files.js";

test.for([
  ["in.csv", 'id\n"007"\n008\n', /in\.csv: id is inferred as INT.*leading zeros of "007".*--schema/],
  ["in.csv", "n\n1\n-01.5\n", /n is inferred as DOUBLE.*leading zeros of "-01.5"/],
  ["in.csv", "n\n0.1234567890123456789\n", /n is inferred as DOUBLE.*digits of "0.1234567890123456789".*--schema/],
  ["in.csv", "n\n9007199254740993\n0.5\n", /digits of "9007199254740993"/],
  ["in.csv", "n;s\n1234567890123456,78;x\n", /digits of "1234567890123456.78"/],
  ["in.csv", "code\n12E999\n", /digits of "12E999"/],
  ["in.json", '{"xs":[{"unit price": 12345678901234567.89}]}', /xs\.`unit price` is inferred as DOUBLE/],
  ["in.json", "{'xs':[{'p':12345678901234567.89}]}", /xs\.p is inferred as DOUBLE/],
] as const)("%s of %j has one warning", async ([name, text, warning]) => {
  expect((await outcomeOf(fileOf(name, text))).warnings).toEqual([expect.stringMatching(warning)]);
});

test.for([
  ["in.csv", "n\n0\n-0.5\n1.10\n1e5\n0.30000000000000004\n1.500000000000000000000\n", {}],
  ["in.csv", "n\n12345678901234567890123\n", {}],
  ["in.csv", "id\n007\nx\n", {}],
  ["in.csv", "id,n\n007,1\n", { select: ["n"] }],
  ["in.csv", "id\n007\n", { schema: "id INT" }],
  ["in.json", '{"id":"007","n":1.2345678901234568e-7}', {}],
  ["in.json", '{"n":0.1234567890123456789}', { schema: "n DOUBLE" }],
] as const)("%s of %j has none under %j", async ([name, text, options]) => {
  expect((await outcomeOf(fileOf(name, text), options)).warnings).toEqual([]);
});

test.for(["0.1234567890123456789", "9007199254740993"])(
  "%s is noticed after many doubles that lose nothing",
  async (late) => {
    const doubles = Array.from({ length: 5000 }, (_, i) => `${1 / (i + 3)}\n`).join("");
    expect((await outcomeOf(fileOf("in.csv", `n\n${doubles}${late}\n`))).warnings).toEqual([
      expect.stringContaining(late),
    ]);
  },
);

test("a column that folder names give is warned of, if it is used", async () => {
  const folder = folderOf({ "zip=01234/a.csv": "id\n1\n" });
  expect((await outcomeOf(folder)).warnings).toEqual([expect.stringMatching(/zip is inferred as INT.*"01234"/)]);
  expect((await outcomeOf(folder, { select: ["id"] })).warnings).toEqual([]);
});

const MANY_LINES = `id,pad\n${`007,${"x".repeat(200)}\n`.repeat(30_000)}`;

test("a guess that a later line takes back is not warned of", async () => {
  const [folder, warnings] = [folderOf({ "in.csv": `${MANY_LINES}A7,x\n` }), []];
  await transformFiles(join(folder, "in.csv"), join(folder, "out"), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([]);
});

test("the command line warns once on standard error, however many files and threads there are", () => {
  const folder = folderOf({ "a.csv": MANY_LINES, "b.csv": MANY_LINES.replaceAll("007", "008") });
  for (const output of ["-", join(folderOf(), "out")]) {
    const { status, stderr } = firesteel(["run", folder, "-s", "id", "--threads", "2", "-o", output]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^Warning: .*a\.csv: id .*\n$/)]);
  }
});
