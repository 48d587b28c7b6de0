/**
 * A writer that is made for one type, and gives as bytes what `jsonWriter` gives. It is kept beside that for speed: without
 * it a job that writes JSON takes from 1.3 to 2 times as long.
 */

import type { Expression, Identifier } from "estree";
import type { Block } from "../../../../codegen/js/block.js";
import { constant } from "../../../../codegen/js/expressions.js";
import { js } from "../../../../codegen/js/template.js";
import { jsonWriter } from "../../../../runtime/descriptors/json.js";
import { quoteJson } from "../../../../runtime/json/print.js";
import { type DataType, elementOf, isIntegral, type Typed } from "../../../../runtime/types.js";
import { fieldKeys, type Value } from "../../../../runtime/values.js";
import type { Printer } from "./printer.js";
import { ProgramBuilder } from "./program-builder.js";

export type Encoder = (printer: Printer, value: Value) => void;

export function generateEncoder(type: DataType): Encoder {
  const program = new ProgramBuilder();
  const printer = program.names.fresh("printer");
  const print = (text: string, block: Block): void =>
    block.run(
      text.length === 1 ? js`${printer}.byte(${constant(text.charCodeAt(0))})` : js`${printer}.json(${constant(text)})`,
    );

  function writePresent(type: DataType, value: Expression, block: Block): void {
    if (isIntegral(type)) block.run(js`${printer}.long(${value})`);
    else if (type.kind === "double") block.run(js`${printer}.double(${value})`);
    else if (type.kind === "string") block.run(js`${printer}.string(${value})`);
    else if (type.kind === "array") {
      print("[", block);
      block.count(js`${value}.length`, (i, body) => {
        body.if(js`${i} > 0`, (later) => print(",", later));
        write(elementOf(type), body.constant("element", js`${value}[${i}]`), body);
      });
      print("]", block);
    } else if (type.kind === "struct" && type.fields.length > 0) {
      for (const [i, field] of type.fields.entries()) {
        print(`${i === 0 ? "{" : ","}${quoteJson(field.name)}:`, block);
        write(field, block.constant(field.name, js`${value}[${constant(fieldKeys(type)[i])}]`), block);
      }
      print("}", block);
    } else block.run(js`${printer}.json(${program.supply("toJson", jsonWriter(type))}(${value}))`);
  }

  function write({ type, nullable }: Typed, value: Identifier, block: Block): void {
    block.if(
      nullable ? js`${value} === null` : js`false`,
      (absent) => print("null", absent),
      (present) => writePresent(type, value, present),
    );
  }

  const row = program.names.fresh("row");
  return program.link(program.function("writeRow", [printer, row], (block) => writePresent(type, row, block)));
}
