/** Rows that are a caller's own objects. Only what is read is checked, and nothing is copied until a kernel needs it. */

import type { Expression } from "estree";
import { notNull, propertyOf } from "../../runtime/boundary/invalid-input.js";
import { asMap, mapSize, readObject } from "../../runtime/boundary/read-plain.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import {
  type DataType,
  isNumeric,
  type MapType,
  mapValueOf,
  type StructField,
  type StructType,
  type Typed,
} from "../../runtime/types.js";
import { isMap } from "../../runtime/values.js";
import { type Block, declaration, type Fill } from "../js/block.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { RowInput } from "../lower/frame.js";
import { KernelView } from "../lower/kernel-view.js";
import type { LazyValue } from "../lower/lazy-value.js";
import { propertyReader } from "../lower/reader.js";
import type { EntryBody, InputView, LoweredValue, ViewHost } from "../lower/value.js";
import { callerReader } from "./caller-readers.js";
import { checkedInput, isLeftInPlace } from "./checks.js";
import { wholeCopy } from "./whole-copy.js";

/** Reads a caller's values within one generated function. */
class CallerValues {
  constructor(
    readonly host: ViewHost,
    readonly timeZone: string,
  ) {}

  value(source: Expression, typed: Typed, hint: string, block: Block): LoweredValue {
    const { code, isNull } = checkedInput(this.host.unit, this.timeZone, source, typed, hint, block);
    const input = isLeftInPlace(typed.type) ? new CallerView(this, code, typed.type, hint, block) : undefined;
    return { code, isNull, input };
  }

  /** A name that every object inherits must be the object's own. */
  property(object: Expression, field: StructField, block: Block): LoweredValue {
    const name = constant(field.name);
    const isInherited = field.name in Object.prototype;
    const source = isInherited ? this.host.unit.call(propertyOf, object, name) : js`${object}[${name}]`;
    return this.value(source, field, field.name, block);
  }
}

/** A caller's array, struct, `Map`, or plain object as a map. Its kind has been checked, and its contents have not. */
class CallerView extends KernelView implements InputView {
  readonly mayBeTyped: Expression | undefined;
  private readonly copy: LazyValue;

  constructor(
    private readonly values: CallerValues,
    code: Expression,
    type: DataType,
    hint: string,
    home: Block,
  ) {
    super(code, type);
    if (type.kind === "array" && isNumeric(type.elementType)) this.mayBeTyped = code;
    this.copy = wholeCopy(values.host, { code, input: this }, type, hint, home);
  }

  materialise(block: Block): Expression {
    return this.copy.use(block).code;
  }

  movedTo(code: Expression, hint: string, home: Block, host: ViewHost): InputView {
    return new CallerView(new CallerValues(host, this.values.timeZone), code, this.type, hint, home);
  }

  protected override part(source: Expression, typed: Typed, hint: string, block: Block): LoweredValue {
    return this.values.value(source, typed, hint, block);
  }

  private isMap(): Expression {
    return this.values.host.unit.call(isMap, this.code);
  }

  override size(): Expression {
    return this.type.kind === "map" ? this.values.host.unit.call(mapSize, this.code) : super.size();
  }

  override field(index: number, block: Block): LoweredValue {
    const field = (this.type as StructType).fields[index];
    return this.readOnce(index, block, () => this.values.property(this.code, field, block));
  }

  override lookup(key: Expression, block: Block): LoweredValue {
    const map = this.code;
    const source = js`${this.isMap()} ? ${map}.get(${key}) : Object.hasOwn(${map}, ${key}) ? ${map}[${key}] : null`;
    return super.lookup(key, block, source);
  }

  override has(key: Expression): Expression {
    return js`${this.isMap()} ? ${super.has(key)} : Object.hasOwn(${this.code}, ${key})`;
  }

  /** A `Map` and a plain object each get a loop, so that neither is copied. */
  override eachEntry(hints: readonly string[], mayRepeat: boolean, block: Block, body: EntryBody): void {
    const map = this.code;
    const overMap: Fill = (inner) => super.eachEntry(hints, false, inner, body, this.values.host.unit.call(asMap, map));
    if (!mayRepeat) return overMap(block);
    const overObject: Fill = (outer) => {
      const key = outer.names.fresh(hints[0]);
      // V8 removes this spelling of the test from a for-in loop, and not `Object.hasOwn`.
      const isOwn = js`Object.prototype.hasOwnProperty.call(${map}, ${key})`;
      const entry: Fill = (own) => {
        const readValue = () => this.part(js`${map}[${key}]`, mapValueOf(this.type as MapType), hints[1], own);
        body({ code: key }, readValue, own);
      };
      const loop = outer.nested((inner) => inner.if(isOwn, entry), true);
      outer.add({ type: "ForInStatement", left: declaration("const", key), right: map, body: loop });
    };
    block.inTwoForms(this.isMap(), overMap, overObject);
  }
}

export function callerRows(timeZone: string): RowInput {
  return {
    checkRow(unit, row, block) {
      const check = unit.call(notNull, unit.call(readObject, row, js`"struct"`));
      block.if(js`${row}?.constructor !== Object`, (slow) => slow.run(check));
    },
    lowerColumn: (host, row, column, block) => new CallerValues(host, timeZone).property(row, column, block),
    isCheap: ({ type }) => descriptorOf(type).isReadInPlace,
    readRow: (row) => notNull(readObject(row, "struct")),
    columnReader: (column) => propertyReader(column.name, callerReader(column, timeZone)),
  };
}
