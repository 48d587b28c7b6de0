import type { Expression } from "estree";
import type { ArrayType, DataType, MapType, StructType, Typed } from "../../runtime/types.js";
import { elementOf, partsOf } from "../../runtime/types.js";
import { fieldKeys } from "../../runtime/values.js";
import type { Block, Fill } from "../js/block.js";
import { declaration } from "../js/block.js";
import { constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { EntryBody, LoweredValue, View } from "./value.js";
import { orNull } from "./value.js";

/** A nested value in the form that kernels use. */
export class KernelView implements View {
  constructor(
    protected readonly code: Expression,
    protected readonly type: DataType,
  ) {}

  /** The part that the code gives. */
  protected part(source: Expression, { nullable }: Typed, hint: string, block: Block): LoweredValue {
    return orNull(block.named(hint, source), nullable);
  }

  /** A field that takes work to read is read once on each path through the code. */
  protected readOnce(index: number, block: Block, readField: () => LoweredValue): LoweredValue {
    const read = (block.recall(this) as ReadonlyMap<number, LoweredValue> | undefined) ?? new Map();
    const value = read.get(index) ?? readField();
    if (!read.has(index)) block.remember(this, new Map(read).set(index, value));
    return value;
  }

  size(): Expression {
    return this.type.kind === "array" ? js`${this.code}.length` : js`${this.code}.size`;
  }

  element(index: Expression, hint: string, block: Block, present?: Expression): LoweredValue {
    const source = js`${this.code}[${index}]`;
    const part = elementOf(this.type as ArrayType);
    if (!present) return this.part(source, part, hint, block);
    return this.part(js`${present} ? ${source} : null`, { ...part, nullable: true }, hint, block);
  }

  field(index: number, block: Block): LoweredValue {
    const type = this.type as StructType;
    const field = type.fields[index];
    return this.part(js`${this.code}[${constant(fieldKeys(type)[index])}]`, field, field.name, block);
  }

  lookup(key: Expression, block: Block, source = js`${this.code}.get(${key}) ?? null`): LoweredValue {
    return this.part(source, { type: (this.type as MapType).valueType, nullable: true }, "entry", block);
  }

  has(key: Expression): Expression {
    return js`${this.code}.has(${key})`;
  }

  eachEntry(hints: readonly string[], _mayRepeat: boolean, block: Block, body: EntryBody, right = this.code): void {
    const elements = ["key", "value"].map((hint) => block.names.fresh(hint));
    const fill: Fill = (inner) => {
      const read = (i: number): LoweredValue => this.part(elements[i], partsOf(this.type)[i], hints[i], inner);
      body(read(0), () => read(1), inner);
    };
    const left = declaration("const", { type: "ArrayPattern", elements });
    block.add({ type: "ForOfStatement", await: false, left, right, body: block.nested(fill, true) });
  }
}

export function viewOf({ code, input }: LoweredValue, type: DataType): View {
  return input ?? new KernelView(code, type);
}

/** A field of a struct that is not NULL. */
export function fieldOf(struct: LoweredValue, type: DataType, index: number, block: Block): LoweredValue {
  return struct.fields?.[index] ?? viewOf(struct, type).field(index, block);
}
