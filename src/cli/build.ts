import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { analyseExports, buildSource } from "../api/build.js";
import { findWarnings, messageOf } from "../api/check/warnings.js";
import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import type { SourceText } from "../language/syntax/tokens.js";
import { warn } from "./progress.js";

/** `firesteel build`: writes the module to `path`, and its declarations beside it. With no path, it prints the module. */
export async function build(source: SourceText, path: string | undefined, given: CompileOptions): Promise<void> {
  if (path !== undefined && !/\.m?js$/.test(path)) badArgument("-o", "a file name that ends in .js or .mjs", path);
  const options = withEveryFamily(given);
  const { code, declarations } = buildSource(source, options, warn);
  const warnings = findWarnings(options, (environment) => analyseExports(source, environment));
  for (const warning of warnings) warn(messageOf(warning));
  if (path === undefined) return void process.stdout.write(code);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, code);
  await writeFile(path.replace(/(m?)js$/, "d.$1ts"), declarations);
}
