/** What the build does to the source, and that none of it is left to do when the package is loaded. */
import { readdirSync, readFileSync } from "node:fs";
import * as runtime from "firesteel/runtime";
import { expect, test } from "vitest";
import * as nodes from "../../codegen/js/nodes.js";
import { expand } from "../../scripts/plugins/expand-templates.js";
import { UNUSED_SYNTAX } from "../../scripts/plugins/prune-astring.js";
import { CATALOGUE } from "../../src/api/catalogue.js";
import { bundled } from "../support/bundles.js";

test("a template becomes code that makes its nodes, with its holes in their order", () => {
  const pieces = expand(["", " < 1n ? /a/g : ", ""]);
  const node = new Function("$nodes", "a", "b", `return ${pieces[0]}a${pieces[1]}b${pieces[2]}`)(
    nodes,
    "first",
    "second",
  );
  expect(node).toMatchObject({
    type: "ConditionalExpression",
    test: { left: "first", operator: "<", right: { value: 1n } },
    consequent: { value: /a/g },
    alternate: "second",
  });
});

test.each([[["a b"]], [["a +"]], [["'", "'"]], [["a", ""]]])("the template %j is refused", (texts) => {
  expect(() => expand(texts)).toThrow(SyntaxError);
});

test("compile carries neither a JavaScript parser nor any function's manual", () => {
  const { code, sources } = bundled('export { compile } from "firesteel";');
  expect(sources.filter((file) => /acorn|\.data\.ts|catalogue/.test(file))).toEqual([
    "src/api/options/family-names.data.ts",
  ]);
  const texts = [...CATALOGUE.values()].flatMap(({ doc, example }) => [doc.slice(0, 30), example[0]]);
  expect(texts.filter((text) => text.length > 20 && code.includes(text))).toEqual([]);
});

test.each(["", "/core", "/functions", "/runtime"])(
  "firesteel%s does nothing as it loads that a bundler must keep",
  (path) => {
    const name = path === "/functions" ? "col" : "FiresteelError";
    const { sources } = bundled(`export { ${name} } from "firesteel${path}";`);
    expect(sources.filter((file) => /node_modules|codegen|families|resolve/.test(file))).toEqual([]);
  },
);

test("each kernel keeps its name, by which generated code calls it", () => {
  expect(Object.entries(runtime).filter(([name, kernel]) => kernel.name !== name)).toEqual([]);
});

test("all the entry points, the command line and its workers share one copy of the runtime", () => {
  const maps = readdirSync("dist", { recursive: true }).filter((file) => file.endsWith(".js.map"));
  const sourcesOf = (file) => JSON.parse(readFileSync(`dist/${file}`, "utf8")).sources;
  expect(maps.flatMap(sourcesOf).filter((file) => file.endsWith("runtime/limits.ts"))).toHaveLength(1);
});

test("nothing that generates code names syntax whose printer was taken out of astring", () => {
  // `lambdas` reads the syntax of a caller's functions, and prints none of it.
  const chunks = readdirSync("dist/chunks").filter((name) => name.endsWith(".js") && !/^(astring|lambdas)/.test(name));
  const code = chunks.map((name) => readFileSync(`dist/chunks/${name}`, "utf8")).join();
  expect(UNUSED_SYNTAX.filter((type) => code.includes(`\`${type}\``))).toEqual([]);
  expect(code).toContain("`SwitchStatement`");
  expect(readFileSync("dist/chunks/astring.js", "utf8")).not.toContain("YieldExpression(");
});
