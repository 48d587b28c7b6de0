import type { Diagnostic } from "@codemirror/lint";
import { FiresteelError, type Span } from "../../runtime/errors.js";
import type { CheckWarning } from "../api/check/warning.js";
import { findWarnings } from "../api/check/warnings.js";
import { analyse, type EditorEnvironment } from "./probe.js";

/** Underlines this part of the text. A fault at the very end, such as a missing bracket, is shown on the last character. */
export function underlining(text: string, { start, end }: { start: number; end: number }, message: string): Diagnostic {
  const to = Math.min(end, text.trimEnd().length);
  return { from: Math.max(0, Math.min(start, to - 1)), to, severity: "error", message };
}

/** A span may lie in another text: in a definition that this one uses, or in the schema that `from_json` is given. */
export function placeIn(text: string, span: Span | undefined): Span | undefined {
  return !span || span.text === text ? span : placeIn(text, span.usedAt);
}

/** The error that `compile` would throw, or else the warnings. An editor in which nothing has been typed yet shows none. */
export function diagnosticsOf(text: string, { options, takesStatements }: EditorEnvironment): Diagnostic[] {
  const diagnostic = ({ code, reason, span }: CheckWarning | FiresteelError): Diagnostic => {
    const place = placeIn(text, span) ?? { start: 0, end: text.length };
    return { ...underlining(text, place, reason), source: code };
  };
  if (text.trim() === "") return [];
  try {
    const warnings = findWarnings(options, (environment) => analyse(text, environment, takesStatements));
    return warnings.map((warning) => ({ ...diagnostic(warning), severity: "warning" }));
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return [diagnostic(error)];
  }
}
