/**
 * A writer that is made for one type, and gives as bytes what `jsonWriter` gives. It is kept beside that for speed: it
 * builds no array or struct, and seldom a string.
 */

import type { Expression } from "estree";
import type { Block } from "../../../../codegen/js/block.js";
import { constant } from "../../../../codegen/js/expressions.js";
import { js } from "../../../../codegen/js/template.js";
import type { Vector } from "../../../../runtime/batches/vector.js";
import { quoteJson } from "../../../../runtime/json/print.js";
import { jsonWriter } from "../../../../runtime/records/exact-json.js";
import { type DataType, isIntegral } from "../../../../runtime/types.js";
import type { Printer } from "../printer.js";
import { ProgramBuilder } from "./program-builder.js";

/** Prints each row between two texts. */
export type RowEncoder = (printer: Printer, rows: Vector) => void;

export function generateEncoder(type: DataType, before: string, after: string): RowEncoder {
  const program = new ProgramBuilder();
  const [printer, rows] = ["printer", "rows"].map((hint) => program.names.fresh(hint));
  const print = (text: string, block: Block): void => {
    if (text.length === 1) block.run(js`${printer}.byte(${constant(text.charCodeAt(0))})`);
    else if (text !== "") block.run(js`${printer}.text(${constant(text)})`);
  };

  /** `top` is where the vectors and their buffers are fetched, once for the batch. */
  function writePresent(type: DataType, vector: Expression, at: Expression, block: Block, top: Block): void {
    const value = (): Expression => js`${top.constant("values", js`${vector}.values`)}[${at}]`;
    const writePart = (type: DataType, index: number, at: Expression, block: Block): void => {
      const child = top.constant("vector", js`${vector}.children[${constant(index)}]`);
      block.if(
        js`${child}.isNull(${at})`,
        (absent) => print("null", absent),
        (present) => writePresent(type, child, at, present, top),
      );
    };
    if (isIntegral(type)) block.run(js`${printer}.long(${value()})`);
    else if (type.kind === "double") block.run(js`${printer}.jsonDouble(${value()})`);
    else if (type.kind === "string") block.run(js`${printer}.jsonString(${vector}.values(${at}))`);
    else if (type.kind === "array") {
      const offsets = top.constant("offsets", js`${vector}.offsets`);
      const start = block.constant("start", js`${offsets}[${at}]`);
      print("[", block);
      block.count(block.constant("length", js`${offsets}[${at} + 1] - ${start}`), (i, body) => {
        body.if(js`${i} > 0`, (later) => print(",", later));
        writePart(type.elementType, 0, body.constant("at", js`${start} + ${i}`), body);
      });
      print("]", block);
    } else if (type.kind === "struct" && type.fields.length > 0) {
      for (const [i, field] of type.fields.entries()) {
        const punctuation = i === 0 ? "{" : ",";
        print(`${punctuation}${quoteJson(field.name)}:`, block);
        writePart(field.type, i, at, block);
      }
      print("}", block);
    } else block.run(js`${printer}.text(${program.supply("toJson", jsonWriter(type))}(${vector}.get(${at})))`);
  }

  const writeRows = (block: Block): void => {
    const top = block.gap();
    block.count(js`${rows}.length`, (row, body) => {
      print(before, body);
      writePresent(type, rows, row, body, top);
      print(after, body);
    });
  };
  return program.link(program.function("writeRows", [printer, rows], writeRows));
}
