/** What the benchmarks and scripts need beyond the entry points. The build writes it to .cache/internals.js. */
export * as runtime from "../runtime/index.js";
export { buildModule } from "../src/api/build.js";
export { SECTIONS } from "../src/api/catalogue.js";
export { withEveryFamily } from "../src/api/options/every-family.js";
export { parse } from "../src/language/syntax/parser.js";
export { printSql } from "../src/language/syntax/print.js";
