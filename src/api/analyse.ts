/** From an expression to a resolved tree, and from any resolved tree to the definition of a function. */

import type { ResolvedPlan } from "../../codegen/analyses/resolved-plan.js";
import type { Definition } from "../../codegen/definition.js";
import { callerRows } from "../../codegen/input/caller-rows.js";
import type { RowInput } from "../../codegen/lower/frame.js";
import { forCaller } from "../../codegen/results.js";
import type { Node } from "../../codegen/tree/nodes.js";
import type { OutputChoice } from "../../runtime/boundary/write.js";
import { fail } from "../../runtime/errors.js";
import { withDefaultLimits } from "../../runtime/limits.js";
import { withRowConstants } from "../language/functions/row-constants.js";
import type { Plan } from "../language/plan/plan.js";
import { selectWhere } from "../language/plan/plan.js";
import { valueAfter } from "../language/resolve/plan-tree.js";
import type { Settings } from "../language/settings.js";
import { withoutAlias } from "../language/syntax/syntax.js";
import type { SourceText } from "../language/syntax/tokens.js";
import { type Expression, parseIn, textOf } from "./expression.js";
import { asDeclared, type Environment, environmentOf, resolving, rowOf } from "./options/environment.js";
import type { CompileOptions } from "./options/options.js";

export interface Analysis extends ResolvedPlan {
  readonly plan: Plan;
  readonly settings: Settings;
  /** The functions that the text calls by name. */
  readonly functions: ReadonlySet<string>;
  readonly allowed: Definition["allowed"];
}

export function refuseGenerator(caller: string): never {
  fail(
    "UNSUPPORTED",
    `${caller} gives one result for a row, and a generator such as explode makes many. Use dataFrame, compileQuery or firesteel run.`,
  );
}

/** An expression is a projection of one item, whose value is the result. */
export function resolveExpression(source: SourceText, environment: Environment): Analysis {
  const { columns, actions } = rowOf(environment);
  return resolving(environment, (resolver) => {
    const syntax = parseIn(environment, source);
    if (resolver.isGenerator(withoutAlias(syntax))) refuseGenerator("An expression");
    const result = asDeclared(resolver.resolve(syntax, resolver.scopeOf(columns)), environment, syntax.span);
    const treeFor = (last: Node): Node => withRowConstants(valueAfter(actions, last));
    const { settings, functions } = environment;
    const plan = selectWhere([syntax]);
    return { plan, settings, result, treeFor, functions: resolver.called, allowed: functions.allowed };
  });
}

export function analyseExpression(expression: Expression, options: CompileOptions): Analysis {
  const environment = environmentOf(options);
  return resolveExpression({ text: textOf(expression) }, environment);
}

/** The results are converted to the forms of `output`. Without that, they stay in the form that kernels use. */
export function definitionOf(
  { result, treeFor, settings, allowed }: Analysis,
  input: RowInput,
  output?: OutputChoice,
): Definition {
  const tree = treeFor(output ? withDefaultLimits(forCaller, result, output) : result);
  return { tree, limits: settings.limits, input, allowed };
}

/** The function that takes a caller's rows, and gives a caller's results. */
export function definitionForCaller(analysis: Analysis, { output = {} }: CompileOptions): Definition {
  return definitionOf(analysis, callerRows(analysis.settings.timeZone), output);
}
