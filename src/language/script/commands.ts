/**
 * The statements of a script, as data. An expression or a query within one stays a span of text, since its meaning
 * depends on the options of each compilation and on the definitions that are in force where it is used.
 */

import type { FiresteelError, Span } from "../../../runtime/errors.js";
import type { DataType } from "../../../runtime/types.js";
import type { Change } from "./configuration.js";

/** A name. Where there is no `path`, the span is an IDENTIFIER that gives one. */
export interface WrittenName {
  readonly path?: readonly string[];
  readonly span: Span;
}

export interface DeclaredColumn {
  readonly name: string;
  readonly type?: DataType;
  readonly isNotNull?: boolean;
}

/** What the statements that make a function or a table have in common. */
export interface Creation {
  readonly name: WrittenName;
  readonly lifetime: "temporary" | "global" | "lasting";
  readonly ifExists: "fail" | "replace" | "keep";
  /** Why it can be used only by Spark. */
  readonly fault?: FiresteelError;
}

export interface Parameter {
  readonly name: string;
  readonly type: DataType;
  readonly fallback?: Span;
}

export interface CreateFunction extends Creation {
  readonly kind: "create-function";
  readonly params: readonly Parameter[];
  readonly returns?: DataType;
  /** It is there if the function makes a table. */
  readonly table?: { readonly columns?: readonly DeclaredColumn[] };
  readonly comment?: string;
  /** A function in another language has none, and has a fault. */
  readonly body?: Span;
  readonly isQuery?: boolean;
}

export interface CreateTable extends Creation {
  readonly kind: "create-table";
  /** A view sees later changes to the definitions that it uses. A table keeps what it was made from. */
  readonly isView: boolean;
  readonly columns?: readonly DeclaredColumn[];
  /** The columns that Spark moves to the end. */
  readonly partitions: readonly DeclaredColumn[];
  /** Without one, the rows are the caller's. */
  readonly query?: Span;
}

export interface Declare {
  readonly kind: "declare";
  readonly names: readonly WrittenName[];
  readonly replaces: boolean;
  readonly type?: DataType;
  readonly value?: Span;
}

export interface Assignment {
  readonly name: WrittenName;
  /** Without one, the variable goes back to the value that it was declared with. */
  readonly value?: Span;
  /** For `SET VAR (a, b) = (query)`: the variable's place among so many. The value is then the query. */
  readonly column?: { readonly index: number; readonly count: number };
}

export interface Drop {
  readonly kind: "drop";
  readonly object: "function" | "table" | "variable" | "schema";
  readonly name: WrittenName;
  readonly isTemporary: boolean;
  readonly mayBeMissing: boolean;
  readonly cascades: boolean;
}

export type Command =
  | CreateFunction
  | CreateTable
  | Declare
  | Drop
  | { readonly kind: "assign"; readonly assignments: readonly Assignment[] }
  | { readonly kind: "use"; readonly name: WrittenName; readonly isCatalog: boolean }
  | ({ readonly kind: "set" } & Change)
  | { readonly kind: "query" }
  /** It cannot change any rows. */
  | { readonly kind: "passed-over" };
