/** Bundles the playground into dist/playground, a folder of static files that any web server can host. */
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = new URL("..", import.meta.url);
rmSync(new URL("dist/playground", root), { recursive: true, force: true });

await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: ["index.html", "icon.svg", "style.css", "main.ts", "worker.ts"].map((name) => `src/playground/${name}`),
  outdir: "dist/playground",
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  // Identifiers are kept, since generated code calls each kernel by its own name.
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: "warning",
});
