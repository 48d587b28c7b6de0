/** From a plan or a statement to a resolved tree that gives rows. */

import { compiling } from "../../codegen/backends.js";
import type { Bounds } from "../../codegen/driver.js";
import { literal, reference, variable } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { DEFAULT_LIMITS, type Limits, tighter } from "../../runtime/limits.js";
import { BOOLEAN, copyOfType, type StructType } from "../../runtime/types.js";
import { type Plan, selectWhere } from "../language/plan/plan.js";
import { resolvePlan } from "../language/resolve/plan-resolver.js";
import { planTree } from "../language/resolve/plan-tree.js";
import { type Relation, scanOf, type Tables } from "../language/resolve/relation.js";
import { Resolver } from "../language/resolve/resolver.js";
import { fieldsOf, structOf } from "../language/resolve/scope.js";
import { isStatement } from "../language/statement/is-statement.js";
import { parseStatement } from "../language/statement/parser.js";
import { type Analysis, type Expression, refuseGenerator, resolveExpression, syntaxOf } from "./analyse.js";
import { asDeclared, type Environment, environmentOf, functionsOf, resolving } from "./options/environment.js";
import { type CompileOptions, settingsOf } from "./options/options.js";

/** The analysis of a plan, whose tree gives its rows to a `Driver`. */
export interface PlanAnalysis extends Analysis, Bounds {
  /** The columns of the result. */
  readonly schema: StructType;
}

interface PlanContext {
  /** The name of a function that returns one row, such as `compileRow`. The tree then gives that row or NULL. */
  readonly caller?: string;
  /** By default, any table has the option `schema`. */
  readonly tables?: Tables;
}

/** Resolves the plan that `build` makes under the limits, and gives a struct of its columns as `returns` declares them. */
function resolveRows(build: () => Plan, environment: Environment, tables?: Tables): [Relation, Node, Plan] {
  return resolving(environment, (resolver) => {
    const [relation, plan] = resolvePlan(build(), resolver, tables ?? (() => scanOf(environment.schema)));
    return [relation, asDeclared(structOf(relation.columns), environment), plan];
  });
}

/** A plan as a table that another plan can read, so that the two become one function. */
export function relationOf(build: () => Plan, options: CompileOptions, tables: Tables): Relation {
  const [relation, value] = resolveRows(build, environmentOf(options), tables);
  if (options.returns === undefined) return relation;
  const row = variable("row", value);
  const actions = [...relation.actions, { kind: "bind", variable: row, value } as const];
  return { ...relation, actions, columns: fieldsOf(reference(row)) };
}

/**
 * One generator makes no more rows than its argument has items, but several multiply. A statement may come from an end
 * user, so there even one is held to `maxElements`.
 */
function limitedIn({ actions, hasStatement }: Relation): Bounds["limited"] {
  const generators = actions.filter(({ kind }) => kind === "generate").length;
  if (hasStatement && generators > 0) return "array";
  return generators > 1 ? "row" : undefined;
}

/** A statement and the data frame that it reads are one function, which obeys the limits that either was given. */
function combinedLimits({ resolvers }: Relation): Limits {
  const given = resolvers.map(({ settings }) => settings.limits).filter((limits) => limits !== DEFAULT_LIMITS);
  return given.length > 0 ? given.reduce(tighter) : DEFAULT_LIMITS;
}

function analysePlanIn(
  build: () => Plan,
  environment: Environment,
  { caller, tables }: PlanContext = {},
): PlanAnalysis {
  const [relation, result, plan] = resolveRows(build, environment, tables);
  const { actions, counts, resolvers, makeInput } = relation;
  if (caller && actions.some(({ kind }) => kind === "generate")) refuseGenerator(caller);
  const treeFor = (row: Node): Node => {
    const last: Node = caller ? row : { kind: "emit", type: BOOLEAN, nullable: false, operand: row };
    const tree = planTree(actions, last, literal(caller ? null : false, last.type));
    return Resolver.finish(tree, resolvers);
  };
  const limits = combinedLimits(relation);
  const bounds = { counts, limited: limitedIn(relation), ownInput: makeInput && (() => makeInput(limits)) };
  return {
    plan,
    settings: { ...environment.settings, limits },
    result,
    treeFor,
    schema: copyOfType(result.type as StructType),
    ...bounds,
  };
}

export function analysePlan(build: () => Plan, options: CompileOptions, context?: PlanContext): PlanAnalysis {
  return analysePlanIn(build, environmentOf(options), context);
}

/** Parses a statement. That depends on just the settings and the caller's own functions, so no table is needed. */
export function statementPlan(statement: string, options: CompileOptions): Plan {
  const settings = settingsOf(options);
  if (typeof statement !== "string") badArgument("statement", "a string", statement);
  return compiling(settings.limits, () => parseStatement(statement, { settings, functions: functionsOf(options) }));
}

/** The statement's table has the option `schema`, whatever its name. */
export function analyseStatement(statement: string, options: CompileOptions): PlanAnalysis {
  const plan = statementPlan(statement, options);
  return analysePlan(() => plan, options);
}

export function isPlanAnalysis(analysis: Analysis): analysis is PlanAnalysis {
  return "schema" in analysis;
}

/** Analyses a text that may be a statement or an expression, as `firesteel eval` and the playground take. */
export function analyseText(text: string, environment: Environment, tables?: Tables): Analysis | PlanAnalysis {
  const { schema, settings } = environment;
  return compiling(settings.limits, () => isStatement(text, schema, settings))
    ? analysePlanIn(() => parseStatement(text, environment), environment, { tables })
    : resolveExpression(text, environment);
}

/** The plan of `SELECT expressions WHERE where`. */
export function queryPlan(expressions: readonly Expression[], where: Expression | undefined): Plan {
  if (!Array.isArray(expressions)) badArgument("expressions", "an array", expressions);
  const condition = where === undefined ? undefined : syntaxOf(where);
  return selectWhere(Array.from(expressions, syntaxOf), condition);
}
