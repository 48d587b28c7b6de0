/** The build. docs/architecture.md says what it does to the source, and why. */

import { chmodSync, readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { defineConfig, type Plugin, type RolldownOptions } from "rolldown";
import { esmExternalRequirePlugin } from "rolldown/plugins";
import { deferImports } from "./scripts/plugins/defer-imports.js";
import { dropPolyfills } from "./scripts/plugins/drop-polyfills.js";
import { expandTemplates } from "./scripts/plugins/expand-templates.js";
import { licences } from "./scripts/plugins/licences.js";
import { markPure } from "./scripts/plugins/mark-pure.js";
import { precompute } from "./scripts/plugins/precompute.js";
import { pruneAstring } from "./scripts/plugins/prune-astring.js";
import { stripManuals } from "./scripts/plugins/strip-manuals.js";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const INSTALLED = Object.keys({ ...dependencies, ...peerDependencies });

const PLUGINS = [
  precompute,
  stripManuals,
  expandTemplates,
  deferImports,
  dropPolyfills,
  pruneAstring,
  markPure,
  licences,
];

/**
 * The files that the entry points share. A module goes to the first that matches its path. A bundler cannot prune
 * astring, nor the import of acorn in `lambdas`, so each has a file that is dropped whole where it is not used. The
 * modules whose names begin with `picked:` are made by `defer-imports`.
 */
const CHUNKS = Object.entries({
  astring: /^node_modules\/astring\//,
  lambdas: /^src\/api\/column\/(javascript-lambdas|function-source|outside-values)/,
  columns: /^src\/api\/column\//,
  kernels: /^(runtime\/(?!index)|node_modules\/@(noble|rgrove|stdlib)\/|picked:|\0built-in:)/,
  compiler: /^(codegen\/(?!module)|src\/(language\/|families\/|api\/(?!build|module-)|core))/,
  build: /^(codegen\/module|src\/api\/(build|module-))/,
  storage: /^src\/io\/storage\//,
  files: /^src\/io\/(files\/|folders\/|formats\/[^/]+$|run\/(?!threads|worker))/,
  csv: /^src\/io\/formats\/csv\//,
  json: /^src\/io\/formats\/json\//,
}).map(([name, paths]) => ({ name, test: (id: string) => paths.test(relative(".", id).replaceAll(sep, "/")) }));

/**
 * Most of the start-up time goes to parsing, so what is shipped is minified. Top-level names are kept, since generated
 * code calls each kernel by its name. Expressions are not rewritten, since that could lose the marks of `mark-pure`.
 */
const MINIFY = { mangle: { toplevel: false }, compress: false, codegen: { removeWhitespace: true, asciiOnly: true } };

/** commander needs child_process only for commands that are programs of their own, and we have none. */
const noChildProcess: Plugin = {
  name: "no-child-process",
  resolveId: (id, importer) => (id === "node:child_process" && importer?.includes("commander") ? "\0unused" : null),
  load: (id) => (id === "\0unused" ? "export {};" : null),
};

/**
 * `buildModule` imports the runtime as a namespace, to list its exports. Its chunk gets that from the entry point's file,
 * since the bundler would otherwise put an object of all of them in the runtime's own file, which slows every start.
 */
const runtimeAsEntry: Plugin = {
  name: "runtime-as-entry",
  resolveId: (id, importer) =>
    importer && id.endsWith("/runtime/index.js") ? { id: "../runtime.js", external: true } : null,
};

const executable: Plugin = { name: "executable", writeBundle: () => chmodSync("dist/cli/main.js", 0o755) };

/** The entry points, the command line and its workers are one build, so that they share one copy of the runtime. */
const library: RolldownOptions = {
  input: {
    index: "src/index.ts",
    core: "src/core.ts",
    functions: "src/functions.ts",
    runtime: "runtime/index.ts",
    arrow: "src/arrow.ts",
    node: "src/node.ts",
    editor: "src/editor.ts",
    "cli/main": "src/cli/main.ts",
    "chunks/worker": "src/io/run/worker.ts",
  },
  // What users install is imported. Any other library is bundled, since each file adds to the start.
  external: (id) => INSTALLED.some((name) => id === name || id.startsWith(`${name}/`)),
  // The path that `runtimeAsEntry` gives is to be written as it is.
  makeAbsoluteExternalsRelative: false,
  platform: "neutral",
  resolve: { mainFields: ["module", "main"] },
  preserveEntrySignatures: "allow-extension",
  plugins: [
    ...PLUGINS,
    noChildProcess,
    runtimeAsEntry,
    executable,
    // commander is CommonJS, and its calls of `require` for Node's modules must become imports.
    esmExternalRequirePlugin({ external: [/^node:(?!child_process)/, "fs"] }),
  ],
  output: {
    dir: "dist",
    cleanDir: !process.env.ROLLDOWN_WATCH,
    chunkFileNames: "chunks/[name].js",
    codeSplitting: { groups: CHUNKS, includeDependenciesRecursively: false },
    sourcemap: true,
    // The notices are in LICENSES.txt. As comments, they would go into every user's bundle, whatever that leaves out.
    comments: { jsdoc: false, annotation: true, legal: false },
    minify: MINIFY,
    minifyInternalExports: false,
  },
};

const pageFiles: Plugin = {
  name: "page-files",
  generateBundle() {
    for (const fileName of ["index.html", "icon.svg", "style.css"]) {
      this.emitFile({ type: "asset", fileName, source: readFileSync(`src/playground/${fileName}`) });
    }
  },
};

/** A folder of static files that any web server can host. */
const playground: RolldownOptions = {
  input: ["src/playground/main.ts", "src/playground/worker.ts"],
  plugins: [...PLUGINS, pageFiles],
  output: { dir: "dist/playground", minify: MINIFY },
};

/** The parts of the compiler that benchmarks and scripts use and no entry point exports. They are not shipped. */
const internals: RolldownOptions = {
  input: "scripts/internals.ts",
  plugins: [expandTemplates],
  output: { file: ".cache/internals.js" },
};

export default defineConfig(
  [library, playground, internals].map((build) => ({ checks: { bundlerTimings: false }, ...build })),
);
