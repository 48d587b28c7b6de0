/** The library on a page whose Content Security Policy forbids `new Function`. */
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CLI, launchBrowser, ROOT } from "./browser.js";

const EXPRESSION = "transform(xs, (x, i) -> x + i)";
const SCHEMA = "xs ARRAY<INT>";

let browser: Browser;

beforeAll(async () => {
  browser = await launchBrowser();
});

afterAll(() => browser?.close());

/** Bundles the module as a user's bundler would, runs it under the policy, and gives what it passes to `show`. */
async function shownBy(module: string): Promise<unknown> {
  const contents = `const show = (value) => { document.title = JSON.stringify(value); };\n${module}`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
  });
  const server = createServer(({ url }, response) => {
    const isScript = url === "/main.js";
    response.setHeader("Content-Security-Policy", "default-src 'none'; script-src 'self'");
    response.setHeader("Content-Type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.end(isScript ? outputFiles[0].text : '<script type="module" src="main.js"></script>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  try {
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const title = await page.title();
    expect(errors).toEqual([]);
    return JSON.parse(title);
  } finally {
    await page.close();
    server.close();
  }
}

test("compile falls back on the interpreter, and refuses to be made to generate code", async () => {
  const shown = await shownBy(`
    import { compile } from "firesteel";
    const f = compile("${EXPRESSION}", { schema: "${SCHEMA}" });
    try {
      compile("1", { backend: "codegen" });
    } catch (error) {
      show([f.backend, f({ xs: [1, 2, 3] }), error.code]);
    }`);
  expect(shown).toEqual(["interpreter", [1, 3, 5], "UNSUPPORTED"]);
});

test("compileTable runs on a table of Arrow", async () => {
  const shown = await shownBy(`
    import { int32, list, tableFromArrays } from "@uwdata/flechette";
    import { compileTable } from "firesteel/arrow";
    const table = tableFromArrays({ xs: [[1, 2, 3], null] }, { types: { xs: list(int32()) } });
    show([...compileTable(["${EXPRESSION} AS ys"])(table).getChild("ys")].map((ys) => ys && [...ys]));`);
  expect(shown).toEqual([[1, 3, 5], null]);
});

test("a module built ahead of time runs", async () => {
  const folder = mkdtempSync(join(tmpdir(), "firesteel-"));
  const file = join(folder, "built.js");
  execFileSync(process.execPath, [CLI, "build", EXPRESSION, "--schema", SCHEMA, "-o", file]);
  const built = readFileSync(file, "utf8");
  rmSync(folder, { recursive: true });
  expect(await shownBy(`${built.replace("export default", "const f =")}\nshow(f({ xs: [1, 2, 3] }));`)).toEqual([
    1, 3, 5,
  ]);
});
