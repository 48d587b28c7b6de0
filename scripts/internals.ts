/** What the benchmarks and scripts need beyond the entry points. The build writes it to .cache/internals.js. */

export { runnable } from "../codegen/backends.js";
export { KERNEL_ROWS } from "../codegen/input/kernel-rows.js";
export { descriptorOf } from "../runtime/descriptors/kinds.js";
export * as runtime from "../runtime/index.js";
export { stepsLeft } from "../runtime/limits.js";
export { realise } from "../runtime/prepared.js";
export { analyseExpression, definitionOf } from "../src/api/analyse.js";
export { buildModule } from "../src/api/build.js";
export { SECTIONS } from "../src/api/catalogue.js";
export { withEveryFamily } from "../src/api/options/every-family.js";
export { parseDdl } from "../src/language/syntax/ddl.js";
export { parse } from "../src/language/syntax/parser.js";
export { printSql } from "../src/language/syntax/print.js";
