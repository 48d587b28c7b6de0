/** The package as a user gets it, installed outside the checkout. The install from git is of the last commit. */
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { JSDOM } from "jsdom";
import { subset } from "semver";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bundled } from "../support/bundles.js";

const ROOT = resolve(".");
const scratch = mkdtempSync(join(tmpdir(), "firesteel-package-"));
let tarball: string;

function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout.trim();
}

const tool = (name: string) => join(ROOT, "node_modules/.bin", name);

const install = (project: string, spec: string) =>
  run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", spec);

/** The bytes of the module and all that it imports, bundled for a browser, minified and gzipped. */
function bundledSize(contents: string, resolveDir: string) {
  return gzipSync(bundled(contents, resolveDir).code).length;
}

const USE_OF_ROWS = `
import { compile, dataFrame } from "firesteel";
import { col, transform } from "firesteel/functions";
import * as node from "firesteel/node";
import { FiresteelError } from "firesteel/runtime";
import double from "./double.js";

const doubled: (number | null)[] | null = double({ xs: [1, 2] });
const rows = dataFrame([{ xs: doubled }]).select(transform(col("xs"), (x) => x.plus(1)).alias("ys")).collect();
const functions = { twice: { params: ["INT"], returns: "INT", call: (n: number) => n * 2 } };
let isOurs = false;
try {
  compile("twice(1) / 0", { functions })();
} catch (error) {
  isOurs = error instanceof FiresteelError;
}
console.log(JSON.stringify([rows, isOurs, Object.keys(node).length > 0]));

// @ts-expect-error A built module's row is typed.
export const wrong = () => double({ xs: ["1"] });
`;

const USE_OF_TABLES = `
import { type Table, tableFromArrays } from "@uwdata/flechette";
import { compileTable } from "firesteel/arrow";

const f = compileTable(["n + 1 AS m"]);
const table: Table = f(tableFromArrays({ n: [1, 2] }));
console.log(JSON.stringify(table.toArray()));

// @ts-expect-error Rows are not a table.
export const wrong = () => f([{ n: 1 }]);
`;

const USE_OF_EDITOR = `
import { CompletionContext, type CompletionSource } from "@codemirror/autocomplete";
import { EditorState } from "@codemirror/state";
import { basicSetup } from "codemirror";
import { expressionEditor } from "firesteel/editor";

const extensions = [basicSetup, expressionEditor({ schema: "user STRUCT<age: INT>", returns: "BOOLEAN" })];
const state = EditorState.create({ doc: "user.", extensions });
const [source] = state.languageDataAt<CompletionSource>("autocomplete", 5);
const result = await source(new CompletionContext(state, 5, false));
console.log(result?.options.map(({ label }) => label).join());
`;

const WORKER = `
import { compile, compileRow } from "firesteel";
import built from "./double.js";

const doubling = () => compile("transform(xs, x -> x * 2)", { schema: "xs ARRAY<INT>" });
const atStart = doubling();

export default {
  test() {
    const later = doubling();
    const row = { xs: Int32Array.of(1, 2), s: { a: 1, b: "unread" }, at: "2024-01-01T12:00:00Z" };
    const schema = "s STRUCT<a: INT, b: INT>, at TIMESTAMP";
    const secret = "string(aes_decrypt(aes_encrypt('<a>7</a>', '0123456789abcdef'), '0123456789abcdef'))";
    const items = ["s.a", "md5('a') AS digest", "hour(at) AS hour", "xpath_int(" + secret + ", 'a') AS found"];
    const select = compileRow(items, { schema, timeZone: "Europe/Berlin" });
    console.log(JSON.stringify([atStart.backend, atStart(row), later.backend, later(row), select(row), built(row)]));
  },
};
`;

/** It opens no socket: `workerd test` calls the worker's `test` function. */
const WORKER_CONFIG = `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(
    name = "main",
    worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2025-09-01"),
  )],
);
`;

