import type { Plan } from "../../codegen/plan.js";
import type { DataType, StructType } from "../../runtime/types.js";
import { type Analysis, analyseExpression, analyseRow, type Expression, refuseGenerator } from "./analyse.js";
import { runnable } from "./backends.js";
import { badOption, type CompileOptions } from "./options.js";
import { forCaller } from "./results.js";

/** A compiled expression: a function of a row. */
export interface Compiled<Result = unknown, Type extends DataType = DataType> {
  (row?: object): Result;
  /** The result's type. `String(type)` spells it as Spark does. */
  readonly type: Type;
  /** False if the result is never NULL. */
  readonly nullable: boolean;
  readonly backend: "codegen" | "interpreter" | "cross-check";
  /** The generated JavaScript. The interpreter has none. */
  readonly source: string | undefined;
}

export interface CompileRowOptions extends CompileOptions {
  /** A row for which this condition is not true gives null. */
  readonly where?: Expression;
}

/** The plan for a caller's rows and results. */
export function planOf({ tree, settings }: Analysis, { output = {} }: CompileOptions): Plan {
  return { tree: forCaller(tree, output), timeZone: settings.timeZone, limits: settings.limits, checksInput: true };
}

function compiled<Result, Type extends DataType>(analysis: Analysis, options: CompileOptions): Compiled<Result, Type> {
  const { run, backend, source } = runnable(planOf(analysis, options), options.backend);
  const { type, nullable } = analysis.tree;
  return Object.assign(run as (row?: object) => Result, { type: type as Type, nullable, backend, source });
}

/** Compiles a Spark SQL expression to a function of a row. */
export function compile<Result = unknown>(expression: Expression, options: CompileOptions = {}): Compiled<Result> {
  return compiled(analyseExpression(expression, options), options);
}

/** Compiles several expressions to one function, which gives an object of their results. */
export function compileRow<Result = Record<string, unknown>>(
  expressions: readonly Expression[],
  rowOptions: CompileRowOptions = {},
): Compiled<Result | null, StructType> {
  const { where, ...options } = rowOptions ?? badOption("options", "an object", rowOptions);
  const analysis = analyseRow(expressions, where, options);
  if (analysis.generates) refuseGenerator("compileRow");
  return compiled(analysis, options);
}
