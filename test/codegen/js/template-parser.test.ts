import { readdirSync, readFileSync } from "node:fs";
import { parse, parseExpressionAt } from "acorn";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { parseTemplate } from "../../../codegen/js/template-parser.js";
import { nodesIn } from "../../support/estree.js";

function byAcorn(text: string) {
  const tree = parseExpressionAt(text, 0, { ecmaVersion: 2022 });
  return JSON.parse(JSON.stringify(tree, (key, value) => (["start", "end", "raw"].includes(key) ? undefined : value)));
}

function templatesIn(file: string): string[] {
  const source = readFileSync(file, "utf8");
  if (!source.includes("js`")) return [];
  const program = parse(transformSync(source, { loader: "ts" }).code, { ecmaVersion: "latest", sourceType: "module" });
  return [...nodesIn(program)]
    .filter((node) => node.tag?.name === "js")
    .map(({ quasi }) => quasi.quasis.map(({ value }, i) => (i === 0 ? "" : `$${i - 1}`) + value.cooked).join(""));
}

test("every template in the source is parsed as acorn parses it", () => {
  const templates = ["codegen", "src"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(".ts"))
    .flatMap(templatesIn);
  expect(templates.length).toBeGreaterThan(100);
  for (const text of templates) expect(parseTemplate(text), text).toEqual(byAcorn(text));
});

test("any two operators group as in JavaScript", () => {
  const operators = "|| && | ^ & === !== < <= > >= instanceof << >> >>> + - * / % **".split(" ");
  const texts = operators.flatMap((first) => operators.map((second) => `a ${first} b ${second} !c`));
  for (const text of [...texts, "a ? b : c ? d : e = f", "a?.b.c(1.5, [d])[e] ?? -f--", "a += typeof new B(c).d"])
    expect(parseTemplate(text), text).toEqual(byAcorn(text));
});

test("syntax that it does not know is refused, not misread", () => {
  for (const text of ["", "a b", "a == b", "a != b", "(a) => a", "{}", "'a'", "1n", "f(a", "a *= 2", "new A", "()"])
    expect(() => parseTemplate(text), text).toThrow(SyntaxError);
});
