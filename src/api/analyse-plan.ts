/** From a plan or a statement to a resolved tree that gives rows. */

import { compiling } from "../../codegen/backends.js";
import { literal, reference, variable } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { DEFAULT_LIMITS, type Limits, tighter } from "../../runtime/limits.js";
import type { Bounds } from "../../runtime/queries/driver.js";
import { BOOLEAN, copyOfType, type StructType } from "../../runtime/types.js";
import { withRowConstants } from "../language/functions/row-constants.js";
import { type Plan, selectWhere } from "../language/plan/plan.js";
import { resolvePlan } from "../language/resolve/plan-resolver.js";
import { planTree } from "../language/resolve/plan-tree.js";
import { type Relation, scanOf, type Tables } from "../language/resolve/relation.js";
import { fieldsOf, structOf } from "../language/resolve/scope.js";
import { isStatement } from "../language/statement/is-statement.js";
import type { QueryLanguage } from "../language/statement/language.js";
import { parseQuery } from "../language/statement/parser.js";
import { type SourceText, wholeText } from "../language/syntax/tokens.js";
import { type Analysis, refuseGenerator, resolveExpression } from "./analyse.js";
import { type Expression, syntaxOf } from "./expression.js";
import { asDeclared, type Environment, environmentAt, extendedTable, resolving } from "./options/environment.js";

/** A statement's plan, with the environment that any script before it has left. */
export interface ParsedStatement {
  readonly plan: Plan;
  readonly environment: Environment;
}

/** The analysis of a plan, whose tree gives its rows to a `Driver`. */
export interface PlanAnalysis extends Analysis, Bounds {
  /** The columns of the result. */
  readonly schema: StructType;
}

interface PlanContext {
  /** The name of a function that returns one row, such as `compileRow`. The tree then gives that row or NULL. */
  readonly caller?: string;
  /** By default, a table has the columns that a script has declared for it, or else the option `schema`. */
  readonly tables?: Tables;
}

/** A plan is made only when it is resolved, so that its expressions are held to the limits. */
type PlanMaker = () => Plan;

interface ResolvedRows extends Pick<Analysis, "plan" | "result" | "functions"> {
  readonly relation: Relation;
}

/** Resolves the plan. The result is a struct of its columns, as `returns` declares them. */
function resolveRows(makePlan: PlanMaker, environment: Environment, given?: Tables): ResolvedRows {
  const tables: Tables = (name) => {
    const table = given ? given(name) : scanOf(name?.schema ?? environment.schema);
    return table && extendedTable(table, environment);
  };
  return resolving(environment, (resolver) => {
    const [relation, plan] = resolvePlan(makePlan(), { resolver, tables });
    const result = asDeclared(structOf(relation.columns), environment);
    return { relation, plan, result, functions: resolver.called };
  });
}

/** A plan as a table that another plan can read, so that the two become one function. */
export function relationOf(makePlan: PlanMaker, environment: Environment, tables: Tables): Relation {
  const { relation, result: value } = resolveRows(makePlan, environment, tables);
  if (!environment.returns) return relation;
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
function combinedLimits(relation: Relation): Limits {
  const given = relation.limits.filter((limits) => limits !== DEFAULT_LIMITS);
  return given.length > 0 ? given.reduce(tighter) : DEFAULT_LIMITS;
}

export function analysePlan(
  makePlan: PlanMaker,
  environment: Environment,
  { caller, tables }: PlanContext = {},
): PlanAnalysis {
  const { relation, plan, result, functions } = resolveRows(makePlan, environment, tables);
  const { actions, counts, ownInput } = relation;
  const treeFor = (row: Node): Node => {
    const last: Node = caller ? row : { kind: "emit", type: BOOLEAN, nullable: false, operand: row };
    const noRow = literal(caller ? null : false, last.type);
    return withRowConstants(planTree(actions, last, noRow));
  };
  if (caller && actions.some(({ kind }) => kind === "generate")) refuseGenerator(caller);
  const limits = combinedLimits(relation);
  return {
    plan,
    settings: { ...environment.settings, limits },
    functions,
    allowed: environment.functions.allowed,
    result,
    treeFor,
    schema: copyOfType(result.type as StructType),
    counts,
    limited: limitedIn(relation),
    ownInput: ownInput && { ...ownInput, limits },
  };
}

/** Parses a statement, for which no table is needed. With the option `definitions` it may be a script. */
export function parseStatement(source: SourceText, environment: Environment): ParsedStatement {
  const { definitions, base } = environment;
  if (typeof source.text !== "string") badArgument("statement", "a string", source.text);
  return resolving(environment, () => {
    const span = wholeText(source, "The statement");
    if (!definitions) return { plan: parseQuery(span, environment).body, environment };
    const { plan, ...languages } = definitions.lastQuery(span, base);
    return { plan, environment: environmentAt(environment, languages) };
  });
}

export function analyseStatement({ plan, environment }: ParsedStatement, tables?: Tables): PlanAnalysis {
  return analysePlan(() => plan, environment, { tables });
}

export function isPlanAnalysis(analysis: Analysis): analysis is PlanAnalysis {
  return "schema" in analysis;
}

/** Whether a text that may be a statement or an expression is a statement. */
export function holdsStatement(source: SourceText, { schema, settings, computed }: Environment): boolean {
  const columns = [...schema.fields.map(({ name }) => name), ...computed.keys()];
  return compiling(settings.limits, () => isStatement(wholeText(source, "The expression"), columns, settings));
}

/** Analyses a text that may be a statement or an expression, as `check` and `firesteel eval` take. */
export function analyseText(source: SourceText, environment: Environment, tables?: Tables): Analysis | PlanAnalysis {
  return holdsStatement(source, environment)
    ? analyseStatement(parseStatement(source, environment), tables)
    : resolveExpression(source, environment);
}

/** The plan of `SELECT expressions WHERE where`. */
export function queryPlan(
  expressions: readonly Expression[],
  where: Expression | undefined,
  language: QueryLanguage,
): Plan {
  if (!Array.isArray(expressions)) badArgument("expressions", "an array", expressions);
  const condition = where === undefined ? undefined : syntaxOf(where, language);
  const items = Array.from(expressions, (expression) => syntaxOf(expression, language));
  return selectWhere(items, condition);
}
