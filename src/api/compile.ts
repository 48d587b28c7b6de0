import { runnable } from "../../codegen/backends.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { OutputChoice } from "../../runtime/boundary/write.js";
import { copyOfType, type DataType, type StructType } from "../../runtime/types.js";
import { type Analysis, analyseExpression, definitionForCaller } from "./analyse.js";
import { analysePlan, queryPlan } from "./analyse-plan.js";
import type { Expression } from "./expression.js";
import { environmentOf } from "./options/environment.js";
import type { CompileOptions } from "./options/options.js";
import type { SchemaInput } from "./options/schema.js";
import type { ResultFor, RowFor } from "./row-types.js";

/** A compiled expression: a function of a row. */
export interface Compiled<Result = unknown, Type extends DataType = DataType, Input = object> {
  (row?: Input): Result;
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

/** The options whose literal values decide the TypeScript types of the row and the result. */
export interface Typing<Schema, Returns, Output> {
  readonly schema?: Schema;
  readonly returns?: Returns;
  readonly output?: Output;
}

/**
 * What `Output` is when it is not inferred. With a literal `returns`, that means that no `output` was given. In a call such
 * as `compile<number>(…)` TypeScript infers nothing at all, so any `output` must be accepted.
 */
export type DefaultOutput<Returns> = string extends Returns ? OutputChoice : undefined;

function compiled<Result, Type extends DataType, Input>(
  analysis: Analysis,
  options: CompileOptions,
): Compiled<Result, Type, Input> {
  const definition = definitionForCaller(analysis, options);
  const { run, backend, source } = runnable(definition, options.backend);
  const type = copyOfType(analysis.result.type) as Type;
  const { nullable } = definition.tree;
  return Object.assign(run as (row?: Input) => Result, { type, nullable, backend, source });
}

/** Compiles a Spark SQL expression to a function of a row. With `returns`, literal DDL types the row and the result. */
export function compile<
  Result = unknown,
  Schema extends CompileOptions["schema"] = SchemaInput,
  Returns extends string | undefined = string,
  Output extends CompileOptions["output"] = DefaultOutput<Returns>,
>(
  expression: Expression,
  options: CompileOptions & Typing<Schema, Returns, Output> = {},
): Compiled<ResultFor<Returns, Output, Result>, DataType, RowFor<Schema, Returns>> {
  return compiled(analyseExpression(expression, options), options);
}

/** Compiles several expressions to one function, which gives an object of their results. `returns` lists its columns. */
export function compileRow<
  Result = Record<string, unknown>,
  Schema extends CompileOptions["schema"] = SchemaInput,
  Returns extends string | undefined = string,
  Output extends CompileOptions["output"] = DefaultOutput<Returns>,
>(
  expressions: readonly Expression[],
  rowOptions: CompileRowOptions & Typing<Schema, Returns, Output> = {},
): Compiled<ResultFor<Returns, Output, Result> | null, StructType, RowFor<Schema, Returns>> {
  const { where, ...options }: CompileRowOptions = rowOptions ?? badArgument("options", "an object", rowOptions);
  const environment = environmentOf(options);
  const analysis = analysePlan(() => queryPlan(expressions, where, environment), environment, { caller: "compileRow" });
  return compiled(analysis, options);
}
