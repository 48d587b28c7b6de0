import { getSystemErrorMap } from "node:util";
import { FiresteelError, isError, withSpan } from "../../../runtime/errors.js";
import { undecodable } from "../storage/stored-values.js";

/** A fault of the call or its expressions, and not of the data. The command line tells them apart by its exit code. */
export class BadCall extends FiresteelError {}

/** Reports something that does not stop the run. */
export type Warn = (message: string) => void;

export function badCall(reason: string): never {
  throw new BadCall("INVALID_INPUT", reason);
}

export function asBadCall(error: unknown): unknown {
  return error instanceof FiresteelError ? new BadCall(error.code, error.reason, error.span) : error;
}

/** Does work whose failures are the caller's. */
export function asCall<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asBadCall(error);
  }
}

/** Where the caller has raised `maxDepth`, data may be too deep for the engine's stack. That too is a limit exceeded. */
export function asRunFailure(error: unknown): unknown {
  return withSpan(error, undefined);
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException & { errno: number } {
  return isError(error) && "syscall" in error && "errno" in error;
}

/** Runs a step of decoding a file, so that whatever is wrong with its bytes comes out as a failure that names it. */
export function decoding<T>(name: string, format: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw isSystemError(error) ? error : undecodable(error, name, format);
  }
}

/** The system's refusal, in words. Any other error is thrown as it is. */
export function fileFailure(error: unknown, verb: "read" | "write", name: string): FiresteelError {
  if (!isSystemError(error)) throw error;
  const words = getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
  return new FiresteelError("INVALID_INPUT", `Cannot ${verb} ${name}: ${words}.`, undefined, { cause: error });
}
