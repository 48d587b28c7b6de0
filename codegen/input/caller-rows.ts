/** Rows that are a caller's own objects. Only what is read is checked, and nothing is copied until a kernel needs it. */

import type { Expression } from "estree";
import { notNull, propertyOf } from "../../runtime/boundary/invalid-input.js";
import { asMap, mapSize, readObject } from "../../runtime/boundary/read-plain.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import type { DataType, MapType, StructField, StructType, Typed } from "../../runtime/types.js";
import { isNumeric, mapValueOf } from "../../runtime/types.js";
import type { Block, Fill } from "../js/block.js";
import { declaration } from "../js/block.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { RowInput } from "../lower/frame.js";
import { KernelView } from "../lower/kernel-view.js";
import { LazyValue } from "../lower/lazy-value.js";
import type { EntryBody, InputView, LoweredValue, ViewHost } from "../lower/value.js";
import { eachEntry, mapElements, mapFields, reference, variable } from "../tree/build.js";
import type { Node } from "../tree/nodes.js";
import { callerReader } from "./caller-readers.js";
import { checkedInput, isLeftInPlace } from "./checks.js";

/** A copy of a nested value. Made from a caller's value, it checks every part. */
function copyOf(original: Node): Node {
  if (original.type.kind === "array") return mapElements(original, (element) => element);
  if (original.type.kind !== "struct") return eachEntry(original, (key, value) => [{ kind: "map", key, value }]);
  const names = original.type.fields.map((field) => field.name);
  return mapFields(original, names, (field) => field);
}

/** Reads a caller's values within one generated function. */
class Reading {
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
    private readonly reading: Reading,
    code: Expression,
    type: DataType,
    hint: string,
    home: Block,
  ) {
    super(code, type);
    if (type.kind === "array" && isNumeric(type.elementType)) this.mayBeTyped = code;
    const [name, original] = [`${hint}Checked`, variable(hint, { type, nullable: false })];
    const evaluate = (block: Block): LoweredValue => {
      reading.host.variables.set(original, { code, input: this });
      return { code: block.named(name, reading.host.evaluate(copyOf(reference(original)), block, name).code) };
    };
    this.copy = new LazyValue({ type, nullable: false, name, early: false, cheap: false, evaluate }, home);
  }

  materialise(block: Block): Expression {
    return this.copy.use(block).code;
  }

  movedTo(code: Expression, hint: string, home: Block, host: ViewHost): InputView {
    return new CallerView(new Reading(host, this.reading.timeZone), code, this.type, hint, home);
  }

  protected override part(source: Expression, typed: Typed, hint: string, block: Block): LoweredValue {
    return this.reading.value(source, typed, hint, block);
  }

  override size(): Expression {
    return this.type.kind === "map" ? this.reading.host.unit.call(mapSize, this.code) : super.size();
  }

  override field(index: number, block: Block): LoweredValue {
    const read = (block.recall(this) as ReadonlyMap<number, LoweredValue> | undefined) ?? new Map();
    const value = read.get(index) ?? this.reading.property(this.code, (this.type as StructType).fields[index], block);
    if (!read.has(index)) block.remember(this, new Map(read).set(index, value));
    return value;
  }

  override lookup(key: Expression, block: Block): LoweredValue {
    const map = this.code;
    const source = js`${map} instanceof Map ? ${map}.get(${key}) : Object.hasOwn(${map}, ${key}) ? ${map}[${key}] : null`;
    return super.lookup(key, block, source);
  }

  override has(key: Expression): Expression {
    return js`${this.code} instanceof Map ? ${super.has(key)} : Object.hasOwn(${this.code}, ${key})`;
  }

  /** A `Map` and a plain object each get a loop, so that neither is copied. */
  override eachEntry(hints: readonly string[], mayRepeat: boolean, block: Block, body: EntryBody): void {
    const map = this.code;
    if (!mayRepeat) return super.eachEntry(hints, false, block, body, this.reading.host.unit.call(asMap, map));
    const overObject: Fill = (outer) => {
      const key = outer.names.fresh(hints[0]);
      // V8 removes this spelling of the test from a for-in loop, and not `Object.hasOwn`.
      const isOwn = js`Object.prototype.hasOwnProperty.call(${map}, ${key})`;
      const entry: Fill = (own) =>
        body({ code: key }, this.part(js`${map}[${key}]`, mapValueOf(this.type as MapType), hints[1], own), own);
      const loop = outer.nested((inner) => inner.if(isOwn, entry), true);
      outer.add({ type: "ForInStatement", left: declaration("const", key), right: map, body: loop });
    };
    block.if(js`${map} instanceof Map`, (inner) => super.eachEntry(hints, false, inner, body), overObject);
  }
}

export function callerRows(timeZone: string): RowInput {
  return {
    checkRow(unit, row, block) {
      const check = unit.call(notNull, unit.call(readObject, row, js`"struct"`));
      block.if(js`${row}?.constructor !== Object`, (slow) => slow.run(check));
    },
    lowerColumn: (host, row, column, block) => new Reading(host, timeZone).property(row, column, block),
    isCheap: ({ type }) => descriptorOf(type).isReadInPlace,
    readRow: (row) => notNull(readObject(row, "struct")),
    columnReader: (column) => callerReader(column, timeZone),
  };
}
