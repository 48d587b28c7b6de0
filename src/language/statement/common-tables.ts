/** The queries that WITH clauses name. */

import { fail, type Span } from "../../../runtime/errors.js";
import type { Plan, TableName } from "../plan/plan.js";
import { resolvePlan } from "../resolve/plan-resolver.js";
import type { DefinedQuery } from "../resolve/relation.js";
import { type Settings, sameName } from "../settings.js";
import { needsEngine } from "../syntax/engine-only.js";
import { printPath } from "../syntax/print.js";
import type { Parsed } from "./language.js";

export interface CommonTable {
  readonly name: string;
  /** How many correlated queries stand around its WITH clause. */
  readonly level: number;
  /** It is not there while it is being parsed. */
  query?: Parsed<Plan>;
}

/** The query as it is read from so many correlated queries further in, whose names it must not see. */
function seenFromWithin(name: string, plan: Plan, levels: number): DefinedQuery {
  return {
    kind: "defined",
    name,
    plan,
    resolve(site) {
      let { enclosing } = site;
      for (let i = 0; i < levels; i++) enclosing = enclosing?.enclosing;
      return resolvePlan(plan, { ...site, enclosing })[0];
    },
  };
}

export class CommonTables {
  /** The queries that nothing has read so far. */
  readonly unused = new Set<Plan>();
  /** Those that can be read here, the innermost last. */
  readonly visible: CommonTable[] = [];

  constructor(private readonly settings: Settings) {}

  /** Fails if a query from the place `first` on has this name. */
  checkIsNew(name: string, first: number, span: Span): void {
    if (this.visible.slice(first).some((other) => sameName(other.name, name, this.settings)))
      fail("DUPLICATED_CTE_NAMES", `Two queries are named ${printPath([name])}.`, span);
  }

  /** The query that the name means within so many correlated queries, if it means one. */
  read({ path, span }: TableName, level: number): Parsed<Plan> | undefined {
    const isMeant = ({ name }: CommonTable): boolean => path.length === 1 && sameName(name, path[0], this.settings);
    const found = this.visible.findLast(isMeant);
    if (!found) return undefined;
    const query = found.query ?? needsEngine("A recursive query", span);
    this.unused.delete(query.body);
    if (level === found.level) return query;
    return { ...query, body: seenFromWithin(found.name, query.body, level - found.level) };
  }
}
