/** `firesteel verify`. */

import { asBadCall, badCall } from "../io/files/failures.js";
import { formatOfName } from "../io/formats/registry.js";
import { checkOutputCodec } from "../io/run/output-file.js";
import type { TablePaths } from "../io/run/statement.js";
import { deliver, isSameFile } from "../io/run/transform.js";
import type { VerifyOptions } from "../io/verify/options.js";
import { printReport } from "../io/verify/print.js";
import { verifyStatement } from "../io/verify/verify.js";
import type { SourceText } from "../language/syntax/tokens.js";
import { warn, withProgress } from "./progress.js";
import { cleanUpOnSignals } from "./stopping.js";

export interface VerifyFlags extends Omit<VerifyOptions, "tables" | "against"> {
  readonly table?: TablePaths;
  readonly against?: readonly string[];
  readonly output?: string;
  readonly format?: "table" | "json";
}

const ROWS_DIFFER = 1;

async function compareAndReport(statement: SourceText, flags: VerifyFlags): Promise<void> {
  const { table = new Map(), output = "-", format = formatOfName(output), ...options } = flags;
  const others = [...table.values(), options.against ?? [], options.rejects ?? []].flat();
  if (output !== "-" && others.some((path) => isSameFile(path, output)))
    badCall(`The report would take the place of ${output}. Give -o another name.`);
  checkOutputCodec(output);
  cleanUpOnSignals();
  const tables = Object.fromEntries(table);
  const report = await withProgress(false, (onProgress) =>
    verifyStatement(statement, { ...options, tables, onProgress, onWarning: warn }, true),
  );
  // It is set first, since a reader that closes the pipe ends the process.
  if (!report.agrees) process.exitCode = ROWS_DIFFER;
  const text = format === "json" ? `${JSON.stringify(report, null, 2)}\n` : printReport(report);
  await deliver([text], output === "-" ? process.stdout : output);
}

/** The exit code 1 means that the rows differ, so whatever keeps them from being compared counts as a bad call. */
export function verify(statement: SourceText, flags: VerifyFlags): Promise<void> {
  return compareAndReport(statement, flags).catch((error) => Promise.reject(asBadCall(error)));
}
