import type { Vector } from "../../../../runtime/batches/vector.js";
import { jsonWriter } from "../../../../runtime/records/exact-json.js";
import type { StructType } from "../../../../runtime/types.js";
import type { Writer } from "../format.js";
import { Printer } from "../printer.js";
import { generateEncoder, type RowEncoder } from "./generate-encoder.js";
import { canGenerate } from "./program-builder.js";

function generalEncoder(type: StructType, before: string, after: string): RowEncoder {
  const write = jsonWriter(type);
  return (printer, rows) => {
    for (let row = 0; row < rows.length; row++) printer.text(before + write(rows.get(row)) + after);
  };
}

function rowsEncoder(type: StructType, before: string, after: string): (rows: Vector) => Uint8Array {
  const encode = (canGenerate(type) ? generateEncoder : generalEncoder)(type, before, after);
  const printer = new Printer();
  return (rows) => {
    encode(printer, rows);
    return printer.take();
  };
}

export const jsonLinesWriter: Writer<Uint8Array> = {
  encoder: (type) => rowsEncoder(type, "", "\n"),
  assemble: (chunks) => chunks,
};

/** An array with a row on each line. Every row is encoded after a comma, which the first one loses. */
export const jsonArrayWriter: Writer<Uint8Array> = {
  encoder: (type) => rowsEncoder(type, ",\n", ""),
  async *assemble(chunks) {
    let empty = true;
    for await (const chunk of chunks) {
      if (empty) yield "[";
      yield empty ? chunk.subarray(1) : chunk;
      empty = false;
    }
    yield empty ? "[]\n" : "\n]\n";
  },
};
