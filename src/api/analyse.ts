/** From what a caller gives to a resolved tree. */

import type { Definition } from "../../codegen/definition.js";
import { callerRows } from "../../codegen/input/caller-rows.js";
import type { RowInput } from "../../codegen/lower/frame.js";
import { literal, reference, variable } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { OutputOptions } from "../../runtime/boundary/write.js";
import { fail, type Span } from "../../runtime/errors.js";
import { DEFAULT_LIMITS, type Limits, tighter, withDefaultLimits } from "../../runtime/limits.js";
import type { StructType, Typed } from "../../runtime/types.js";
import { BOOLEAN } from "../../runtime/types.js";
import { widen } from "../operations/widening.js";
import type { Bounds } from "../plan/driver.js";
import type { Plan } from "../plan/plan.js";
import { selectWhere } from "../plan/plan.js";
import type { ResolvedPlan } from "../plan/resolved-plan.js";
import { Functions } from "../resolve/functions.js";
import { resolvePlan } from "../resolve/plan-resolver.js";
import { planTree } from "../resolve/plan-tree.js";
import { type Relation, scanOf, type Tables } from "../resolve/relation.js";
import { type Extensions, Resolver } from "../resolve/resolver.js";
import { columnsOf, fieldsOf, Scope, structOf } from "../resolve/scope.js";
import type { Settings } from "../settings.js";
import { isStatement } from "../statement/is-statement.js";
import { parseStatement } from "../statement/parser.js";
import { parseResultDdl } from "../syntax/ddl.js";
import { parse } from "../syntax/parser.js";
import type { Syntax } from "../syntax/syntax.js";
import { withoutAlias } from "../syntax/syntax.js";
import { valueSyntax } from "../syntax/values.js";
import { compiling } from "./backends.js";
import { type CompileOptions, settingsOf } from "./options.js";
import { forCaller } from "./results.js";
import { schemaOf } from "./schema.js";
import { functionsOf } from "./user-functions.js";

/** Spark SQL as text, or a Column of `firesteel/functions`. */
export type Expression = string | { toSql(): string };

export interface Analysis extends ResolvedPlan {
  readonly plan: Plan;
  readonly settings: Settings;
}

/** Its tree gives its rows to a `Driver`. */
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

export function textOf(expression: Expression): string {
  const text =
    typeof expression === "object" && typeof expression?.toSql === "function" ? expression.toSql() : expression;
  return typeof text === "string" ? text : badArgument("expression", "a string or a Column", expression);
}

export function syntaxOf(expression: Expression): Syntax {
  return parse(textOf(expression));
}

function refuseGenerator(caller: string): never {
  fail(
    "UNSUPPORTED",
    `${caller} gives one result for a row, and a generator such as explode makes many. Use compileQuery, dataFrame or firesteel run.`,
  );
}

/** The limits on the host's own schemas and files. A limit that is raised holds for them, but not one that is lowered for end users. */
export function hostLimits(limits: Limits): Limits {
  const maxLength = Math.max(limits.maxLength, DEFAULT_LIMITS.maxLength);
  const maxDepth = Math.max(limits.maxDepth, DEFAULT_LIMITS.maxDepth);
  return { ...DEFAULT_LIMITS, maxLength, maxDepth };
}

/** The columns that the options give. */
export function columnsIn(options: CompileOptions, { limits }: Settings): StructType {
  return compiling(hostLimits(limits), () => schemaOf(options.schema));
}

/** A value becomes syntax with literals at its leaves, and is never text to be parsed. */
export function paramsOf({ params = {} }: CompileOptions): ReadonlyMap<string, Syntax> {
  return new Map(Object.entries(params).map(([name, value]) => [name, valueSyntax(value, `options.params.${name}`)]));
}

/** All that the options give to the resolver. */
export interface Environment extends Extensions {
  readonly settings: Settings;
  readonly schema: StructType;
  readonly returns: Typed | undefined;
}

/** It fails for any fault in the options, so that a later failure is the expression's. */
export function environmentOf(options: CompileOptions): Environment {
  const settings = settingsOf(options);
  const { returns, allowFunctions } = options;
  return {
    settings,
    schema: columnsIn(options, settings),
    returns: returns === undefined ? undefined : compiling(hostLimits(settings.limits), () => parseResultDdl(returns)),
    ...compiling(settings.limits, () => ({
      functions: new Functions(functionsOf(options), allowFunctions),
      params: paramsOf(options),
    })),
  };
}

function resolving<T>(environment: Environment, work: (resolver: Resolver) => T): T {
  return compiling(environment.settings.limits, () => work(new Resolver(environment.settings, environment)));
}

function asDeclared(result: Node, { returns, settings }: Environment, span?: Span): Node {
  return returns ? widen(result, returns, settings, span) : result;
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
    const treeFor = (last: Node): Node => resolver.finish(last);
    return { plan: selectWhere([syntax]), settings, result, treeFor, functions: resolver.called };
  });
}

export function analyseExpression(expression: Expression, options: CompileOptions): Analysis {
  return resolveExpression(expression, environmentOf(options));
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

export function analysePlanIn(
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
    return resolvers.reduce((inner, resolver) => resolver.finish(inner), tree);
  };
  const limits = resolvers.map(({ settings }) => settings.limits).reduce(tighter);
  const bounds = { counts, limited: limitedIn(relation), ownInput: makeInput && (() => makeInput(limits)) };
  return {
    plan,
    settings: { ...environment.settings, limits },
    result,
    treeFor,
    schema: result.type as StructType,
    ...bounds,
  };
}

export function analysePlan(build: () => Plan, options: CompileOptions, context?: PlanContext): PlanAnalysis {
  return analysePlanIn(build, environmentOf(options), context);
}

/** Parsing depends on just the settings and the caller's own functions. */
export function statementPlan(statement: string, options: CompileOptions): Plan {
  const settings = settingsOf(options);
  if (typeof statement !== "string") badArgument("statement", "a string", statement);
  return compiling(settings.limits, () =>
    parseStatement(statement, { settings, functions: new Functions(functionsOf(options)) }),
  );
}

/** The statement's table has the option `schema`, whatever its name. */
export function analyseStatement(statement: string, options: CompileOptions): PlanAnalysis {
  const plan = statementPlan(statement, options);
  return analysePlan(() => plan, options);
}

/** For the front doors that take either. Only a statement's analysis has a `schema`. */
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
