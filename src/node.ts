import type { VerifyOptions } from "./io/verify/options.js";
import type { VerifyReport } from "./io/verify/report.js";

export type { Counts } from "./io/run/dataset.js";
export type { FileOptions, Progress, TransformOptions } from "./io/run/options.js";
export { inferFileSchema, readFiles } from "./io/run/read.js";
export { transformFiles } from "./io/run/transform.js";
export type { VerifyOptions, VerifyProgress } from "./io/verify/options.js";
export type { Difference, VerifiedColumn, VerifiedRows, VerifyReport } from "./io/verify/report.js";

/**
 * Runs a statement or a script on files, and compares its rows with those that Spark wrote, or gives on a server. A
 * difference is no error: it is in the report. The promise is rejected only if the comparison cannot be made.
 */
export async function verifyFiles(statement: string, options: VerifyOptions): Promise<VerifyReport> {
  // A program that only reads and writes files need not load the comparison.
  const { verifyStatement } = await import("./io/verify/verify.js");
  return verifyStatement({ text: statement }, options, false);
}

/** Runs on a Spark Connect server. gRPC is loaded only when this is called. */
export const transformRemotely: typeof import("./io/connect/remote.js").transformRemotely = async (...args) =>
  (await import("./io/connect/remote.js")).transformRemotely(...args);
