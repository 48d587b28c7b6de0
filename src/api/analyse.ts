/** From an expression to a resolved tree, and from any resolved tree to the definition of a function. */

import type { ResolvedPlan } from "../../codegen/analyses/resolved-plan.js";
import type { Definition } from "../../codegen/definition.js";
import { callerRows } from "../../codegen/input/caller-rows.js";
import type { RowInput } from "../../codegen/lower/frame.js";
import { forCaller } from "../../codegen/results.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { OutputOptions } from "../../runtime/boundary/write.js";
import { fail } from "../../runtime/errors.js";
import { withDefaultLimits } from "../../runtime/limits.js";
import type { Plan } from "../language/plan/plan.js";
import { selectWhere } from "../language/plan/plan.js";
import { Resolver } from "../language/resolve/resolver.js";
import { columnsOf, Scope } from "../language/resolve/scope.js";
import type { Settings } from "../language/settings.js";
import { parse } from "../language/syntax/parser.js";
import type { Syntax } from "../language/syntax/syntax.js";
import { withoutAlias } from "../language/syntax/syntax.js";
import { asDeclared, type Environment, environmentOf, resolving } from "./options/environment.js";
import type { CompileOptions } from "./options/options.js";

/** Spark SQL as text, or a Column of `firesteel/functions`. */
export type Expression = string | { toSql(): string };

export interface Analysis extends ResolvedPlan {
  readonly plan: Plan;
  readonly settings: Settings;
}

export function textOf(expression: Expression): string {
  const text =
    typeof expression === "object" && typeof expression?.toSql === "function" ? expression.toSql() : expression;
  return typeof text === "string" ? text : badArgument("expression", "a string or a Column", expression);
}

export function syntaxOf(expression: Expression): Syntax {
  return parse(textOf(expression));
}

export function refuseGenerator(caller: string): never {
  fail(
    "UNSUPPORTED",
    `${caller} gives one result for a row, and a generator such as explode makes many. Use dataFrame, compileQuery or firesteel run.`,
  );
}

/** An expression is a projection of one item, whose value is the result. `functions` are those that it calls by name. */
export function resolveExpression(
  expression: Expression,
  environment: Environment,
): Analysis & { readonly functions: ReadonlySet<string> } {
  return resolving(environment, (resolver) => {
    const [syntax, { settings, schema }] = [syntaxOf(expression), environment];
    if (resolver.isGenerator(withoutAlias(syntax))) refuseGenerator("An expression");
    const result = asDeclared(
      resolver.resolve(syntax, new Scope(columnsOf(schema), settings)),
      environment,
      syntax.span,
    );
    const treeFor = (last: Node): Node => Resolver.finish(last, [resolver]);
    return { plan: selectWhere([syntax]), settings, result, treeFor, functions: resolver.called };
  });
}

export function analyseExpression(expression: Expression, options: CompileOptions): Analysis {
  return resolveExpression(expression, environmentOf(options));
}

/** The results are converted to the forms of `output`. Without that, they stay in the form that kernels use. */
export function definitionOf(
  { result, treeFor, settings }: Analysis,
  input: RowInput,
  output?: OutputOptions,
): Definition {
  const tree = treeFor(output ? withDefaultLimits(forCaller, result, output) : result);
  return { tree, limits: settings.limits, input };
}

/** The function that takes a caller's rows, and gives a caller's results. */
export function definitionForCaller(analysis: Analysis, { output = {} }: CompileOptions): Definition {
  return definitionOf(analysis, callerRows(analysis.settings.timeZone), output);
}
