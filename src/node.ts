export type { Counts } from "./node/run/dataset.js";
export type { FileOptions, Progress, TransformOptions } from "./node/run/options.js";
export { inferFileSchema, readFiles } from "./node/run/read.js";
export { transformFiles } from "./node/run/transform.js";

/** Runs on a Spark Connect server. gRPC is loaded only when this is called. */
export const transformRemotely: typeof import("./node/connect/remote.js").transformRemotely = async (...args) =>
  (await import("./node/connect/remote.js")).transformRemotely(...args);
