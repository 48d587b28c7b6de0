export type { Counts } from "./node/run/dataset.js";
export type { FileOptions, Progress, TransformOptions } from "./node/run/options.js";
export { inferFileSchema, readFiles } from "./node/run/read.js";
export { transformFiles } from "./node/run/transform.js";
