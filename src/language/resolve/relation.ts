import type { Limits } from "../../../runtime/limits.js";
import type { OwnInput } from "../../../runtime/queries/own-input.js";
import type { StructType } from "../../../runtime/types.js";
import type { Defined, TableName } from "../plan/plan.js";
import type { Action } from "./plan-tree.js";
import type { Resolver } from "./resolver.js";
import { columnsOf, type Named, type Scope } from "./scope.js";

/** What is done to a row, and the columns that come of that. */
export interface Pipeline {
  readonly columns: readonly Named[];
  readonly actions: readonly Action[];
}

/** A plan, resolved. */
export interface Relation extends Pipeline {
  /** The count of each LIMIT and OFFSET, by its number. */
  readonly counts: readonly number[];
  /** There are several where a statement reads a data frame, since each of the two has its own options. */
  readonly limits: readonly Limits[];
  /** It is there if the plan reads no table. */
  readonly ownInput?: Pick<OwnInput, "range">;
  readonly hasStatement?: boolean;
}

/** Gives the table that a scan reads. Undefined is for one that is not at hand, which only an unused query may name. */
export type Tables = (name: TableName | undefined) => Relation | undefined;

/** Where a plan stands. */
export interface PlanSite {
  readonly resolver: Resolver;
  readonly tables: Tables;
  /** Where a name that no column has is sought. By default it is among the script's variables. */
  readonly enclosing?: Scope;
  /** The plan is run anew for each row of another, so the driver neither feeds it nor counts its rows. */
  readonly isNested?: boolean;
}

/** A definition resolves itself, so that a program without scripts carries no code for them. */
export interface DefinedQuery extends Defined {
  resolve(site: PlanSite): Relation;
}

/** A table that is read as it is. */
export function scanOf(schema: StructType): Relation {
  return { columns: columnsOf(schema), actions: [], counts: [], limits: [] };
}
