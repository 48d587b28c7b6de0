export { type CompileTableOptions, compileTable, type TableInput } from "./io/arrow/compile-table.js";
