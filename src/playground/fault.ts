import { FiresteelError } from "../../runtime/errors.js";

/** An error as plain data, which can leave the worker. */
export interface PageFault {
  /** The input that is to blame. */
  readonly input: "expression" | "rows" | "schema" | "zone";
  readonly message: string;
  /** The part of that input's text to underline. */
  readonly range?: { readonly start: number; readonly end: number };
}

export function faultOf(error: unknown, input: PageFault["input"]): PageFault {
  if (!(error instanceof FiresteelError)) return { input, message: String(error) };
  const { code, reason, span } = error;
  const message = code === "INVALID_INPUT" ? reason : `${code.split(".")[0]}: ${reason}`;
  return { input, message, range: span && { start: span.start, end: span.end } };
}
