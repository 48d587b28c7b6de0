import { FiresteelError } from "../../runtime/errors.js";

/** An error as plain data, which can leave the worker. */
export interface PageFault {
  /** The input that is to blame. */
  readonly input: "expression" | "rows" | "schema" | "zone";
  readonly message: string;
  /** The part of that input's text to underline. */
  readonly range?: { readonly start: number; readonly end: number };
}

/** The page has no options, so the library's advice to raise a limit cannot be followed here. */
export function forPage(reason: string): string {
  return reason.replace(
    /Raise it with the option limits.*$/,
    "That limit guards this page, and firesteel eval has none so low.",
  );
}

export function faultOf(error: unknown, input: PageFault["input"]): PageFault {
  if (!(error instanceof FiresteelError)) return { input, message: String(error) };
  const { code, span } = error;
  const reason = forPage(error.reason);
  const message = code === "INVALID_INPUT" ? reason : `${code.split(".")[0]}: ${reason}`;
  return { input, message, range: span && { start: span.start, end: span.end } };
}
