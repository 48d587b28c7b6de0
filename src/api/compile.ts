import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { DataType, StructType } from "../../runtime/types.js";
import {
  type Analysis,
  analyseExpression,
  analysePlan,
  definitionForCaller,
  type Expression,
  queryPlan,
} from "./analyse.js";
import { runnable } from "./backends.js";
import type { CompileOptions } from "./options.js";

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

function compiled<Result, Type extends DataType>(analysis: Analysis, options: CompileOptions): Compiled<Result, Type> {
  const definition = definitionForCaller(analysis, options);
  const { run, backend, source } = runnable(definition, options.backend);
  const [{ type }, { nullable }] = [analysis.result, definition.tree];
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
  const { where, ...options } = rowOptions ?? badArgument("options", "an object", rowOptions);
  const analysis = analysePlan(() => queryPlan(expressions, where), options, "compileRow");
  return compiled(analysis, options);
}
