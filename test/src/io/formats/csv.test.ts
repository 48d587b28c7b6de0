import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { type FileOptions, inferFileSchema, transformFiles } from "../../../../src/node.js";
import { fileOf, folderOf, rowsOf } from "./files.js";

type Case = [content: string | Uint8Array, expected: object[] | RegExp, options?: FileOptions];

/** One test of files, each with its rows or with the message that refuses it. */
function rule(name: string, cases: Case[]) {
  test(name, async () => {
    for (const [content, expected, options] of cases) {
      const rows = expect(rowsOf(fileOf("in.csv", content), options), String(content));
      await (expected instanceof RegExp ? rows.rejects.toThrow(expected) : rows.resolves.toEqual(expected));
    }
  });
}

const CLEAN = "name,price\nZoë €,1.5\nBo,1234.5\n";
const ROWS = [
  { name: "Zoë €", price: 1.5 },
  { name: "Bo", price: 1234.5 },
];
const bytes = (text: string) => Buffer.from(text, "latin1");

test("a column has the type that Spark infers, in whichever order its values come", async () => {
  const cases = [
    ["1 +5 007", "INT"],
    ["1 2147483648", "BIGINT"],
    ["1 99999999999999999999999", "DECIMAL(23,0)"],
    ["1.5 99999999999999999999999", "DOUBLE"],
    ["1e5 .5 NaN -Inf", "DOUBLE"],
    ["True fAlse", "BOOLEAN"],
    ["true 1", "STRING"],
    ["2024-02-29", "DATE"],
    ["2024-02-29 2024-02-29T10:00:00+05:30", "TIMESTAMP"],
    ["2024-02-29 5", "STRING"],
    ["2023-02-29", "STRING"],
    ["29/02/2024", "STRING"],
    ['""', "STRING"],
  ];
  for (const [values, type] of cases) {
    for (const cells of [values.split(" "), values.split(" ").reverse()]) {
      const schema = await inferFileSchema(fileOf("in.csv", `v\n${cells.join("\n")}\n`));
      expect(String(schema), values).toBe(`STRUCT<v: ${type}>`);
    }
  }
});

rule("quotes hold delimiters, quotes, line ends and spaces", [
  ['a,b\n"x,""y""\r\nz"," "', [{ a: 'x,"y"\r\nz', b: " " }]],
  ['a,b\n5" disk,"Big" Joe\n', [{ a: '5" disk', b: '"Big" Joe' }]],
  ['a, b\nx, "y, z" \n', [{ a: "x", b: "y, z" }]],
  ['a,b\n"C:\\",x\n', [{ a: "C:\\", b: "x" }]],
  ['a,b\n"say \\"x, y\\"","\\\\"\n', [{ a: 'say "x, y"', b: "\\" }]],
  ['a\n""\n\nx\n', [{ a: null }, { a: "x" }]],
  ["a\n\ufeff\n\ufeffx\n", [{ a: "\ufeff" }, { a: "\ufeffx" }]],
]);

rule("any common encoding gives the clean file's rows, and another is named", [
  [`\ufeff${CLEAN}`, ROWS],
  [Buffer.from(`\ufeff${CLEAN}`, "utf16le"), ROWS],
  [Buffer.from(CLEAN, "utf16le").swap16(), ROWS],
  [bytes(CLEAN.replace("€", "\x80")), ROWS],
  [gzipSync(CLEAN), ROWS],
  [bytes("a\n\xcc\xee\xf1\xea\xe2\xe0\n"), /in\.csv is neither UTF-8 nor .*--encoding/],
  [bytes("a\n\xcc\xee\xf1\xea\xe2\xe0\n"), [{ a: "Москва" }], { encoding: "windows-1251" }],
  [bytes("a\n\xc3\xa9\xc3\xa9\nZo\xeb\n"), /in\.csv, line 3: the text is not valid UTF-8/],
]);

