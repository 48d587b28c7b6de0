import { grown } from "../typed-arrays.js";
import { type DataType, partsOf } from "../types.js";
import { fieldKeys, type Long, type MapValue, type StructValue, type Value } from "../values.js";
import { noBits } from "./bitmaps.js";
import { isHeldAsNumber, type Values } from "./values.js";
import { Vector } from "./vector.js";

type Numbers = Float64Array | Int32Array;

const NO_DOUBLES = new Float64Array();
const NO_INTEGERS = new Int32Array();
const FIRST_OFFSET = new Int32Array(1);

/** Whether a builder holds the type's numbers just as Arrow does, so that a table can take them without a copy. */
export function isBuiltAsInArrow({ kind }: DataType): boolean {
  return kind === "double" || kind === "int" || kind === "date";
}

function noNumbersOf({ kind }: DataType): Numbers {
  return kind === "int" || kind === "date" ? NO_INTEGERS : NO_DOUBLES;
}

/** Drops the indexes, which are in order, from `length` on. */
function keepBelow(indexes: number[], length: number): void {
  while (indexes.length > 0 && indexes[indexes.length - 1] >= length) indexes.pop();
}

/**
 * Makes a vector a value at a time. Generated code calls the method for its type, and writes a nested value by adding
 * to the children and then ending it. It is one class for all types, so that V8 sees one kind of object in each method.
 */
export class VectorBuilder {
  length = 0;
  readonly children: readonly VectorBuilder[];
  private readonly holdsNumbers: boolean;
  private numbers: Numbers;
  /** How many numbers to make room for at first. */
  private expected = 0;
  private offsets = FIRST_OFFSET;
  /** The values that are not numbers or else, in a column of numbers, the bigints. */
  private objects: Value[] = [];
  private bigintIndexes: number[] = [];
  private nullIndexes: number[] = [];

  constructor(readonly type: DataType) {
    this.children = partsOf(type).map((part) => new VectorBuilder(part.type));
    this.holdsNumbers = isHeldAsNumber(type);
    this.numbers = noNumbersOf(type);
  }

  /** An empty builder of the same type. */
  sibling(): VectorBuilder {
    return new VectorBuilder(this.type);
  }

  addNumber(value: number): void {
    const { numbers, length } = this;
    const target = length < numbers.length ? numbers : this.room(1);
    target[length] = value;
    this.length = length + 1;
  }

  /** Adds so many numbers. In order, the caller must write each into the array that this gives, or call `setNull` for it. */
  addNumbers(count: number): Numbers {
    const numbers = this.length + count <= this.numbers.length ? this.numbers : this.room(count);
    this.length += count;
    return numbers;
  }

  setNull(index: number): void {
    this.nullIndexes.push(index);
    this.numbers[index] = 0;
  }

  private room(count: number): Numbers {
    this.numbers = grown(this.numbers, Math.max(this.expected, this.length + count, 2 * this.numbers.length + 4));
    return this.numbers;
  }

  addLong(value: Long): void {
    if (typeof value === "number") return this.addNumber(value);
    this.objects[this.bigintIndexes.length] = value;
    this.bigintIndexes.push(this.length);
    this.addNumber(0);
  }

  addObject(value: Value): void {
    this.objects[this.length++] = value;
  }

  /** Ends an array or a map. */
  endList(): void {
    this.length++;
    if (this.length === this.offsets.length) this.offsets = grown(this.offsets, 2 * this.length + 4);
    this.offsets[this.length] = this.children[0].length;
  }

  endStruct(): void {
    this.length++;
  }

  addNull(): void {
    this.nullIndexes.push(this.length);
    if (this.holdsNumbers) this.addNumber(0);
    else if (this.type.kind === "struct") {
      for (const child of this.children) child.addNull();
      this.endStruct();
    } else if (this.children.length > 0) this.endList();
    else this.addObject(null);
  }

  /** Adds a whole value, in the form that kernels use. */
  add(value: Value): void {
    if (value === null) this.addNull();
    else if (this.holdsNumbers) this.addLong(value as Long);
    else if (this.children.length > 0 || this.type.kind === "struct") this.addNested(value);
    else this.addObject(value);
  }

  private addNested(value: Value): void {
    const { type, children } = this;
    if (type.kind === "struct") {
      const keys = fieldKeys(type);
      for (let i = 0; i < keys.length; i++) children[i].add((value as StructValue)[keys[i]]);
      this.endStruct();
    } else if (type.kind === "array") {
      const elements = value as readonly Value[];
      for (let i = 0; i < elements.length; i++) children[0].add(elements[i]);
      this.endList();
    } else {
      for (const key of (value as MapValue).keys()) children[0].add(key);
      for (const entry of (value as MapValue).values()) children[1].add(entry);
      this.endList();
    }
  }

  /** Takes back all but the first so many values, and any that is half written. */
  truncate(length: number): void {
    for (const child of this.children) child.truncate(this.type.kind === "struct" ? length : this.offsets[length]);
    keepBelow(this.nullIndexes, length);
    keepBelow(this.bigintIndexes, length);
    this.length = length;
  }

  /** Gives what has been added, and starts again. The vector shares its buffers, so it lasts only until more is added. */
  take(): Vector {
    const vector = new Vector(this.type, this.length, this.validity(), {
      values: this.values(),
      offsets: this.offsets.subarray(0, this.length + 1),
      children: this.children.map((child) => child.take()),
    });
    this.length = 0;
    this.objects = [];
    this.bigintIndexes = [];
    this.nullIndexes = [];
    return vector;
  }

  /** As `take`, but the vector keeps the numbers that are built as in Arrow, and the builder gets new room for about as many. */
  takeOwned(): Vector {
    const vector = this.take();
    this.giveUpNumbers(vector);
    return vector;
  }

  private giveUpNumbers({ length, children }: Vector): void {
    if (isBuiltAsInArrow(this.type)) {
      this.numbers = noNumbersOf(this.type);
      this.expected = length + (length >> 3);
    }
    for (const [i, child] of this.children.entries()) child.giveUpNumbers(children[i]);
  }

  private validity(): Uint8Array | null {
    if (this.nullIndexes.length === 0) return null;
    const bits = noBits(this.length).fill(0xff);
    for (const index of this.nullIndexes) bits[index >> 3] ^= 1 << (index & 7);
    return bits;
  }

  private values(): Values {
    const { objects, bigintIndexes } = this;
    if (!this.holdsNumbers) return (index) => objects[index];
    const numbers = this.numbers.subarray(0, this.length);
    if (bigintIndexes.length === 0) return numbers;
    const longs: Long[] = new Array(numbers.length);
    for (let i = 0, next = 0; i < numbers.length; i++) {
      if (i === bigintIndexes[next]) longs[i] = objects[next++] as bigint;
      else longs[i] = numbers[i];
    }
    return longs;
  }
}

/** The vector of these values, which are in the form that kernels use. */
export function vectorOf(type: DataType, values: Iterable<Value>): Vector {
  const builder = new VectorBuilder(type);
  for (const value of values) builder.add(value);
  return builder.take();
}
