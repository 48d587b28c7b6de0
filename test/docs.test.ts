/**
 * Runs the examples of each page in order, on the built package.
 *
 * - A `js` block is a whole module. A statement followed by `// => value` must have that value.
 * - A `ts` block that imports from the package is such a module too, and must also pass the type checker.
 * - A block with `file=PATH` after its language is written there. If the project has that file, it must be the same.
 * - A `console` block holds `$ command` lines, each followed by exactly what it prints.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Comment, parse } from "acorn";
import { expect, test } from "vitest";
import { nodesIn } from "./support/estree.js";
import { compileTypeScript, projectCopy, shell } from "./support/project-copy.js";

const PAGES = [".", "docs"].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => (folder === "." ? name === "README.md" : name.endsWith(".md")))
    .map((name) => `${folder}/${name}`),
);

const BLOCK = /^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms;

/** The module with a check for each `// =>`. It fails too if a check is never reached. */
function withChecks(code: string) {
  const comments: Comment[] = [];
  const nodes = [...nodesIn(parse(code, { ecmaVersion: "latest", sourceType: "module", onComment: comments }))];
  const claims = comments.filter(({ value }) => value.startsWith(" => "));
  const checked = claims.reduceRight((text, { start, value }, i) => {
    const end = code.slice(0, start).trimEnd().length;
    const statement = nodes.find(
      (node) => node.end === end && /^(ExpressionStatement|VariableDeclaration)$/.test(node.type),
    );
    if (!statement) throw new Error(`No statement comes just before //${value}`);
    const [from, subject] = statement.expression
      ? [statement.start, statement.expression]
      : [end, statement.declarations[0].id];
    const check = `$assert.deepStrictEqual((${code.slice(subject.start, subject.end)}), ${value.slice(4)}\n); $reached.add(${i});`;
    return `${text.slice(0, from)};${check}${text.slice(end)}`;
  }, code);
  return `import $assert from "node:assert"; const $reached = new Set();
${checked}
$assert.equal($reached.size, ${claims.length}, "A check was never reached.");`;
}

function runModule(code: string, cwd: string) {
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd,
    input: withChecks(code),
    encoding: "utf8",
  });
  return status === 0 ? "" : stderr;
}

function checkTypeScript(code: string, cwd: string) {
  writeFileSync(join(cwd, "example.ts"), code);
  expect.soft(compileTypeScript(cwd, "example.ts"), code).toBe("");
  expect.soft(runModule(readFileSync(join(cwd, "example.js"), "utf8"), cwd), code).toBe("");
}

function checkSession(session: string, cwd: string) {
  const [before, ...exchanges] = session.split(/^\$ /m);
  expect(before, "a console block begins with a command").toBe("");
  for (const exchange of exchanges) {
    const [command] = exchange.match(/^(?:.*\\\n)*.*\n/) as RegExpMatchArray;
    expect.soft(shell(command, cwd).trimEnd(), command).toBe(exchange.slice(command.length).trimEnd());
  }
}

test.each(PAGES)("the examples in %s do as they say", (page) => {
  const cwd = projectCopy();
  for (const [, language, file, text] of readFileSync(page, "utf8").matchAll(BLOCK)) {
    if (file && existsSync(file)) expect.soft(text).toBe(readFileSync(file, "utf8"));
    else if (file) writeFileSync(join(cwd, file), text);
    if (language === "js") expect.soft(runModule(text, cwd), text).toBe("");
    if (language === "ts" && text.includes('from "firesteel')) checkTypeScript(text, cwd);
    if (language === "console") checkSession(text, cwd);
  }
});

test("a wrong value, and a check that is never reached, are both found", () => {
  expect(runModule("const a = [1n]; // => [1n]\na.length;\n// => 1", ".")).toBe("");
  expect(runModule("1 + 1; // => 3", ".")).toContain("AssertionError");
  expect(runModule("try {} catch (error) {\n  error; // => 1\n}", ".")).toContain("never reached");
});
