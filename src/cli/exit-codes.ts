/** Runs the command line, and turns its failures into messages and exit codes. */
import { CommanderError } from "commander";
import { FiresteelError } from "../../runtime/errors.js";
import { BadCall, fileFailure } from "../io/files/failures.js";
import { runProgram } from "./program.js";
import { isStopping, stop } from "./stopping.js";

const DATA_ERROR = 1;
const BAD_CALL = 2;

function report(error: FiresteelError): number {
  process.stderr.write(`[${error.code}] ${error.message}\n`);
  return error instanceof BadCall ? BAD_CALL : DATA_ERROR;
}

function exitAtOutputError(error: NodeJS.ErrnoException): never {
  // A reader that has seen enough, as `head` does, is no failure.
  if (error.code !== "EPIPE") process.exitCode = report(fileFailure(error, "write", "standard output"));
  process.exit();
}

export async function runAndReport(args: string[]): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => stop(() => exitAtOutputError(error)));

  await runProgram(args).catch((error) => {
    if (isStopping) return;
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_CALL;
    else if (error instanceof FiresteelError) process.exitCode = report(error);
    else if (error !== process.stdout.errored) throw error;
  });
}