rule("line ends, blank lines and padding make no difference", [
  ...["\r\n", "\r", "\n\n", "\n  \n", " \n", ",\n"].map((end): Case => [CLEAN.replaceAll("\n", end), ROWS]),
  [CLEAN.replace("\n", "\r\n").trimEnd(), ROWS],
  [`${CLEAN},\n,\n`, ROWS],
  [CLEAN.replaceAll(",", " , "), ROWS],
  ["a,b\n x,1\n,\n", [{ a: " x" }, { a: null }], { verbatim: true, select: ["a"] }],
]);

rule("the delimiter and the decimal mark are found", [
  ...[";", "\t", "|"].map((delimiter): Case => [CLEAN.replaceAll(",", delimiter), ROWS]),
  ["name;price\nZoë €;1,5\nBo;1.234,5\n", ROWS],
  [`sep=:\n${CLEAN.replaceAll(",", ":")}`, ROWS],
  ["tags\na|b\nc|d\n", [{ tags: "a|b" }, { tags: "c|d" }]],
  ["a\tb\nx\t1,234\n", [{ a: "x", b: "1,234" }]],
  ["a\tb\nx\t1,234\n", [{ a: "x", b: 1234 }], { decimalMark: "." }],
  ["a;b\n1.5;1,2\n", [{ a: 1.5, b: "1,2" }]],
]);

rule("titles above the header are passed over", [
  ...["Prices\n", "Prices,\n,\n", "Prices\nof 2024\n\n", "# from\n# to\n"].map((title): Case => [title + CLEAN, ROWS]),
  [`a,b,"c\n${CLEAN}`, ROWS, { skipLines: 1 }],
]);

rule("columns are named as in Spark", [
  ["a,A,,b\n1,2,3,4\n", [{ a0: 1, A1: 2, _c2: 3, b: 4 }]],
  ["land,2023,2024\nDE,1,2\n", [{ land: "DE", 2023: 1, 2024: 2 }]],
  ["land,1/22/20\nDE,1\n", [{ land: "DE", "1/22/20": 1 }]],
  [",0\n0,5\n", [{ _c0: 0, 0: 5 }]],
  ["1,x\n", [{ _c0: 1, _c1: "x" }], { header: false }],
  ["1,x\n", [{ n: 1, s: "x" }], { header: false, schema: "n INT, s STRING" }],
  ["NAME , Price\nZoë €,1.5\nBo,1234.5", ROWS, { schema: "price DOUBLE, name STRING" }],
]);

rule("what is in doubt is refused with its line and its cause", [
  ["1,x\n2,y\n", /line 1.*looks like data.*--no-header/],
  ["1,x\n", /line 1.*looks like data.*--no-header/],
  ["Who,,Sums\nid,name,n\n1,x,2\n3,y,4\n", /line 2.*second header.*--skip-lines 1/],
  ["name,mass\n,kg\nx,1\ny,2\n", /line 2.*units/],
  [`${CLEAN}Total,1236\n`, /line 4.*totals/s],
  ['Title\n\na,b\n"x\ny",1\n\n1,2,3\nz,3\nz,4\n', /line 7.*has 3 fields/s],
  ['a,b\n1,2\n3,"x\n', /line 3.*never closed/s],
  ["a;b\n1;x\n2\n3\n", /line 3.*has 1 field/],
  ["PK\x03\x04", /not CSV.*Excel workbook/],
  [CLEAN, /no column cost/, { schema: "cost DOUBLE" }],
  ["a,b\nx,n/a\n", /line 2.*b: "n\/a" is not a valid INT.*--null-value/s, { schema: "b INT" }],
  ["a,b\nx,\n", /line 2.*b: .*NOT NULL/s, { schema: "b INT NOT NULL" }],
]);

const DAY = { schema: "d DATE" };
const days = (...texts: string[]) => texts.map((d) => ({ d }));

rule("a DATE is read in any spelling that has one meaning", [
  ['d\n2024/02/01\n01.02.2024\n1 Feb 2024\n"February 1, 2024"\n', days(...Array(4).fill("2024-02-01")), DAY],
  ["d\n01/02/2024\n31/01/2024\n", days("2024-02-01", "2024-01-31"), DAY],
  ["d\n1/2/2024\n1/31/2024\n", days("2024-01-02", "2024-01-31"), DAY],
  ["d\n01/02/2024\n", /line 2.*--date-format/s, DAY],
  ["d\n45322\n", /line 2.*--date-format/s, DAY],
  ["d\n01/02/2024\n", days("2024-02-01"), { dateFormat: "dd/MM/yyyy" }],
]);

