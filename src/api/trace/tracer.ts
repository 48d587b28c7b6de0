/** Runs an expression or a statement on one row, and keeps the value of each of its parts. */

import { compiling } from "../../../codegen/backends.js";
import type { Definition } from "../../../codegen/definition.js";
import { interpret } from "../../../codegen/interpreter/interpret.js";
import { metered } from "../../../codegen/passes/meter-steps.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { describe } from "../../../runtime/boundary/describe.js";
import { FiresteelError, isError, type Span } from "../../../runtime/errors.js";
import { withLimits } from "../../../runtime/limits.js";
import { Driver } from "../../../runtime/queries/driver.js";
import { arrayType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import type { Settings } from "../../language/settings.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import type { Analysis } from "../analyse.js";
import { isPlanAnalysis, type PlanAnalysis } from "../analyse-plan.js";
import { type Environment, environmentOf, isComputed } from "../options/environment.js";
import type { CompileOptions } from "../options/options.js";
import { type InnerPart, PartRecorder } from "../written-parts.js";
import { type Evaluation, EvaluationBuilder } from "./evaluations.js";
import { RecordingTranslator, withVariablesRead } from "./recorder.js";
import { type QueryParts, withRows } from "./rows.js";

export interface RowOutcome {
  /** What the function returned. For a statement, that is its rows. */
  readonly result?: unknown;
  readonly error?: FiresteelError;
}

/** No part can catch a failure, so its error is that of every part that failed. */
export interface RowTrace extends RowOutcome {
  readonly root: Evaluation;
  readonly settings: Settings;
}

export function attempted(run: () => unknown): RowOutcome {
  try {
    return { result: run() };
  } catch (cause) {
    if (cause instanceof FiresteelError) return { error: cause };
    // It can only come from the row's own code, such as a getter.
    const reason = `Reading the row threw: ${isError(cause) ? cause.message : describe(cause)}`;
    return { error: new FiresteelError("INVALID_INPUT", reason, undefined, { cause }) };
  }
}

function wholeStatement({ schema }: PlanAnalysis, span: Span, rows: unknown): Omit<Evaluation, "children" | "omitted"> {
  return { form: "statement", span, type: arrayType(schema, false), outcome: { value: rows as Value } };
}

/** Traces one text on one row. The text must be analysed in the tracer's environment, which notes its parts. */
export class Tracer {
  private readonly recorder = new PartRecorder();

  constructor(private readonly source: SourceText) {}

  environmentOf(options: CompileOptions): Environment {
    return environmentOf(options, this.recorder.intercept);
  }

  run(analysis: Analysis, definition: Definition, row: unknown): RowTrace {
    const { settings } = analysis;
    const { limits, input } = definition;
    const { roots } = this.recorder;
    const statement = isPlanAnalysis(analysis) ? analysis : undefined;
    const computed = new Set<InnerPart>(roots.filter(({ span }) => isComputed(span)));
    const own = roots.filter((root) => !computed.has(root));
    const query: QueryParts = { span: { ...this.source, start: 0, end: this.source.text.length }, children: own };
    const tree = compiling(limits, () => withRows(definition.tree, query));
    // An expression is resolved last, after any text of an IDENTIFIER within it.
    const shown = statement ? query.children : own.slice(-1);

    const recording = new RecordingTranslator(input, [...shown, ...computed]);
    const finalTree = (): Node => withVariablesRead(metered(tree, limits));
    const run = compiling(limits, () => interpret({ ...definition, tree: finalTree() }, recording));
    const { result, error } = attempted(() => (statement ? new Driver(run, statement).resultsOf(row) : run(row)));

    const builder = new EvaluationBuilder(tree, recording, computed, settings);
    const parts = withLimits(limits, () => builder.childrenOf(shown, recording.outermost));
    const root = statement ? { ...wholeStatement(statement, query.span, result), ...parts } : parts.children[0];
    // A row can fail outside every part, as where its result is too large.
    return { root: error ? { ...root, outcome: "failed" } : root, settings, result, error };
  }
}
