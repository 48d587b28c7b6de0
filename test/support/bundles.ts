import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { buildSync } from "esbuild";

/** A user's module, bundled with the built package: its code, and the files of our source that leave any in it. */
export function bundled(contents: string, resolveDir = ".") {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    sourcemap: "external",
    outfile: "bundle.js",
    write: false,
  });
  const [map, { text: code }] = outputFiles;
  const sources = new Set<string>();
  eachMapping(new TraceMap(map.text), ({ source }) => source && sources.add(source));
  return { code, sources: [...sources] };
}