const WEBPACK_BUILD = `
const webpack = require(${JSON.stringify(join(ROOT, "node_modules/webpack"))});
const options = { mode: "production", entry: "./main.js", output: { path: process.cwd() + "/webpack" }, performance: false };
webpack(options, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
});
`;

beforeAll(() => {
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
});
afterAll(() => rmSync(scratch, { recursive: true }));

test("publint finds nothing wrong", () => {
  run(ROOT, tool("publint"), "--strict", tarball);
});

test("the types resolve for every ES module consumer", () => {
  run(ROOT, tool("attw"), tarball, "--profile", "esm-only");
});

test("every Node.js that the package takes is one that its libraries take, installed or bundled", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const notices = readFileSync("dist/LICENSES.txt", "utf8");
  const isShipped = (path, { dev, version }) =>
    !dev || notices.includes(`${path.split("node_modules/").at(-1)} ${version}`);
  const refusing = Object.entries(packages).filter(
    ([path, library]) => isShipped(path, library) && !subset(packages[""].engines.node, library.engines?.node ?? "*"),
  );
  expect(notices).toContain("@noble/hashes ");
  expect(refusing.map(([path]) => path)).toEqual([]);
});

test("in a clone, npx firesteel does not build again", () => {
  const builtAt = () => statSync("dist/cli/main.js").mtimeMs;
  const before = builtAt();
  expect(run(ROOT, "npx", "firesteel", "eval", "1 + 1")).toBe("2");
  expect(builtAt()).toBe(before);
});

