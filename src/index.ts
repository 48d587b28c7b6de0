export type { OutputOptions } from "../runtime/boundary/write.js";
export { FiresteelError } from "../runtime/errors.js";
export type { Limits } from "../runtime/limits.js";
export type { ArrayType, DataType, MapType, StructField, StructType } from "../runtime/types.js";
export type { Expression } from "./api/analyse.js";
export { type Compiled, type CompileRowOptions, compile, compileRow } from "./api/compile.js";
export { type DataFrame, dataFrame } from "./api/data-frame.js";
export { inferSchema } from "./api/infer-schema.js";
export type { CompileOptions, UserFunction } from "./api/options.js";
