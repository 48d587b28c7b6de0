import type { Diagnostic } from "@codemirror/lint";
import { FiresteelError } from "../../runtime/errors.js";
import { analyse, type EditorEnvironment } from "./probe.js";

/** Underlines this part of the text. A fault at the very end, such as a missing bracket, is shown on the last character. */
export function underlining(text: string, { start, end }: { start: number; end: number }, message: string): Diagnostic {
  const to = Math.min(end, text.trimEnd().length);
  return { from: Math.max(0, Math.min(start, to - 1)), to, severity: "error", message };
}

/** The error that `compile` would throw. An editor in which nothing has been typed yet shows none. */
export function diagnosticsOf(text: string, environment: EditorEnvironment): Diagnostic[] {
  try {
    if (text.trim() !== "") analyse(text, environment);
    return [];
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    // A span may lie in another text, such as the schema that `from_json` is given.
    const span = error.span?.text === text ? error.span : { start: 0, end: text.length };
    return [{ ...underlining(text, span, error.reason), source: error.code }];
  }
}
