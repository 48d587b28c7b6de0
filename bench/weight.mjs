// What Firesteel costs before it is warm, beside cel-js: a cold start, many stored rules, and bundles.
//
// Run after a build: node bench/weight.mjs
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { EVENT, SCHEMA, storedRules } from "./workloads/rules.mjs";

const [EXPRESSION, COLUMNS] = ["transform(xs, x -> x + 1)", "xs ARRAY<INT>"];
const BUILT = "./.cache/built.mjs";

/**
 * Runs each program in new processes, in turns, and gives the median of each number that it prints.
 * @param {Record<string, string>} programs
 * @param {number} rounds
 * @returns {Record<string, number[]>}
 */
function inTurns(programs, rounds) {
  /** @param {string} input */
  const once = (input) => JSON.parse(execFileSync(process.execPath, ["--expose-gc", "--input-type=module"], { input }));
  const results = Array.from({ length: rounds }, () => Object.values(programs).map(once));
  /** @param {number} program @param {number} place */
  const median = (program, place) => results.map((round) => round[program][place]).sort((a, b) => a - b)[rounds >> 1];
  return Object.fromEntries(Object.keys(programs).map((name, i) => [name, results[0][i].map((_, j) => median(i, j))]));
}

/** @param {string} code */
function timed(code) {
  return `const start = performance.now(); ${code}; console.log(JSON.stringify([performance.now() - start]));`;
}

/**
 * A program that compiles each rule and calls it once. It prints the time, the bytes that it holds, and the matches.
 * @param {string} setUp
 * @param {string[]} rules
 * @param {string} compile
 */
function serving(setUp, rules, compile) {
  return `${setUp};
    const [rules, event] = ${JSON.stringify([rules, EVENT])};
    const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
    const [before, start] = [heap(), performance.now()];
    const compiled = rules.map(${compile});
    const matches = compiled.filter((rule) => rule(event)).length;
    console.log(JSON.stringify([performance.now() - start, (heap() - before) / compiled.length, matches]));`;
}

/** @param {string} contents */
function gzippedKilobytes(contents) {
  const options = { stdin: { contents, resolveDir: "." }, bundle: true, minify: true, format: "esm", write: false };
  return gzipSync(buildSync(options).outputFiles[0].contents).length / 1000;
}

execFileSync(process.execPath, ["dist/cli/main.js", "build", EXPRESSION, "--schema", COLUMNS, "-o", BUILT]);
const cold = inTurns(
  {
    library: timed(`(await import("firesteel")).compile("${EXPRESSION}", { schema: "${COLUMNS}" })({ xs: [1] })`),
    built: timed(`(await import("${BUILT}")).default({ xs: [1] })`),
    cel: timed(`(await import("@marcbachmann/cel-js")).parse("xs.map(x, x + 1.0)")({ xs: [1] })`),
  },
  15,
);

const { sql, cel } = storedRules(2000);
const stored = inTurns(
  {
    ours: serving(
      `import { compile } from "firesteel"`,
      sql,
      `(text) => compile(text, { schema: "${SCHEMA}", returns: "BOOLEAN", limits: "untrusted" })`,
    ),
    cel: serving(
      `import { Environment } from "@marcbachmann/cel-js";
      const environment = new Environment();
      const types = { kind: "string", amount: "double", country: "string", user: "map", tags: "list<string>", items: "list" };
      for (const [name, type] of Object.entries(types)) environment.registerVariable(name, type)`,
      cel,
      "(text) => { const rule = environment.parse(text); rule.check(); return rule; }",
    ),
  },
  7,
);
if (stored.ours[2] !== stored.cel[2]) throw new Error("The engines match different rules.");

const figures = {
  "Import, compile and first row, over cel-js": cold.library[0] / cold.cel[0],
  "Import and first row of a built module, over cel-js": cold.built[0] / cold.cel[0],
  "Compiling and first calling a stored rule, over cel-js": stored.ours[0] / stored.cel[0],
  "kB held by a rule": stored.ours[1] / 1000,
  "kB held by a rule of cel-js": stored.cel[1] / 1000,
  "kB gzipped, firesteel": gzippedKilobytes('export { compile } from "firesteel";'),
  "kB gzipped, the core": gzippedKilobytes('export { compile } from "firesteel/core";'),
  "kB gzipped, the built module": gzippedKilobytes(`export { default } from "${BUILT}";`),
};
const core = await import("firesteel/core");
for (const [name, value] of Object.entries(core)) {
  if (typeof value === "function") continue;
  const withFamily = gzippedKilobytes(`export { compile, ${name} } from "firesteel/core";`);
  figures[`kB that ${name} adds to the core`] = withFamily - figures["kB gzipped, the core"];
}
for (const [what, figure] of Object.entries(figures)) console.log(`${what}: ${figure.toFixed(1)}`);
