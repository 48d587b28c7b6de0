// Bundles the command line into dist/cli/. Node starts a few large modules much faster than hundreds of small ones.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** What every command needs. Other dependencies are loaded from their own packages, by the commands that use them. */
const BUNDLED = ["acorn", "astring", "commander", "@noble/hashes"];

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist/cli", { recursive: true, force: true });
await build({
  entryPoints: { main: "src/cli/main.ts", worker: "src/node/run/worker.ts" },
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  // A bundle makes each top-level constant a variable, which is slower in a hot loop. This puts its value in place.
  minifySyntax: true,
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
