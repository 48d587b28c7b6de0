import type { StructType } from "../../../runtime/types.js";
import type { TableName } from "../plan/plan.js";
import type { MakeInput } from "./made-tables.js";
import type { Action } from "./plan-tree.js";
import type { Resolver } from "./resolver.js";
import { columnsOf, type Named } from "./scope.js";

/** A plan, resolved: what is done to each row of its input, and the columns that come of that. */
export interface Relation {
  readonly columns: readonly Named[];
  readonly actions: readonly Action[];
  /** The count of each LIMIT and OFFSET, by its number. */
  readonly counts: readonly number[];
  /** There are several where a statement reads a data frame, since each of the two has its own options. */
  readonly resolvers: readonly Resolver[];
  /** It is there if the plan reads no table. */
  readonly makeInput?: MakeInput;
  readonly hasStatement?: boolean;
}

/** Gives the table that a scan reads. Undefined is for one that is not at hand, which only an unused query may name. */
export type Tables = (name: TableName | undefined) => Relation | undefined;

/** A table that is read as it is. */
export function scanOf(schema: StructType): Relation {
  return { columns: columnsOf(schema), actions: [], counts: [], resolvers: [] };
}
