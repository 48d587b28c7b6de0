export type { Counts } from "./io/run/dataset.js";
export type { FileOptions, Progress, TransformOptions } from "./io/run/options.js";
export { inferFileSchema, readFiles } from "./io/run/read.js";
export { transformFiles } from "./io/run/transform.js";
export type { VerifyOptions, VerifyProgress } from "./io/verify/options.js";
export type { Difference, VerifiedColumn, VerifiedRows, VerifyReport } from "./io/verify/report.js";
export { verifyFiles } from "./io/verify/verify.js";

/** Runs on a Spark Connect server. gRPC is loaded only when this is called. */
export const transformRemotely: typeof import("./io/connect/remote.js").transformRemotely = async (...args) =>
  (await import("./io/connect/remote.js")).transformRemotely(...args);
