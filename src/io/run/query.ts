/** What a run asks of each row, and its plan. */

import { compiling } from "../../../codegen/backends.js";
import { field, makeStruct } from "../../../codegen/tree/build.js";
import type { StructType } from "../../../runtime/types.js";
import {
  analyseStatement,
  type ParsedStatement,
  type PlanAnalysis,
  parseStatement,
  queryPlan,
} from "../../api/analyse-plan.js";
import { type Environment, environmentOf } from "../../api/options/environment.js";
import { withEveryFamily } from "../../api/options/every-family.js";
import type { CompileOptions } from "../../api/options/options.js";
import { type DefinitionsSource, ParsedDefinitions } from "../../api/scripts.js";
import { allOperatorsOf, type Operator, tableOf } from "../../language/plan/plan.js";
import type { Tables } from "../../language/resolve/relation.js";
import { scanOf } from "../../language/resolve/relation.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { namesOf } from "../storage/names.js";
import { fieldsAt } from "../storage/picking.js";

/** It is plain data that can be sent to another thread, unless it has the option `functions` or `families`. */
export interface Query {
  readonly select: readonly string[];
  readonly where: string | undefined;
  /** It takes the place of `select` and `where`. Its table is the input. */
  readonly statement?: SourceText;
  readonly limit?: number;
  readonly compile: Omit<CompileOptions, "definitions">;
  readonly definitions: DefinitionsSource;
}

const parsed = new WeakMap<DefinitionsSource, ParsedDefinitions>();

/** @internal Each thread parses the definitions once. */
export function definitionsOf({ definitions: source }: Query): ParsedDefinitions {
  const definitions = parsed.get(source) ?? new ParsedDefinitions(source);
  parsed.set(source, definitions);
  return definitions;
}

export function compileOptionsOf(query: Query): CompileOptions {
  return withEveryFamily({ ...query.compile, definitions: definitionsOf(query) });
}

function parseSelection({ select, where }: Query, environment: Environment): ParsedStatement {
  const plan = compiling(environment.settings.limits, () => queryPlan(select, where, environment));
  return { plan, environment };
}

export function parseRunQuery(query: Query, given = environmentOf(compileOptionsOf(query))): ParsedStatement {
  const { statement, limit } = query;
  const { plan, environment } = statement ? parseStatement(statement, given) : parseSelection(query, given);
  return { plan: limit === undefined ? plan : { kind: "limit", input: plan, count: limit }, environment };
}

export function hasOperator(query: Query, kind: Operator["kind"]): boolean {
  return allOperatorsOf(parseRunQuery(query).plan).some((operator) => operator.kind === kind);
}

/** Analyses a statement whose table has this schema. */
export function analyseOver(statement: ParsedStatement, schema: StructType): PlanAnalysis {
  const table = String(tableOf(statement.plan)?.path);
  const tables: Tables = (name) => (String(name?.path) === table ? scanOf(schema) : undefined);
  return analyseStatement(statement, tables);
}

export function analyseQuery(
  query: Query,
  { schema }: { readonly schema: StructType },
  environment?: Environment,
): PlanAnalysis {
  return analyseOver(parseRunQuery(query, environment), schema);
}

/** The analysis of the same rows with only the columns at these positions. What only the others need is not evaluated. */
export function narrowed(analysis: PlanAnalysis, positions: readonly number[]): PlanAnalysis {
  const { result: whole, schema } = analysis;
  const kept = fieldsAt(schema, positions);
  const nodes = positions.map((at) => (whole.kind === "struct" ? whole.operands[at] : field(whole, at)));
  return { ...analysis, result: makeStruct(namesOf(kept), nodes), schema: kept };
}
