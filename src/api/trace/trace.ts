/** The public form of a trace, whose values have the forms that results have. */

import { forCaller } from "../../../codegen/results.js";
import { literal } from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { OutputChoice } from "../../../runtime/boundary/write.js";
import { type FiresteelError, type Span, unlessFaulty } from "../../../runtime/errors.js";
import { withLimits } from "../../../runtime/limits.js";
import { copyOfType, type DataType } from "../../../runtime/types.js";
import { makeStruct } from "../../../runtime/values.js";
import { evaluated } from "../../language/operations/constants.js";
import { withoutStrengths } from "../../language/typing/collations.js";
import { type Analysis, definitionForCaller, resolveExpression } from "../analyse.js";
import { compile } from "../compile.js";
import { type Expression, textOf } from "../expression.js";
import type { CompileOptions } from "../options/options.js";
import type { Evaluation, Shown } from "./evaluations.js";
import { printTrace } from "./outline.js";
import { attempted, type RowOutcome, type RowTrace, Tracer } from "./tracer.js";

/** A part of an expression, and what it gave. It has one of `value`, `error` and `skipped`. */
export interface TraceStep {
  readonly text: string;
  readonly span: Span;
  readonly type: DataType;
  /** The parts within it. A lambda's body is among them once for each call. */
  readonly children: readonly TraceStep[];
  readonly value?: unknown;
  readonly error?: FiresteelError;
  /** It was not evaluated, and so has no children. */
  readonly skipped?: true;
  /** On a lambda's body: the values of the lambda's variables. */
  readonly variables?: Readonly<Record<string, unknown>>;
  /** On a lambda's body: which call this is, counted from 1. */
  readonly call?: number;
  /** How many calls of a long loop are not among the children. */
  readonly omitted?: number;
  /** An indented tree of the parts and their values. */
  toString(): string;
}

type StepOutcome = Pick<TraceStep, "value" | "error" | "skipped">;

class StepBuilder {
  private readonly types = new Map<DataType, DataType>();

  constructor(
    private readonly trace: RowTrace,
    private readonly output: OutputChoice,
  ) {}

  /** The whole expression has the type and the outcome that the compiled function has. */
  rootStep(type: DataType, { result, error }: RowOutcome): TraceStep {
    const isOtherwise = error !== this.trace.error;
    const ending = error ? `fails with ${error.code}` : "gives a value";
    const remark = isOtherwise ? `\nThe compiled function does not meet this fault, and ${ending}.` : "";
    return this.stepOf(this.trace.root, type, error ? { error } : { value: result }, remark);
  }

  private stepOf(
    evaluation: Evaluation,
    type = evaluation.type,
    outcome = this.outcomeOf(evaluation),
    remark = "",
  ): TraceStep {
    const { span, number, variables, omitted } = evaluation;
    const step: TraceStep = {
      text: span.text.slice(span.start, span.end),
      span,
      type: this.typeOf(type),
      ...outcome,
      ...(variables && { call: number, variables: this.variablesOf(variables) }),
      children: evaluation.children.map((child) => this.stepOf(child)),
      ...(omitted > 0 && { omitted }),
    };
    return Object.defineProperty(step, "toString", { value: () => printTrace(this.trace, evaluation) + remark });
  }

  private outcomeOf({ outcome, type }: Evaluation): StepOutcome {
    if (outcome === "skipped") return { skipped: true };
    return outcome === "failed" ? { error: this.trace.error } : { value: this.valueOf(outcome, type) };
  }

  private variablesOf(variables: NonNullable<Evaluation["variables"]>): Record<string, unknown> {
    const names = variables.map(({ name }) => name);
    const values = variables.map(({ shown, type }) => this.valueOf(shown, type));
    return makeStruct(names, values);
  }

  private typeOf(type: DataType): DataType {
    const copy = this.types.get(type) ?? copyOfType(withoutStrengths(type));
    this.types.set(type, copy);
    return copy;
  }

  /** It is undefined if the value cannot be given in the form that is asked for, or within the limits. */
  private valueOf(shown: Shown, type: DataType): unknown {
    if ("given" in shown) return shown.given;
    const constant = extended(literal(shown.value, type), { shared: true });
    const converted = forCaller(constant, this.output);
    return converted === constant ? shown.value : unlessFaulty(() => evaluated(converted, this.trace.settings));
  }
}

function traceOnce(text: string, row: unknown, options: CompileOptions): [RowTrace, Analysis] {
  const tracer = new Tracer({ text });
  const analysis = resolveExpression({ text }, tracer.environmentOf(options));
  return [tracer.run(analysis, definitionForCaller(analysis, options), row), analysis];
}

/**
 * A trace does the work that the optimiser saves, and may fail there: on a limit, on bad input, or on the other of two faults.
 * So after a failure the compiled function has the last word, unless the row cannot be read twice, as an iterator cannot.
 */
function afterFailure(traced: RowTrace, text: string, row: object | undefined, options: CompileOptions): RowOutcome {
  const compiled = attempted(() => compile(text, options)(row));
  const message = traced.error?.message;
  if (compiled.error?.message === message) return traced;
  const [again] = traceOnce(text, row, options);
  return again.error?.message === message ? compiled : traced;
}

/**
 * Evaluates an expression on one row, and gives each of its parts with its value. It throws what `compile` would throw, and
 * never for the row: a failure is the step's `error`.
 */
export function trace(expression: Expression, row?: object, options: CompileOptions = {}): TraceStep {
  const text = textOf(expression);
  const [traced, { result, treeFor }] = traceOnce(text, row, options);
  const mayRunAgain = traced.error && !factsOf(treeFor(result)).volatile;
  const outcome = mayRunAgain ? afterFailure(traced, text, row, options) : traced;
  const builder = new StepBuilder(traced, options.output ?? {});
  // The values of all the steps share one allowance of work, which is as large as the row's.
  return withLimits(traced.settings.limits, () => builder.rootStep(result.type, outcome));
}
