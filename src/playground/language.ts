import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import { withScripts } from "../api/scripts.js";

/** The options with every function and with scripts, neither of which can pass between the page and a worker. */
export function withPageLanguage(options: CompileOptions): CompileOptions {
  return withScripts(withEveryFamily(options));
}
