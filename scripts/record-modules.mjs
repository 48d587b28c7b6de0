/**
 * Records modules that a release builds, with what they give, for test/codegen/released-modules.test.ts.
 *
 *     node scripts/record-modules.mjs BUILT_CHECKOUT > test/fixtures/built/COMMIT.jsonl
 *
 * From the release's recorded cases and its catalogue's examples, it keeps those that import or call a kernel that no
 * shorter one does, or give it a type of a new kind.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { decode, encode } from "../test/conformance/values.mjs";
import { importsOf, loadModule } from "../test/support/built-modules.mjs";

/** @typedef {{ expr: string, schema?: string, options?: object, rows?: unknown[] }} Case */

const root = resolve(process.argv[2]);
const internals = await import(pathToFileURL(join(root, ".cache/internals.js")).href);
const { buildModule, runtime, SECTIONS, withEveryFamily } = internals;

/** What gives another result on each run, which is then not recorded. */
const VARIES =
  /\b(rand|randn|random|uuid|unix_timestamp)\(\)|\b(now|curdate|current_\w+|localtime(stamp)?|uniform|randstr|aes_encrypt)\b|^shuffle/i;
const OTHER_OPTIONS = [
  {},
  { limits: "untrusted" },
  { output: { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" } },
];

/** Kernels that neither the recorded cases nor the examples reach. @type {Case[]} */
const EXTRA_CASES = [
  { expr: "struct(rand(1), randn(2), uuid(3), shuffle(array(1, 2, 3), 4))" },
  { expr: `hash(struct(${Array(1001).fill("n")}))`, schema: "n INT", rows: [{ n: 1 }] },
  ...[
    "struct(timestamp_seconds(d), n ^ 3L, constructor, to_timestamp_ntz(s, s), parse_url('a:/?k=v', 'QUERY', s))",
    "struct(from_base32(to_base32(binary(s))), map_contains_key(map(xs, 1), xs))",
    "aggregate(xs, xs, (all, x) -> concat(all, xs))",
    "struct(CAST(CAST(n AS INTERVAL MINUTE) AS INTERVAL HOUR), CAST(CAST(n AS STRING) AS INTERVAL DAY))",
    "struct(hash(n, d, s), xxhash64(xs), to_json(struct(n, d, map(xs, s), map(struct(n), 1))), string(struct(n, xs)))",
  ].map((expr) => ({
    expr,
    schema: "n BIGINT, d DOUBLE, s STRING, xs ARRAY<INT>, constructor INT",
    options: { ansi: false },
    rows: [{ n: 90, d: 1.5, s: "k", xs: [1, 2] }],
  })),
];

/** @returns {Case[]} */
function candidates() {
  const folder = join(root, "test/conformance/cases");
  const lines = readdirSync(folder).flatMap((file) => readFileSync(join(folder, file), "utf8").trim().split("\n"));
  const examples = Object.values(SECTIONS).flatMap((entries) => entries.map(({ example }) => ({ expr: example[0] })));
  return [...lines.map((line) => JSON.parse(line)), ...examples, ...EXTRA_CASES].flatMap(
    ({ expr, schema, options, rows }) =>
      OTHER_OPTIONS.map((other) => ({ expr, schema, options: { ...options, ...other }, rows })),
  );
}

/**
 * The kinds of the types that are among a kernel's arguments.
 * @param {unknown} data
 * @returns {string[]}
 */
function kindsIn(data) {
  if (typeof data !== "object" || data === null || "columns" in data || data instanceof Uint8Array) return [];
  // The nodes of an XML document refer to one another, and hold no type.
  if ("parent" in data) return [];
  const own = "kind" in data ? [String(data.kind)] : [];
  return [...own, ...Object.values(data).flatMap(kindsIn)];
}

/**
 * The case's module and results, and all that it shows of the runtime.
 * @param {Case} given
 */
function record({ expr, schema, options, rows = [{}] }) {
  const { code } = buildModule(expr, withEveryFamily({ schema, ...options }));
  const shown = new Set(importsOf(code));
  const watched = Object.entries(runtime).map(([name, kernel]) => [
    name,
    (/** @type {unknown[]} */ ...args) => {
      const kinds = /Pattern|Match|Regex|Group/.test(name) ? [] : kindsIn(args);
      for (const kind of ["", ...kinds]) shown.add(`${name}(${kind})`);
      return kernel(...args);
    },
  ]);
  const run = loadModule(code, Object.fromEntries(watched));
  const results = rows.map((row) => {
    try {
      const result = encode(run(decode(row)));
      return VARIES.test(expr) ? { $varies: true } : result;
    } catch (error) {
      return { $error: error.code, reason: error.reason };
    }
  });
  return { shown, module: { expr, rows, results, code } };
}

const recorded = candidates().flatMap((given) => {
  try {
    return [record(given)];
  } catch (error) {
    if (error instanceof runtime.FiresteelError) return [];
    throw error;
  }
});
const covered = new Set();
for (const { shown, module } of recorded.sort((a, b) => a.module.code.length - b.module.code.length)) {
  if ([...shown].every((each) => covered.has(each))) continue;
  for (const each of shown) covered.add(each);
  console.log(JSON.stringify(module));
}
