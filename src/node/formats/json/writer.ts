import type { Vector } from "../../../../runtime/columns/vector.js";
import { jsonWriter } from "../../../../runtime/descriptors/json.js";
import { quoteJson } from "../../../../runtime/json/print.js";
import { type DataType, isIntegral, type StructType } from "../../../../runtime/types.js";
import type { Long } from "../../../../runtime/values.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY } from "../ascii.js";
import type { Writer } from "../format.js";
import { Printer } from "../printer.js";

type Print = (vector: Vector, index: number) => void;

/** Prints what `jsonWriter` gives for a value that is not NULL, but builds no array or struct, and seldom a string. */
function valuePrinter(type: DataType, printer: Printer): Print {
  const printPart = (print: Print, vector: Vector, index: number): void =>
    vector.isNull(index) ? printer.text("null") : print(vector, index);
  if (isIntegral(type)) return ({ values }, index) => printer.long((values as Long[])[index]);
  if (type.kind === "string") return (vector, index) => printer.jsonString(vector.get(index) as string);
  if (type.kind === "array") {
    const print = valuePrinter(type.elementType, printer);
    return ({ offsets, children }, index) => {
      printer.byte(OPEN_ARRAY);
      for (let i = offsets[index]; i < offsets[index + 1]; i++) {
        if (i > offsets[index]) printer.byte(COMMA);
        printPart(print, children[0], i);
      }
      printer.byte(CLOSE_ARRAY);
    };
  }
  if (type.kind === "struct" && type.fields.length > 0) {
    const keys = type.fields.map(({ name }, i) => `${i === 0 ? "{" : ","}${quoteJson(name)}:`);
    const printers = type.fields.map((field) => valuePrinter(field.type, printer));
    return ({ children }, index) => {
      for (let i = 0; i < keys.length; i++) {
        printer.text(keys[i]);
        printPart(printers[i], children[i], index);
      }
      printer.byte(CLOSE_OBJECT);
    };
  }
  const write = jsonWriter(type);
  if (type.kind !== "double") return (vector, index) => printer.text(write(vector.get(index)));
  return ({ values }, index) => {
    const value = (values as number[])[index];
    if (Number.isFinite(value)) printer.double(value);
    else printer.text(write(value));
  };
}

function rowsEncoder(type: StructType, before: string, after: string): (rows: Vector) => Uint8Array {
  const printer = new Printer();
  const print = valuePrinter(type, printer);
  return (rows) => {
    for (let row = 0; row < rows.length; row++) {
      printer.text(before);
      print(rows, row);
      printer.text(after);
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
