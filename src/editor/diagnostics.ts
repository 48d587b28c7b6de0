import type { Diagnostic } from "@codemirror/lint";
import { FiresteelError, type Span } from "../../runtime/errors.js";
import { analyse, type EditorEnvironment } from "./probe.js";

/** Underlines this part of the text. A fault at the very end, such as a missing bracket, is shown on the last character. */
export function underlining(text: string, { start, end }: { start: number; end: number }, message: string): Diagnostic {
  const to = Math.min(end, text.trimEnd().length);
  return { from: Math.max(0, Math.min(start, to - 1)), to, severity: "error", message };
}

/** A span may lie in another text: in a definition that this one uses, or in the schema that `from_json` is given. */
function placeIn(text: string, span: Span | undefined): Span | undefined {
  return !span || span.text === text ? span : placeIn(text, span.usedAt);
}

/** The error that `compile` would throw. An editor in which nothing has been typed yet shows none. */
export function diagnosticsOf(text: string, environment: EditorEnvironment): Diagnostic[] {
  try {
    if (text.trim() !== "") analyse(text, environment);
    return [];
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    const span = placeIn(text, error.span) ?? { start: 0, end: text.length };
    return [{ ...underlining(text, span, error.reason), source: error.code }];
  }
}
