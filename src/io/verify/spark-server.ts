/** The rows that a Spark Connect server gives for the same statement. */

import { resolve } from "node:path";
import { asNullable, type StructType, structType } from "../../../runtime/types.js";
import type { SourceText } from "../../language/syntax/tokens.js";
import { queryRemotely, type RemoteResult } from "../connect/remote.js";
import type { Reading } from "../formats/format.js";
import { faultsOf } from "../run/copier.js";
import { conformerOf } from "../storage/conform.js";
import { pack } from "../storage/packed.js";
import { columnsAt, fieldsAt } from "../storage/picking.js";
import type { Verification } from "./options.js";
import type { SparkBatch, SparkRows, SparkSource } from "./spark-rows.js";
import type { Variation } from "./variation.js";

/**
 * Gives our name to each of Spark's columns that varies. Without an alias Spark names such a column otherwise: after the
 * constant that stands for the pinned clock, or after the seed that it has drawn.
 */
function withOurNames(theirs: StructType, ours: StructType, { columns }: Variation): StructType {
  const fields = theirs.fields.map((column, i) => (columns[i] ? { ...column, name: ours.fields[i].name } : column));
  return structType(fields);
}

function sparkRowsOf({ rows }: RemoteResult, stated: StructType, ours: StructType, reading: Reading): SparkRows {
  const declared = asNullable(ours) as StructType;
  return {
    columns: stated.fields,
    isText: false,
    async *batches(positions): AsyncGenerator<SparkBatch> {
      const wanted = fieldsAt(declared, positions);
      const conformer = conformerOf(stated, wanted, reading, declared);
      let at = 1;
      for await (const batch of rows()) {
        const { length, children } = columnsAt(batch, conformer.positions);
        const { vector, badRecords } = conformer.conform(length, children);
        const { badRows, faults } = faultsOf(badRecords);
        const rejections = faults.map((fault) => ({
          ...fault,
          file: "Spark's result",
          unit: "row",
          at: at + fault.offset,
        }));
        yield { ...pack(vector, reading.timeZone), badRows, rejections, otherFields: [] };
        at += length;
      }
    },
  };
}

export function sparkServer(
  statement: SourceText,
  { remote, tables, run }: Verification,
  ours: { readonly schema: StructType; readonly variation: Variation; readonly reading: Reading },
): SparkSource {
  // The rows that fail are ours to set aside, and a limit would let Spark choose other rows than we do.
  const options = { ...run, rejects: undefined, limit: undefined };
  // The server has a working folder of its own.
  const work = { server: remote as string, statement, tables, options, locate: resolve };
  return (use) =>
    queryRemotely(work, (result) => {
      const stated = withOurNames(result.type, ours.schema, ours.variation);
      return use(sparkRowsOf(result, stated, ours.schema, ours.reading));
    });
}
