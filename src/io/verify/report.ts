/** What a comparison with Spark's rows has found. It is plain data, whose values have the forms of `output: "json"`. */

export interface VerifyReport {
  /** True if something was compared and nothing differs, apart from the values of random columns. */
  readonly agrees: boolean;
  readonly rows: VerifiedRows;
  /** The statement's columns, and then those that only Spark has. */
  readonly columns: readonly VerifiedColumn[];
  /** How many FLOAT and DOUBLE values were equal only within the tolerance. */
  readonly tolerated: number;
  /** Every difference in the columns, and the first few in the rows and in the values of each column. */
  readonly differences: readonly Difference[];
  /** What else a reader should know, such as that a column reads the clock. */
  readonly notes: readonly string[];
}

export interface VerifiedRows {
  /** How many rows each side gave. */
  readonly firesteel: number;
  readonly spark: number;
  /** The pairs whose values were compared. */
  readonly compared: number;
  /** Only Spark has them. */
  readonly missing: number;
  /** Only Firesteel has them. */
  readonly extra: number;
  /** An earlier row of the same side has the same key. */
  readonly repeated: number;
  /** The rows of the input that failed here. */
  readonly failed: number;
  /** The rows of Spark's that cannot be read in the result's types. */
  readonly unreadable: number;
}

export interface VerifiedColumn {
  readonly name: string;
  /** As DDL. A column that only Spark has may have none. */
  readonly type?: string;
  /** How many rows differ in it. */
  readonly differences: number;
  readonly tolerated: number;
  /** Why its values were not compared, if they were not. */
  readonly fault?: "missing column" | "extra column" | "type";
  /** What makes it differ from one run to the next. */
  readonly varies?: "clock" | "random";
}

export interface Difference {
  /** What is "missing" is Spark's alone, and what is "extra" is Firesteel's alone. */
  readonly kind:
    | "value"
    | "missing row"
    | "extra row"
    | "repeated row"
    | "failed row"
    | "unreadable row"
    | "missing column"
    | "extra column"
    | "type";
  readonly column?: string;
  /** The values of the key's columns, where rows are paired by one. */
  readonly key?: Readonly<Record<string, unknown>>;
  /** The number of the row, from 1, where rows are paired in order. */
  readonly row?: number;
  /** The way from the column down to the first part that differs, such as `items[2].price`. */
  readonly path?: string;
  /** The value, the row or the type on each side. It is absent on a side that has no such thing. */
  readonly firesteel?: unknown;
  readonly spark?: unknown;
  readonly error?: { readonly code: string; readonly reason: string };
  /** The file and the line (or row) of the input's record. For an unreadable row, the file is Spark's. */
  readonly place?: string;
  /** The parts of the column, with their values on that record. For a failed row, those of all the columns. */
  readonly trace?: string;
}
