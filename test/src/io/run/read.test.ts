import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { col } from "../../../../src/functions.js";
import { type FileOptions, inferFileSchema, readFiles } from "../../../../src/node.js";
import { scratchFolder } from "../../../support/scratch-folder.js";

async function rowsOf(content: string | Uint8Array, options?: FileOptions, name = "in.json"): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const row of readFiles(scratchFolder({ [name]: content })(name), options)) rows.push(row);
  return rows;
}

const LINES = '{"id":1,"name":"Zoë"}\n{"id":9007199254740993,"name":null}\n';
const ROWS = [
  { id: 1, name: "Zoë" },
  { id: 9007199254740993n, name: null },
];

test.each<[string, string | Uint8Array]>([
  ["JSON Lines", LINES],
  ["no last newline", LINES.trim()],
  ["CRLF and blank lines", `\r\n${LINES.replaceAll("\n", "\r\n \r\n")}`],
  ["bare carriage returns", LINES.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${LINES}`],
  ["UTF-16", Buffer.from(`\ufeff${LINES}`, "utf16le")],
  ["Windows-1252", Buffer.from(LINES, "latin1")],
  ["gzip", gzipSync(LINES)],
  ["an array", `[${LINES.replace("\n", ",\n")}]`],
  ["objects over many lines", LINES.replace(/[{,]/g, "$&\n  ")],
])("a file with %s gives the same rows, whatever its name", async (_, content) => {
  for (const name of ["in.json", "in.jsonl", "in"]) expect(await rowsOf(content, {}, name)).toEqual(ROWS);
});

test("rows are given in the forms that the option output asks for", async () => {
  expect(await rowsOf(LINES, { output: "json" })).toEqual([ROWS[0], { id: "9007199254740993", name: null }]);
});

test.each<[string | Uint8Array, FileOptions, RegExp]>([
  ['{"a":1}\n\n{"a":\n', {}, /in\.json, line 3: Not valid JSON/],
  ['{"a":1\n{"a":2}\n', {}, /line 1: Not valid JSON/],
  ["nonsense\n", { select: ["a"] }, /line 1: Not valid JSON/],
  ['[\n{"a":1},\n{"a":2},\n', {}, /line 4: Not valid JSON: it ends too soon/],
  ['[\n{"a":\n1},\n5]', {}, /line 4: Expected an object, got 5/],
  ['{"xs":[{"q":1},{"q":"7"}]}', { schema: "xs ARRAY<STRUCT<q: INT>>" }, /line 1: xs\[1\]\.q: expected INT, got "7"/],
  ['{"a":1}\n{"a":0}', { select: ["1 / a"] }, /line 2: Division by zero.*\n {2}1 \/ a\n {2}\^{5}/],
  [Buffer.concat([Buffer.from('{"a":"ééé"}\n'), Buffer.from('{"a":"é"}', "latin1")]), {}, /line 2: .*--encoding/],
  [gzipSync(LINES).subarray(0, 30), {}, /cut short/],
  [LINES, { selct: [] } as FileOptions, /no option options\.selct/],
  [LINES, { threads: 0 }, /options\.threads: expected a whole number/],
])("a fault is named by its cause and place: %#", async (content, options, message) => {
  await expect(rowsOf(content, options)).rejects.toMatchObject({
    name: "FiresteelError",
    message: expect.stringMatching(message),
  });
});

test("an empty file has no rows, whatever is asked of it", async () => {
  expect(await rowsOf("", { select: ["a"] })).toEqual([]);
  expect(await rowsOf("[]", { select: ["a"] })).toEqual([]);
});

test("a field that is passed over is one that no expression can see", async () => {
  const text = '{"xs":[{"a":1,"b":"x"},{"a":1,"b":"y"}],"s":{"a":2,"b":"z"}}';
  for (const [expression, value] of [
    ["xs.a", [1, 1]],
    ["size(array_distinct(xs))", 2],
    ["xs[0] = xs[1]", false],
    ["size(map(xs[0], 1, xs[1], 2))", 2],
    ["coalesce(s, xs[0]).b", "z"],
    ["filter(xs, x -> x.a = 1)[1]", { a: 1, b: "y" }],
    ["CAST(s AS STRUCT<p: INT, q: STRING>).q", "z"],
  ] as const) {
    expect(await rowsOf(text, { select: [`${expression} AS v`], backend: "cross-check" })).toEqual([{ v: value }]);
  }
});

test("Columns, parameters, generators and the caller's functions all apply", async () => {
  const functions = { twice: { params: ["BIGINT"], returns: "BIGINT", call: (n: number) => n * 2 } };
  const options = {
    select: ["explode(array(twice(id), :k)) AS n"],
    where: col("id").lt(5),
    params: { k: 7 },
    functions,
  };
  expect(await rowsOf(LINES, options)).toEqual([{ n: 2 }, { n: 7 }]);
});

test("a schema is merged over files, and ends with what folder names give", async () => {
  const at = scratchFolder({
    "day=1/a.json": '{"x":1}',
    "day=2/b.json.gz": gzipSync('{"x":1.5,"y":[]}'),
    _SUCCESS: "",
  });
  expect(String(await inferFileSchema(at()))).toBe("STRUCT<x: DOUBLE, y: ARRAY<STRING>, day: INT>");
});

test("a folder's column takes the place of the file's, and need not be in the file that a schema describes", async () => {
  const at = scratchFolder({ "json/k=007/a.json": '{"K":"own","x":1}', "csv/k=007/a.csv": "x\n1\n" });
  expect(String(await inferFileSchema(at("json")))).toBe("STRUCT<k: INT, x: BIGINT>");
  expect((await readFiles(at("csv"), { schema: "x INT, k STRING" }).next()).value).toEqual({ x: 1, k: "007" });
});

test("a declared DATE is read in any spelling that is not ambiguous, and else by its pattern", async () => {
  const options = { schema: "ds ARRAY<DATE>" };
  const clear = '{"ds":["2024-01-31","31/01/2024","1/31/2024","31-01-2024","31 Jan 2024","2024/01/31"]}';
  expect(await rowsOf(clear, options)).toEqual([{ ds: new Array(6).fill("2024-01-31") }]);
  const unclear = '{"ds":["01-02-2024"]}';
  await expect(rowsOf(unclear, options)).rejects.toThrow(/line 1: ds\[0\]: expected DATE.*--date-format/);
  expect(await rowsOf(unclear, { ...options, dateFormat: "dd-MM-yyyy" })).toEqual([{ ds: ["2024-02-01"] }]);
});

test("limits raise the depth that JSON may have, and do not lower it", async () => {
  const nested = (depth: number) => `{"id":1,"a":${"[".repeat(depth)}${"]".repeat(depth)}}\n`;
  const select = ["id", "size(a) AS n"];
  await expect(rowsOf(nested(300), { select })).rejects.toThrow(/line 1: .*maxDepth is 256/);
  expect(await rowsOf(nested(300), { select, limits: { maxDepth: 400 } })).toEqual([{ id: 1, n: 1 }]);
  expect(await rowsOf(nested(100), { select: ["id"], limits: { maxDepth: 10 } })).toEqual([{ id: 1 }]);
  for (const depth of [3000, 100_000])
    await expect(rowsOf(nested(depth), { limits: { maxDepth: 1e6 } })).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
});
