/** Results that are written into column builders as they are computed, so that no row, array or struct is built. */

import type { Expression } from "estree";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { type DataType, isNested } from "../../runtime/types.js";
import type { Block, Fill } from "../js/block.js";
import { js } from "../js/template.js";
import { SAFE, within } from "../tree/ranges.js";
import { type AddRow, held } from "./frame.js";
import { fieldOf, viewOf } from "./kernel-view.js";
import { checked, type Destination, type LoweredValue, send, type ViewHost } from "./value.js";
import { VectorPath } from "./vector-path.js";

/** Whether every value of the type is a plain number, and none a bigint. */
function isPlainNumber(type: DataType): boolean {
  const { form, range } = descriptorOf(type);
  return form === "number" && (!range || within(range, SAFE));
}

function addition(builder: Expression, type: DataType, value: Expression): Expression {
  const { form } = descriptorOf(type);
  if (isNested(type) || form === "null") return js`${builder}.add(${value})`;
  if (form !== "number") return js`${builder}.addObject(${value})`;
  return isPlainNumber(type) ? js`${builder}.addNumber(${value})` : js`${builder}.addLong(${value})`;
}

function reserveNumbers(builder: Expression, count: Expression, home: Block): (index: Expression) => Destination {
  const first = home.constant("first", js`${builder}.length`);
  const numbers = home.constant("numbers", js`${builder}.addNumbers(${count})`);
  return (index) => ({
    put: (value, block) => block.run(js`${numbers}[${first} + ${index}] = ${checked(value, block)}`),
    putNull: (block) => block.run(js`${builder}.setNull(${first} + ${index})`),
    repeatable: true,
  });
}

function destinationAt(host: ViewHost, path: VectorPath): Destination {
  const { type } = path;
  const builder = (): Expression => path.object(host);
  const whole: Destination = {
    put: (value, block) => block.run(addition(builder(), type, checked(value, block))),
    putNull: (block) => block.run(js`${builder()}.addNull()`),
    repeatable: true,
  };
  if (type.kind !== "array" && type.kind !== "struct") return whole;

  const at = (index: number): Destination => destinationAt(host, path.child(index));
  const end: Fill = (block) =>
    block.run(type.kind === "array" ? js`${builder()}.endList()` : js`${builder()}.endStruct()`);
  const putParts = (given: LoweredValue, block: Block): void => {
    const value = held(given, path.hint, block);
    if (type.kind === "struct") for (const i of type.fields.keys()) send(fieldOf(value, type, i, block), block, at(i));
    else {
      const array = viewOf(value, type);
      block.count(array.size(), (index, body) => send(array.element(index, "element", body), body, at(0)));
    }
    end(block);
  };
  const reserve =
    type.kind === "array" && isPlainNumber(type.elementType)
      ? (count: Expression, block: Block) => reserveNumbers(path.child(0).object(host), count, block)
      : undefined;
  const parts = { at, reserve, end };
  return path.isSmall ? { ...whole, put: putParts, repeatable: false, parts } : { ...whole, parts };
}

/** For an output that has a builder. */
export const addToColumns: AddRow = (frame, output, row, block) => {
  const path = new VectorPath(row.type, "row", "builder", "result", () => js`${output}.builder`);
  frame.emit(row, block, destinationAt(frame, path));
  block.run(js`${output}.added()`);
};
