import { type DataType, partsOf, type StructType } from "../types.js";
import { fieldKeys, makeStruct, type Value } from "../values.js";
import { bitsFrom, isBitSet } from "./bitmaps.js";
import { isHeldAsNumber, sliceValues, type Values, valuesBy } from "./values.js";

const NO_NUMBERS = new Int32Array();

/** Some rows of a column, laid out as in Arrow. A batch of whole rows is a vector of a struct. */
export class Vector {
  readonly values: Values;
  /** The parts of array or map number `i` are those of its children from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  /** In the order of `partsOf`. */
  readonly children: readonly Vector[];

  constructor(
    readonly type: DataType,
    readonly length: number,
    /** It has a bit set for each value that is not NULL. A vector without it has no NULLs. */
    readonly validity: Uint8Array | null,
    { values = NO_NUMBERS, offsets = NO_NUMBERS, children = [] }: VectorContents,
  ) {
    this.values = values;
    this.offsets = offsets;
    this.children = children;
  }

  isNull(index: number): boolean {
    return this.validity !== null && !isBitSet(this.validity, index);
  }

  /** The whole value, in the form that kernels use. */
  get(index: number): Value {
    if (this.isNull(index)) return null;
    const { type, values, offsets, children } = this;
    switch (type.kind) {
      case "struct":
        return makeStruct(
          fieldKeys(type),
          children.map((child) => child.get(index)),
        );
      case "array":
        return children[0].toArray(offsets[index], offsets[index + 1]);
      case "map": {
        const map = new Map<Value, Value>();
        for (let i = offsets[index]; i < offsets[index + 1]; i++) map.set(children[0].get(i), children[1].get(i));
        return map;
      }
      default:
        return typeof values === "function" ? values(index) : values[index];
    }
  }

  toArray(start = 0, end = this.length): Value[] {
    const array: Value[] = [];
    for (let i = start; i < end; i++) array.push(this.get(i));
    return array;
  }

  slice(start: number, end: number): Vector {
    if (start === 0 && end === this.length) return this;
    const { type, validity, children } = this;
    return new Vector(type, end - start, validity && bitsFrom(validity, start, end - start), {
      values: sliceValues(this.values, start, end),
      offsets: this.offsets.subarray(start, end + 1),
      children: type.kind === "struct" ? children.map((child) => child.slice(start, end)) : children,
    });
  }
}

type VectorContents = Partial<Pick<Vector, "values" | "offsets" | "children">>;

/** Nothing writes to a vector, so all those of NULLs alone can share their zeros. */
let zeros = NO_NUMBERS;

export function nullVector(type: DataType, length: number): Vector {
  const childLength = type.kind === "struct" ? length : 0;
  const children = partsOf(type).map((part) => nullVector(part.type, childLength));
  if (zeros.length <= length) zeros = new Int32Array(length + 1);
  const values = isHeldAsNumber(type) ? zeros.subarray(0, length) : () => null;
  const validity = new Uint8Array(zeros.buffer, 0, (length + 7) >> 3);
  return new Vector(type, length, validity, { values, offsets: zeros.subarray(0, length + 1), children });
}

/** One value, of a type that is not nested, so many times over. */
export function constantVector(type: DataType, length: number, value: Value): Vector {
  if (value === null) return nullVector(type, length);
  return new Vector(type, length, null, { values: valuesBy(type, length, () => value) });
}

/** The vectors, at any depth, that hold the elements of an array. */
function elementsIn({ type, children }: Vector, isElement = false): Vector[] {
  const holdElements = isElement || type.kind === "array";
  const deeper = children.flatMap((child) => elementsIn(child, holdElements));
  return holdElements ? [...children, ...deeper] : deeper;
}

/** A row, as a position in a batch of columns. */
export class Cursor {
  position = 0;
  /** The columns of each name, in order. */
  readonly columns = new Map<string, readonly Vector[]>();
  /** Whether the batch has arrays, and nothing within any of them is NULL. */
  readonly hasDenseLists: boolean;

  constructor(batch: Vector) {
    for (const [i, { name }] of (batch.type as StructType).fields.entries()) {
      const earlier = this.columns.get(name) ?? [];
      this.columns.set(name, [...earlier, batch.children[i]]);
    }
    const elements = elementsIn(batch);
    this.hasDenseLists = elements.length > 0 && elements.every(({ validity }) => validity === null);
  }
}
