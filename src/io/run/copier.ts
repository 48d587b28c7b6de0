/** Gives the rows of a task as they are, with no query. */

import { vectorOf } from "../../../runtime/batches/builder.js";
import { BadRecord, type Columns } from "../../../runtime/queries/driver.js";
import type { StructType } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { printPath } from "../../language/syntax/print.js";
import type { Batch, FormatReader, Projection, ReadRows } from "../formats/format.js";
import { type PackedRows, pack } from "../storage/packed.js";
import { columnsAt, fieldsAt } from "../storage/picking.js";
import type { BatchResult, CopyJob, RowFault, TaskRunner } from "./job.js";
import { inFiles, withPartitions } from "./projection.js";

export interface CopiedRows extends PackedRows {
  /** The index of the row that has each of the batch's faults. Its values mean nothing. */
  readonly badRows: readonly number[];
  /** The paths of fields that the records have and the layout lacks. Each is given at least once in a job. */
  readonly otherFields: readonly string[];
}

function asColumns(rows: ReadRows | Columns, type: StructType): Columns {
  if ("vector" in rows) return rows;
  const badRecords = new Map<number, BadRecord>();
  const values = rows.map((row, i): Value => {
    if (!(row instanceof BadRecord)) return row;
    badRecords.set(i, row);
    return null;
  });
  return { vector: vectorOf(type, values), badRecords };
}

/** The indexes of a batch's bad rows in order, and the fault of each. */
export function faultsOf(
  badRecords: Columns["badRecords"],
  offsetOf?: Batch["offsetOf"],
): { badRows: number[]; faults: RowFault[] } {
  const badRows = [...badRecords.keys()].sort((a, b) => a - b);
  const faults = badRows.map((i): RowFault => {
    const { code, reason } = (badRecords.get(i) as BadRecord).error;
    return { code, reason, span: undefined, offset: offsetOf?.(i) ?? i, record: undefined };
  });
  return { badRows, faults };
}

export function copier({ layout, positions, reading }: CopyJob, reader: FormatReader): TaskRunner {
  const wanted = fieldsAt(layout.schema, positions);
  const columns = inFiles(wanted, layout);
  const otherFields = new Set<string>();
  const onOtherField = (path: readonly string[]): void => {
    otherFields.add(printPath(path));
  };
  const projection: Projection = { schema: inFiles(layout.schema, layout), columns, used: columns, onOtherField };
  const asRead = [...columns.fields, ...layout.partitions];
  const places = wanted.fields.map((column) => asRead.indexOf(column));

  function copy({ rows, extent, offsetOf }: Batch, partition: readonly Value[]): BatchResult {
    const { vector, badRecords } = withPartitions(asColumns(rows, columns), layout, partition) as Columns;
    const { length } = vector;
    const { badRows, faults } = faultsOf(badRecords, offsetOf);
    const packed = pack(columnsAt(vector, places), reading.timeZone);
    const chunk: CopiedRows = { ...packed, badRows, otherFields: [...otherFields] };
    otherFields.clear();
    return { extent, read: length, written: length, chunk, faults, taken: [] };
  }

  return async function* ({ part, partition }) {
    for await (const batch of reader.read(part, projection, reading)) yield copy(batch, partition);
  };
}