test("a file of many parts is cut between records, and its last line counts as much as its first", async () => {
  const count = 60_000;
  const lines = Array.from({ length: count }, (_, i) => `${i};"line\r\n;""${i}"" of a text that takes some room"\r\n`);
  const content = `n;text\r\n${lines.join("")}0,5;Zo\xeb\r\n`;
  const rows = await rowsOf(fileOf("in.csv", bytes(content)));
  expect(rows.pop()).toEqual({ n: 0.5, text: "Zoë" });
  expect(rows).toEqual(lines.map((_, n) => ({ n, text: `line\r\n;"${n}" of a text that takes some room` })));
  await expect(rowsOf(fileOf("in.csv", `${content}1\r\n`))).rejects.toThrow(`line ${2 * count + 3}`);
});

test.for([
  ["1,2.5,,7,", "v"],
  ["1,two,,7,", "v"],
  ["1,3000000000,,7,", "v * 2"],
  ["1,1,5,7,", "z + 1"],
  ["1,2.5,,7,", "typeof(v)"],
  ["1,1,,7.5,", "*"],
  ["1,1,,7,extra", "*"],
  ["1,1,,7,extra", "_c4"],
  ["1,two,,seven,extra", "id"],
])("the late line %s under %s gives the file that types inferred beforehand give", async ([late, expression]) => {
  const input = fileOf("in.csv", `id,v,z,w,\n${`1,1,,${"0".repeat(100)}7,\n`.repeat(25_000)}${late}\n`);
  const [guessed, told] = ["guessed", "told"].map((name) => join(folderOf(), `${name}.jsonl`));
  await transformFiles(input, guessed, { select: [expression] });
  await transformFiles(input, told, { select: [expression], schema: await inferFileSchema(input) });
  expect(readFileSync(guessed).equals(readFileSync(told))).toBe(true);
});

test("types are inferred as a run goes, and a column that is not in use cannot make it start again", async () => {
  const input = fileOf("in.csv", `id,w\n${`1,${"0".repeat(100)}7\n`.repeat(25_000)}2,seven\n`);
  const stagesFor = async (select) => {
    const stages = new Set();
    await transformFiles(input, join(folderOf(), "out.csv"), { select, onProgress: ({ stage }) => stages.add(stage) });
    return [...stages];
  };
  expect(await stagesFor(["id"])).toEqual(["reading"]);
  expect(await stagesFor(["w"])).toEqual(["reading", "inferring"]);
});

test("text that a spreadsheet would run is written as text, unless that is turned off", async () => {
  const input = fileOf("in.jsonl", '{"=s":"=1+1","n":-1}\n{"=s":"-5"}\n{"=s":"@a,b"}\n{"=s":""}\n{}\n');
  const output = join(folderOf(), "out.csv");
  await transformFiles(input, output);
  expect(readFileSync(output, "utf8")).toBe(`'=s,n\n'=1+1,-1\n-5,\n"'@a,b",\n"",\n"",\n`);
  await transformFiles(input, output, { escapeFormulas: false, format: "tsv" });
  expect(readFileSync(output, "utf8")).toMatch(/^=s\tn\n=1\+1\t-1\n/);
});

test("a U+FEFF at the start of a part is kept, as any other character is", async () => {
  const path = fileOf("in.csv", `a,b\n${`\ufeff${"x".repeat(999)},1\n`.repeat(5000)}`);
  expect(await rowsOf(path, { select: ["length(a) AS n"] })).toEqual(Array(5000).fill({ n: 1000 }));
});

test("a quoted field may be 12 MB long, with line ends in it", async () => {
  const path = fileOf("in.csv", `a,b\r\n1,"${"x y\r\n".repeat(2.4e6)}"\r\n2,z\r\n`);
  expect(await rowsOf(path, { select: ["length(b) AS n"] })).toEqual([{ n: 12e6 }, { n: 1 }]);
});
