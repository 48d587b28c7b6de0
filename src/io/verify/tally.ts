/** Compares the rows that have been paired, counts every difference, and keeps the first few of each sort. */

import type { Vector } from "../../../runtime/batches/vector.js";
import type { StructType } from "../../../runtime/types.js";
import type { Rejection } from "../run/placing.js";
import type { ColumnPairs } from "./columns.js";
import { type Comparer, type ComparisonRules, comparerOf } from "./comparers.js";
import type { Mismatch } from "./mismatch.js";
import type { OurBatch, OurFailure } from "./our-rows.js";
import type { VerifiedRows } from "./report.js";

interface OurRow {
  readonly batch: OurBatch;
  readonly index: number;
}

/** A row of Spark's has just the columns that are read. */
export type FoundRow = OurRow | { readonly spark: Vector; readonly index: number };

/** A difference that is kept to be shown. `number` is that of the row, where rows are paired in order. */
export type Finding = { readonly number?: number } & (
  | { readonly kind: "value"; readonly row: OurRow; readonly column: number; readonly mismatch: Mismatch }
  | { readonly kind: "missing row" | "extra row" | "repeated row"; readonly row: FoundRow }
  | { readonly kind: "failed row"; readonly failure: OurFailure }
  | { readonly kind: "unreadable row"; readonly rejection: Rejection }
);

type RowFinding = Exclude<Finding, { kind: "value" }>;

export interface ColumnTally {
  /** Where it is among our columns, and among those that are read from Spark's side. */
  readonly ours: number;
  readonly spark: number;
  readonly compare: Comparer;
  differences: number;
  tolerated: number;
  readonly findings: Finding[];
}

/** Each column and each kind of row keeps its own, so that none can crowd out the others. */
const FINDINGS_KEPT = 3;

const COUNT_OF_KIND = {
  "missing row": "missing",
  "extra row": "extra",
  "repeated row": "repeated",
  "failed row": "failed",
  "unreadable row": "unreadable",
} as const;

export class Tally {
  readonly rows: Record<keyof VerifiedRows, number> = {
    firesteel: 0,
    spark: 0,
    compared: 0,
    missing: 0,
    extra: 0,
    repeated: 0,
    failed: 0,
    unreadable: 0,
  };
  readonly columns: readonly ColumnTally[];
  readonly rowFindings = new Map<RowFinding["kind"], Finding[]>();

  constructor({ fields }: StructType, { read, faults }: ColumnPairs, rules: Omit<ComparisonRules, "onTolerated">) {
    const compared = read.filter((at) => !faults[at]);
    this.columns = compared.map((at) => {
      const compare = comparerOf(fields[at].type, { ...rules, onTolerated: () => column.tolerated++ });
      const column: ColumnTally = {
        ours: at,
        spark: read.indexOf(at),
        compare,
        differences: 0,
        tolerated: 0,
        findings: [],
      };
      return column;
    });
  }

  compare(batch: OurBatch, index: number, spark: Vector, sparkIndex: number, number?: number): void {
    this.rows.compared++;
    for (const column of this.columns) {
      const mismatch = column.compare(
        batch.rows.children[column.ours],
        index,
        spark.children[column.spark],
        sparkIndex,
      );
      if (!mismatch) continue;
      column.differences++;
      if (column.differences > FINDINGS_KEPT) continue;
      column.findings.push({ kind: "value", row: { batch, index }, column: column.ours, mismatch, number });
    }
  }

  add(finding: RowFinding): void {
    const { kind } = finding;
    this.rows[COUNT_OF_KIND[kind]]++;
    const kept = this.rowFindings.get(kind) ?? [];
    if (kept.length < FINDINGS_KEPT) this.rowFindings.set(kind, [...kept, finding]);
  }
}
