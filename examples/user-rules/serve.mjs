// Bundles the page, and serves it on loopback until it is stopped.
//
// Run: node examples/user-rules/serve.mjs
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const bundle = await context({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["index.html", "page.mjs"],
  loader: { ".html": "copy" },
  bundle: true,
  format: "esm",
  outdir: "public",
  write: false,
});
const { port } = await bundle.serve({ host: "127.0.0.1" });
console.log(`The page is at http://127.0.0.1:${port}/`);