describe.each(["tarball", "git"])("installed from %s", (source) => {
  const project = join(scratch, source);
  const firesteel = (...args: string[]) => run(project, join(project, "node_modules/.bin/firesteel"), ...args);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    const spec = source === "git" ? `git+${pathToFileURL(ROOT)}#${run(ROOT, "git", "rev-parse", "HEAD")}` : tarball;
    install(project, spec);
    firesteel("build", "transform(xs, x -> x * 2)", "--schema", "xs ARRAY<INT>", "-o", "double.js");
  });

  function typeCheck(...args: string[]) {
    const types = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
    run(project, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", ...types, ...args);
  }

  function checkAndRun(name: string, program: string, ...flags: string[]) {
    writeFileSync(join(project, `${name}.ts`), program);
    typeCheck(...flags, `${name}.ts`);
    return run(project, process.execPath, `${name}.js`);
  }

  test("the entry points for rows and a built module pass the type checker, and run", () => {
    expect(checkAndRun("rows", USE_OF_ROWS)).toBe('[[{"ys":[3,5]}],true,true]');
  });

  // Flechette's own declarations leave a member of Table without a type, which --strict refuses.
  test("the entry point for tables passes the type checker, and runs", () => {
    expect(checkAndRun("tables", USE_OF_TABLES, "--skipLibCheck")).toBe('[{"m":2},{"m":3}]');
  });

  test("CodeMirror is installed only on request, and the editor then passes the type checker, and runs", () => {
    expect(existsSync(join(project, "node_modules/@codemirror"))).toBe(false);
    install(project, "codemirror");
    expect(checkAndRun("editor", USE_OF_EDITOR)).toBe("age");
  });

  test("literal DDL types rows and results", () => {
    cpSync(join(ROOT, "test/types"), join(project, "types"), { recursive: true });
    typeCheck("--declaration", "--exactOptionalPropertyTypes", "types/typed.ts", "types/untyped.ts");
  });

  test("a Jest project passes, under jsdom and under Node.js", () => {
    cpSync(join(ROOT, "test/package/jest-project"), join(project, "jest-project"), { recursive: true });
    const jest = ["--experimental-vm-modules", tool("jest"), "--rootDir", "jest-project", "--json"];
    const { numPassedTests, numTotalTests } = JSON.parse(run(project, process.execPath, ...jest));
    expect([numPassedTests, numTotalTests]).toEqual([10, 10]);
  });

  test("the command evaluates, and writes and reads a file", () => {
    expect(firesteel("eval", "transform(array(1, 2), x -> x + 1)")).toBe("[2,3]");
    writeFileSync(join(project, "in.jsonl"), '{"xs":[1,2]}\n');
    firesteel("run", "in.jsonl", "-s", "explode(xs) AS x", "-o", "out.parquet");
    expect(firesteel("run", "out.parquet", "-s", "x * 2 AS y")).toBe('{"y":2}\n{"y":4}');
  });

  test("in workerd, which forbids new Function once a worker has started, the interpreter takes over", () => {
    const stdin = { contents: WORKER, resolveDir: project };
    buildSync({ stdin, bundle: true, format: "esm", outfile: join(project, "worker.js") });
    writeFileSync(join(project, "worker.capnp"), WORKER_CONFIG);
    const { stdout, stderr } = spawnSync(tool("workerd"), ["test", "worker.capnp"], { cwd: project, encoding: "utf8" });
    const digest = "0cc175b9c0f1b6a831c399e269772661";
    const results = ["codegen", [2, 4], "interpreter", [2, 4], { a: 1, digest, hour: 13, found: 7 }, [2, 4]];
    expect(stdout + stderr).toContain(JSON.stringify(results));
  });

  test("bundled, compile is at most 203 kB, the core's 125 kB, every export 260 kB, and a built transform 5 kB", () => {
    expect.soft(bundledSize('export { compile } from "firesteel";', project)).toBeLessThanOrEqual(203_000);
    expect.soft(bundledSize('export { compile } from "firesteel/core";', project)).toBeLessThanOrEqual(125_000);
    expect.soft(bundledSize('export * from "firesteel";', project)).toBeLessThanOrEqual(260_000);
    expect.soft(bundledSize('export { default } from "./double.js";', project)).toBeLessThanOrEqual(5_000);
  });

  test.each([
    ["vite", ["build", "--outDir", "vite", "--assetsDir", "."]],
    ["webpack", ["--eval", WEBPACK_BUILD]],
  ])("%s builds a page from the core, which has only the family that it names", (bundler, args) => {
    const page = join(project, "page");
    cpSync(join(ROOT, "test/package/page"), page, { recursive: true });
    run(page, bundler === "vite" ? tool("vite") : process.execPath, ...args);
    const scripts = readdirSync(join(page, bundler)).filter((name) => name.endsWith(".js"));
    expect(scripts).toHaveLength(1);
    const code = readFileSync(join(page, bundler, scripts[0]), "utf8");
    const { window } = new JSDOM("<output></output>", { runScripts: "outside-only" });
    window.eval(code);
    expect(window.document.querySelector("output").textContent).toMatch(/^FLINT,STEEL; .*Import \{ dates \}/);
    expect(code).not.toMatch(/MALFORMED_CSV_RECORD|AES_KEY_LENGTH|XmlElement|SHA-512/);
    expect(gzipSync(code).length).toBeLessThanOrEqual(149_000);
  });

  test("the README's commands work in the package's folder, and no page has a link that leads nowhere", () => {
    const home = join(project, "node_modules/firesteel");
    const readme = readFileSync(join(home, "README.md"), "utf8");
    const exchanges = [...readme.matchAll(/^\$ npx firesteel (.*)\n([^`]*)/gm)];
    expect(exchanges).toHaveLength(1);
    for (const [, args, printed] of exchanges)
      expect(run(home, "sh", "-c", `../.bin/firesteel ${args}`)).toBe(printed.trim());
    const pages = readdirSync(home, { recursive: true }).filter((name) => /^(?!node_modules).*\.md$/.test(name));
    const targets = pages.flatMap((page) => {
      const links = readFileSync(join(home, page), "utf8").matchAll(/\]\((?!http)([\w./-]+)[#)]/g);
      return Array.from(links, ([, path]) => join(home, dirname(page), path));
    });
    expect(targets).toContain(join(home, "docs/library.md"));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });

  test("a built module carries no library that it does not call", () => {
    firesteel("build", "md5(s)", "--schema", "s STRING", "-o", "digest.js");
    expect(bundledSize('export { default } from "./digest.js";', project)).toBeLessThanOrEqual(15_000);
  });
});
