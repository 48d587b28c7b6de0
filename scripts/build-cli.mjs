// Bundles the command line into dist/cli/. Node starts a few large modules much faster than hundreds of small ones.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";

/** What every command needs, and what a run on files does. Other dependencies are loaded from their own packages. */
const BUNDLED = [
  "acorn",
  "astring",
  "commander",
  "@noble/ciphers",
  "@noble/hashes",
  "@rgrove/parse-xml",
  "fzstd",
  "hyparquet",
  "hyparquet-writer",
  "hysnappy",
];

/**
 * esbuild makes a chunk for each set of importers, and each chunk adds a millisecond to the start. The compiler is
 * always loaded, so if everything that is loaded later imports all of it, it stays in one piece.
 */
const wholeCompiler = {
  name: "whole-compiler",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === "dynamic-import" ? { path: relative(".", join(resolveDir, path)), namespace: "later" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "later" }, ({ path }) => ({
      contents: `export * from ${JSON.stringify(`./${path}`)}; export * as compiler from "./src/cli/expressions.js";`,
      resolveDir: ".",
    }));
  },
};

/** commander needs child_process only for commands that are programs of their own, and we have none. */
const noChildProcess = {
  name: "no-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "child_process", namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist/cli", { recursive: true, force: true });
await build({
  entryPoints: { main: "src/cli/main.ts", worker: "src/node/run/worker.ts" },
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  // A bundle makes each top-level constant a variable, which is slower in a hot loop. This puts its value in place.
  minifySyntax: true,
  // Names are kept, since generated code shows those of kernels.
  minifyWhitespace: true,
  lineLimit: 200,
  plugins: [wholeCompiler, noChildProcess],
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // commander is CommonJS, and calls require for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
chmodSync("dist/cli/main.js", 0o755);

// The licences of the bundled packages ask that their notices go with each copy.
const notices = BUNDLED.map((name) => {
  const folder = join("node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
});
writeFileSync("dist/cli/LICENSES.txt", notices.join("\n\n"));
