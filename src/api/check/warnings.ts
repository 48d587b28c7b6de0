/** The warnings of a text, from the parts that were noted while it was analysed. */

import { compiling } from "../../../codegen/backends.js";
import { allowedAdviceIn } from "../../../runtime/advice.js";
import { FiresteelError, type Span } from "../../../runtime/errors.js";
import type { Analysis } from "../analyse.js";
import { isPlanAnalysis } from "../analyse-plan.js";
import { type Environment, environmentOf, isComputed } from "../options/environment.js";
import type { CompileOptions } from "../options/options.js";
import { PartRecorder, type WrittenPart } from "../written-parts.js";
import { failingConstants } from "./failing-constants.js";
import { slipsIn } from "./slips.js";
import type { CheckWarning } from "./warning.js";

/** The place in the text that uses this one, or else this one itself. */
function outermost(span: Span): Span {
  return span.usedAt ? outermost(span.usedAt) : span;
}

/** Each place has one warning, though a defined function is resolved for each of its calls. */
function distinct(warnings: readonly CheckWarning[]): CheckWarning[] {
  const seen = new Map<string, Set<string>>();
  return warnings.filter(({ span: { text, start, end } }) => {
    const places = seen.get(text) ?? new Set();
    const place = `${start} ${end}`;
    const isNew = !places.has(place);
    places.add(place);
    seen.set(text, places);
    return isNew;
  });
}

/** They are in the order of the text. The computed columns are the host's, and so get none. */
export function warningsOf({ parts, roots }: PartRecorder, analysis: Analysis): CheckWarning[] {
  const { settings, allowed } = analysis;
  const isOfText = ({ span }: WrittenPart): boolean => !isComputed(outermost(span));
  const failures = failingConstants(roots.filter(isOfText), settings);
  const slips = compiling(settings.limits, () =>
    parts.filter(isOfText).flatMap((part) => slipsIn(part, isPlanAnalysis(analysis))),
  );
  return distinct([...failures, ...slips])
    .map((warning) => ({ ...warning, reason: allowedAdviceIn(warning.reason, allowed) }))
    .sort((a, b) => outermost(a.span).start - outermost(b.span).start);
}

/** Analyses a text in the environment that it is given. */
export type Analyser = (environment: Environment) => Analysis;

/** It throws for a fault in the text, as the analysis does. */
export function findWarnings(options: CompileOptions, analyse: Analyser): CheckWarning[] {
  const recorder = new PartRecorder();
  const analysis = analyse(environmentOf(options, recorder.intercept));
  return warningsOf(recorder, analysis);
}

/** The warning with its underlined excerpt, as the command line prints it. */
export function messageOf({ code, reason, span }: CheckWarning): string {
  return `[${code}] ${new FiresteelError(code, reason, span).message}`;
}
