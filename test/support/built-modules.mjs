/** Built modules as text, for the tests and for scripts/record-modules.mjs. */
const IMPORT = /^import \{(.*)\} from "firesteel\/runtime";$/m;

/** The names that the module imports from the runtime. */
export const importsOf = (code) =>
  IMPORT.exec(code)[1]
    .split(", ")
    .map((specifier) => specifier.split(" ")[0]);

/** The module's default export, with its one import taken from this object. */
export function loadModule(code, runtime) {
  const body = code
    .replace(IMPORT, (_, names) => `const {${names.replaceAll(" as ", ": ")}} = runtime;`)
    .replace(/^export default /m, "return ");
  return new Function("runtime", `"use strict";${body}`)(runtime);
}
