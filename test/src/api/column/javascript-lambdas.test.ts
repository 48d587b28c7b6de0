import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { arrow, col, transform } from "../../../../src/functions.js";
import { compile } from "../../../../src/index.js";

/** From text, so that no tool rewrites the function before `arrow` reads it. */
const read = (source: string, values?: object) => arrow(new Function(`return ${source}`)(), values);

test.each([
  ["(x, i) => (x + i) * -2", "(x, i) -> (x + i) * -2"],
  ["(x) => x ** 2 / 0.5 >= 1e3 && !(x === 1n)", "x -> pow(x, 2) / 0.5D >= 1000 AND NOT x = 1L"],
  ["(x) => x === null || undefined != x.a", "x -> x IS NULL OR x.a IS NOT NULL"],
  [
    "(x) => x < 0 ? 'low' : x > 9 ? 'high' : null",
    "x -> CASE WHEN x < 0 THEN 'low' WHEN x > 9 THEN 'high' ELSE NULL END",
  ],
  ["(x) => x?.a[0]['b'] ?? 0", "x -> coalesce(x.a[0]['b'], 0)"],
  [`(x) => \`#\${x}\``, "x -> concat('#', CAST(x AS STRING))"],
  ["(x) => ({ x, 'a b': [x, 1] })", "x -> named_struct('x', x, 'a b', array(x, 1))"],
  ["function (x) { return ~x >>> 1; }", "x -> ~x >>> 1"],
  ["(e,E,$)=>[!0,!1,void 0,e+E+$]", "(e, E2, x) -> array(true, false, NULL, e + E2 + x)"],
])("%s is %s", (source, sql) => {
  expect(String(read(source))).toBe(sql);
});

test.each([
  ["(x) => Math.abs(x)", "call expression"],
  ["(x) => typeof x", "typeof operator"],
  ["(x) => 'a' in x", "in operator"],
  ["(x) => (x += 1)", "assignment expression"],
  ["(x) => [...x]", "spread element"],
  ["(x) => /a/", "regular expression"],
  ["({ a }) => a", "object pattern"],
  ["(x) => { const y = x; return y; }", "variable declaration"],
  ["async (x) => x", "async function"],
  ["Math.abs", "built-in function"],
  ["(x) => x + constructor", "constructor is not a parameter"],
])("%s is refused: %s", (source, name) => {
  expect(() => read(source, { k: 1 })).toThrow(name);
});

test("an outside value may be a Column, which no parameter hides", () => {
  const shifted = transform("xs", read("(x) => x * k + offset", { k: 10, offset: col("x") }));
  expect(compile(shifted, { schema: "xs ARRAY<INT>, x INT" })({ xs: [1, 2], x: 5 })).toStrictEqual([15, 25]);
});

/** The default export of a module that imports the Column API as F, once it is bundled and minified. */
function minified(body: string) {
  const contents = `import * as F from "./functions.js"; ${body}`;
  const resolveDir = fileURLToPath(new URL("../../../../src", import.meta.url));
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    globalName: "bundle",
  });
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("catalogue"))).toStrictEqual([]);
  return new Function(`${outputFiles[0].text}; return bundle.default`)();
}

test("a bundle holds none of the catalogue, and survives a minifier", () => {
  const make = minified(`export default (low, high) => [
    F.transform("xs", (value, index) => value.plus(index)),
    F.transform("xs", F.arrow((value) => [value > low, true, value === undefined, value < Infinity], { low })),
    F.transform("xs", F.arrow((value) => value > low && value < high, () => ({ high, low }))),
  ]`);
  const results = make(1, 3).map((column) => compile(column, { schema: "xs ARRAY<INT>" })({ xs: [1, 2] }));
  expect(results).toStrictEqual([
    [1, 3],
    [
      [false, true, false, true],
      [true, true, false, true],
    ],
    [false, true],
  ]);
});

test("several renamed values in an object are refused, since nothing tells which is which", () => {
  const make = minified("export default (low, high) => F.arrow((x) => x > low && x < high, { low, high })");
  expect(() => make(1, 3)).toThrow("() => ({ low, high })");
});
