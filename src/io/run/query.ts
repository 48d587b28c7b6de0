/** What a run asks of each row, and its plan. */

import { compiling } from "../../../codegen/backends.js";
import type { StructType } from "../../../runtime/types.js";
import { analysePlan, type PlanAnalysis, queryPlan, statementPlan } from "../../api/analyse-plan.js";
import { withEveryFamily } from "../../api/options/every-family.js";
import { type CompileOptions, settingsOf } from "../../api/options/options.js";
import { type Operator, operatorsOf, type Plan, tableOf } from "../../language/plan/plan.js";
import { scanOf, type Tables } from "../../language/resolve/relation.js";

/** It is plain data, unless it has the option `functions` or `families`. */
export interface Query {
  readonly select: readonly string[];
  readonly where: string | undefined;
  /** It takes the place of `select` and `where`. Its table is the input. */
  readonly statement?: string;
  readonly limit?: number;
  readonly compile: CompileOptions;
}

export function planOf({ select, where, statement, limit, compile }: Query): Plan {
  const input =
    statement === undefined
      ? compiling(settingsOf(compile).limits, () => queryPlan(select, where))
      : statementPlan(statement, withEveryFamily(compile));
  return limit === undefined ? input : { kind: "limit", input, count: limit };
}

export function hasOperator(query: Query, kind: Operator["kind"]): boolean {
  return operatorsOf(planOf(query)).some((operator) => operator.kind === kind);
}

export function analyseQuery(query: Query, { schema }: { readonly schema: StructType }): PlanAnalysis {
  const plan = planOf(query);
  const table = String(tableOf(plan)?.path);
  const tables: Tables = (name) => (String(name?.path) === table ? scanOf(schema) : undefined);
  return analysePlan(() => plan, withEveryFamily(query.compile), { tables });
}
