import { jsonWriter } from "../../../../runtime/descriptors/json.js";
import type { StructType } from "../../../../runtime/types.js";
import type { StructValue } from "../../../../runtime/values.js";
import type { Writer } from "../format.js";
import { type Encoder, generateEncoder } from "./generate-encoder.js";
import { Printer } from "./printer.js";
import { canGenerate } from "./program-builder.js";

function generalEncoder(type: StructType): Encoder {
  const write = jsonWriter(type);
  return (printer, row) => printer.json(write(row));
}

function rowsEncoder(type: StructType, before: string, after: string): (rows: readonly StructValue[]) => Uint8Array {
  const encode = canGenerate(type) ? generateEncoder(type) : generalEncoder(type);
  const printer = new Printer();
  return (rows) => {
    for (const row of rows) {
      printer.json(before);
      encode(printer, row);
      printer.json(after);
    }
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
