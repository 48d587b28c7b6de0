/** The relational plan, which a statement, a data frame and a run all build. Its expressions are syntax, so a cluster can be given it too. */

import type { Span } from "../../../runtime/errors.js";
import type { StructType } from "../../../runtime/types.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";

export type Plan = Leaf | Operator;

/** Where the rows come from. `one-row` has no columns, and is what a SELECT without FROM reads. */
export type Leaf =
  | Scan
  | Defined
  | { readonly kind: "one-row" }
  | { readonly kind: "range"; readonly call: SyntaxOf<"call"> }
  | { readonly kind: "values"; readonly rows: readonly (readonly Syntax[])[]; readonly span: Span };

export interface Scan {
  readonly kind: "scan";
  /** Only a statement names its table. */
  readonly table?: TableName;
}

export interface TableName {
  readonly path: readonly string[];
  readonly span: Span;
  /** The other ways to spell it, with or without the schema that a script has chosen. */
  readonly otherNames?: readonly string[];
  /** The columns that a script has declared for it. */
  readonly schema?: StructType;
}

/** A query whose names mean what they did where it was written, such as a view. It is made as a `DefinedQuery`. */
export interface Defined {
  readonly kind: "defined";
  readonly name: string;
  readonly plan: Plan;
}

export type Operator = { readonly input: Plan } & (
  | Project
  /** With `isStrict`, as in a statement, `WHERE NULL` is refused for its type. A data frame takes it as never true. */
  | { readonly kind: "filter"; readonly condition: Syntax; readonly isStrict?: boolean }
  /** A row for each that the generator makes. The projection above it has the same item, which stands for its columns. */
  | { readonly kind: "generate"; readonly item: Syntax }
  | Lateral
  | Join
  | Unpivot
  | { readonly kind: "limit" | "offset"; readonly count: number | Syntax }
  /** `of` is there for an alias that is written as part of VALUES or of a function such as range. */
  | ({ readonly kind: "alias"; readonly of?: "values" | "function" } & Alias)
  | FillNulls
  | DropNulls
  /** The top of a statement. `unused` are the queries that its WITH clauses name and nothing reads. */
  | { readonly kind: "statement"; readonly unused: readonly Plan[] }
);

export interface Project {
  readonly kind: "project";
  readonly items: readonly Syntax[];
  /** With this, the input's columns are kept. An item takes the place of those that have its name, or else comes last. */
  readonly keep?: {
    /** Columns to leave out if they exist, each with any table before its name. */
    readonly except?: readonly (readonly string[])[];
    readonly rename?: readonly [from: string, to: string];
    /** The column that `|> SET` assigns to. It is an error if there is no such column. */
    readonly replaced?: Syntax;
  };
}

/** New names for a table and its columns. Without a `qualifier`, the columns belong to no table. */
export interface Alias {
  readonly qualifier?: readonly string[];
  readonly names?: readonly string[];
  readonly span?: Span;
}

/** A row for each that a generator in FROM makes, with its columns after those of the input. */
export interface Lateral {
  readonly kind: "lateral";
  readonly call: SyntaxOf<"call">;
  readonly alias: Alias;
  /** Whether it is written as LATERAL VIEW, and not as a table. */
  readonly isView: boolean;
  /** Whether a row of NULLs is made where the generator makes none. */
  readonly isOuter: boolean;
}

/** A join of the input to a query that reads no table. */
export interface Join {
  readonly kind: "join";
  readonly table: Plan;
  readonly type: "inner" | "left" | "semi" | "anti";
  readonly on?: Syntax;
  /** The columns that must be equal. Those of a natural join are all that both sides have. */
  readonly using?: readonly string[] | "natural";
  /** Whether `table` sees the input's columns. */
  readonly isLateral?: boolean;
  /** Whether `table` was written first, so that its columns come first. */
  readonly isSwapped?: boolean;
  readonly span: Span;
}

/** A row for each group of columns, with the group's name and its values in place of those columns. */
export interface Unpivot {
  readonly kind: "unpivot";
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  readonly groups: readonly { readonly name: string; readonly columns: readonly Syntax[] }[];
  /** Whether a row is kept when all its values are NULL. */
  readonly includesNulls: boolean;
  readonly span: Span;
}

/** A data frame's `fillna`. */
export interface FillNulls {
  readonly kind: "fill-nulls";
  /** A column may be a star. */
  readonly fills: readonly { readonly column: Syntax; readonly value: Syntax }[];
  /** Whether a column is left alone unless it holds the value's kind: numbers, strings or booleans. */
  readonly matchesKind: boolean;
}

/** A data frame's `dropna`. */
export interface DropNulls {
  readonly kind: "drop-nulls";
  readonly columns: readonly Syntax[];
  /** How many of them must have a value for a row to be kept. */
  readonly least: number | "all";
}

export const SCAN: Scan = { kind: "scan" };
export const ONE_ROW: Plan = { kind: "one-row" };
export const STAR: Syntax = { kind: "star" };

/** `SELECT items WHERE condition`, in which the condition sees the input's columns. */
export function selectWhere(items: readonly Syntax[], condition?: Syntax): Plan {
  return { kind: "project", items, input: condition ? { kind: "filter", condition, input: SCAN } : SCAN };
}

/** The operators in the order that a row meets them. A plan may be thousands deep, so nothing recurses over it. */
export function operatorsOf(plan: Plan): Operator[] {
  const operators: Operator[] = [];
  for (let node = plan; "input" in node; node = node.input) operators.push(node);
  return operators.reverse();
}

export function leafOf(plan: Plan): Leaf {
  return (operatorsOf(plan)[0]?.input ?? plan) as Leaf;
}

/** The table that a statement reads, if it reads one. */
export function tableOf(plan: Plan): TableName | undefined {
  const leaf = leafOf(plan);
  if (leaf.kind === "defined") return tableOf(leaf.plan);
  return leaf.kind === "scan" ? leaf.table : undefined;
}

/** The operators that the input's rows go through, those within views included. */
export function allOperatorsOf(plan: Plan): Operator[] {
  const leaf = leafOf(plan);
  return [...(leaf.kind === "defined" ? allOperatorsOf(leaf.plan) : []), ...operatorsOf(plan)];
}

/** Spark runs a projection's generators first, so that its other items are computed for each row that they make. */
export function withGenerators(plan: Plan, isGenerator: (item: Syntax) => boolean): Plan {
  return operatorsOf(plan).reduce<Plan>((below, operator) => {
    const generators = operator.kind === "project" ? operator.items.filter(isGenerator) : [];
    const generated = generators.reduce<Plan>((input, item) => ({ kind: "generate", item, input }), below);
    return { ...operator, input: generated };
  }, leafOf(plan));
}
