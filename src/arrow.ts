export { type CompileTableOptions, compileTable, type TableInput } from "./arrow/compile-table.js";
