/** From Arrow's tables to vectors. Offsets and indexes are checked here, since generated code trusts them. */
import { type DataType as ArrowType, type DictionaryType, Endianness, type Field, Type } from "@uwdata/flechette";
import { bitsWhere } from "../../../runtime/batches/bitmaps.js";
import { vectorOf } from "../../../runtime/batches/builder.js";
import { type Allocate, allocateFresh, decodedOnce, gatherValues } from "../../../runtime/batches/values.js";
import { nullVector, Vector } from "../../../runtime/batches/vector.js";
import { fail } from "../../../runtime/errors.js";
import * as types from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { batchesOf } from "../storage/batches.js";
import { variantsIn } from "../storage/stored-variants.js";
import { type ArrowArray, type ArrowColumn, type ArrowTable, VARIANT_MARK } from "./arrays.js";
import { isPresent, numbersOf, offsetsOf, scalarOf } from "./scalars.js";

interface Mapping {
  readonly type: types.DataType;
  readonly open: (array: ArrowArray, allocate: Allocate) => Vector;
}

function validityOf({ length, nullCount, validity }: ArrowArray): Uint8Array | null {
  if (nullCount === 0 || !validity) return null;
  if (8 * validity.length < length) throw new Error("a column has too few bits for its NULLs");
  return validity;
}

function mapping(
  type: types.DataType,
  contentsOf: (array: ArrowArray, allocate: Allocate) => Partial<Vector>,
): Mapping {
  // An empty array need have no buffers at all.
  const open: Mapping["open"] = (array, allocate) =>
    array.length === 0
      ? nullVector(type, 0)
      : new Vector(type, array.length, validityOf(array), contentsOf(array, allocate));
  return { type, open };
}

/** Only so many values are opened, since an array of NULLs alone has no buffer to bear out the length that it states. */
function openChildren(
  parts: readonly Mapping[],
  { children = [] }: ArrowArray,
  length: number,
  allocate: Allocate,
): Vector[] {
  if (children.some((child) => child.length < length)) throw new Error("a struct has too few values in a field");
  return parts.map((part, i) => part.open({ ...children[i], length }, allocate));
}

/** The contents of lists or maps, whose parts are the children of `holder`. */
function openEntries(
  parts: readonly Mapping[],
  array: ArrowArray,
  holder: ArrowArray,
  allocate: Allocate,
): Partial<Vector> {
  const offsets = offsetsOf(array, array.children?.[0].length ?? 0);
  return { offsets, children: openChildren(parts, holder, offsets[array.length], allocate) };
}

function listMapping(element: Mapping): Mapping {
  return mapping(types.arrayType(element.type), (array, allocate) => {
    const { length, offsets = [], sizes, children = [] } = array;
    if (!sizes) return openEntries([element], array, array, allocate);
    const elements = element.open(children[0], allocate);
    // The ranges of a list view may overlap, or be in any order, so their elements are copied.
    const listAt = (_: unknown, i: number): Value => {
      const hasList = isPresent(array, i);
      const start = hasList ? Number(offsets[i]) : 0;
      const end = hasList ? start + Number(sizes[i]) : 0;
      if (!(start >= 0 && end <= elements.length)) throw new Error("a list reaches beyond its elements");
      return elements.toArray(start, end);
    };
    return vectorOf(types.arrayType(element.type), Array.from({ length }, listAt));
  });
}

function mapMapping(parts: readonly Mapping[]): Mapping {
  return mapping(types.mapType(parts[0].type, parts[1].type), (array, allocate) => {
    const [entries] = array.children ?? [];
    return openEntries(parts, array, entries, allocate);
  });
}

function structOf(fields: readonly Field[], parts: readonly Mapping[]): types.StructType {
  return types.structType(fields.map(({ name }, i) => ({ name: name ?? "", type: parts[i].type, nullable: true })));
}

function dictionaryMapping({ indices }: DictionaryType, entry: Mapping): Mapping {
  const { type } = entry;
  let last: { dictionary: ArrowColumn | undefined; entries: Vector } | undefined;
  const entriesOf = (dictionary: ArrowColumn | undefined): Vector => {
    if (last && last.dictionary === dictionary) return last.entries;
    const parts = dictionary?.data.map((array) => entry.open(array, allocateFresh)) ?? [];
    const whole =
      parts.length === 1
        ? parts[0]
        : vectorOf(
            type,
            parts.flatMap((part) => part.toArray()),
          );
    const values = decodedOnce(whole.values, whole.length);
    last = { dictionary, entries: new Vector(type, whole.length, whole.validity, { ...whole, values }) };
    return last.entries;
  };
  const open: Mapping["open"] = (array, allocate) => {
    const { length } = array;
    const entries = entriesOf(array.dictionary);
    const stored = numbersOf(array, indices.bitWidth, allocate);
    const indexes = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      if (!isPresent(array, i)) continue;
      if (!(stored[i] >= 0 && stored[i] < entries.length)) throw new Error("a value is not in its dictionary");
      indexes[i] = stored[i] as number;
    }
    if (types.isNested(type) || entries.length === 0)
      return vectorOf(
        type,
        Array.from(indexes, (index, i) => (isPresent(array, i) ? entries.get(index) : null)),
      );
    const validity = entries.validity
      ? bitsWhere(length, (i) => isPresent(array, i) && !entries.isNull(indexes[i]))
      : validityOf(array);
    return new Vector(type, length, validity, { values: gatherValues(entries.values, indexes, allocate) });
  };
  return { type, open };
}

function mappingsOf(fields: readonly Field[]): Mapping[] {
  return fields.map(
    ({ name, type, metadata }) => mappingOf(type, metadata?.get("ARROW:extension:name")) ?? unsupported(name, type),
  );
}

function unsupported(name: string, { typeId }: ArrowType): never {
  const kind = Object.entries(Type).find(([, id]) => id === typeId)?.[0];
  fail("UNSUPPORTED", `The column ${types.quoteName(name)} has Arrow's type ${kind}, for which we have none.`);
}

function mappingOf(type: ArrowType, extension?: string): Mapping | undefined {
  switch (type.typeId) {
    case Type.Null:
      return { type: types.VOID, open: ({ length }) => nullVector(types.VOID, length) };
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return listMapping(mappingsOf(type.children)[0]);
    case Type.Map:
      return mapMapping(mappingsOf((type.children[0].type as { children: Field[] }).children));
    case Type.Struct: {
      const parts = mappingsOf(type.children);
      const struct = mapping(structOf(type.children, parts), (array, allocate) => ({
        children: openChildren(parts, array, array.length, allocate),
      }));
      const isVariant =
        extension === "arrow.parquet.variant" ||
        type.children.some(({ metadata }) => metadata?.get(VARIANT_MARK) === "true");
      return isVariant
        ? { type: types.VARIANT, open: (array, allocate) => variantsIn(struct.open(array, allocate)) }
        : struct;
    }
    case Type.Dictionary: {
      const entry = mappingOf(type.dictionary, extension);
      return entry && dictionaryMapping(type, entry);
    }
    default: {
      const scalar = scalarOf(type, extension);
      return scalar && mapping(scalar.type, (array, allocate) => ({ values: scalar.valuesOf(array, allocate) }));
    }
  }
}

export function arrowSchema({ schema }: ArrowTable): types.StructType {
  // Flechette swaps no bytes, so every number would be misread.
  if (schema.endianness === Endianness.Big) fail("UNSUPPORTED", "It is big-endian Arrow, which we cannot read.");
  return structOf(schema.fields, mappingsOf(schema.fields));
}

/** Takes rows from a column in any amounts, and opens each of its arrays when that is reached. */
class ArrowColumnReader {
  private next = 0;
  private rest: Vector | undefined;

  constructor(
    private readonly column: ArrowColumn,
    private readonly mapping: Mapping,
    private readonly allocate: Allocate,
  ) {}

  /** How many rows can be taken from one array. */
  available(): number {
    while (!this.rest?.length) {
      const array = this.column.data[this.next++];
      this.rest = this.mapping.open(array, this.allocate);
    }
    return this.rest.length;
  }

  take(count: number): Vector {
    const rest = this.rest as Vector;
    this.rest = rest.slice(count, rest.length);
    return rest.slice(0, count);
  }
}

function lengthOf({ data }: ArrowColumn): number {
  return data.reduce((sum, { length }) => sum + length, 0);
}

export function rowCountOf({ children: [first] }: Pick<ArrowTable, "children">): number {
  return first ? lengthOf(first) : 0;
}

/** The columns at these positions, in batches. No other column is opened. The columns may be cut at different rows. */
export function* arrowBatches(
  { schema, children }: ArrowTable,
  positions: readonly number[],
  allocate = allocateFresh,
): Generator<[length: number, columns: Vector[]]> {
  const mappings = mappingsOf(schema.fields);
  const total = rowCountOf({ children });
  if (children.some((column) => lengthOf(column) !== total)) throw new Error("its columns differ in length");
  const readers = positions.map((at) => new ArrowColumnReader(children[at], mappings[at], allocate));
  for (let left = total; left > 0; ) {
    const length = Math.min(left, ...readers.map((reader) => reader.available()));
    yield* batchesOf(
      length,
      readers.map((reader) => reader.take(length)),
    );
    left -= length;
  }
}

/** All the columns, in batches that are vectors of a struct. `type` may name them otherwise than the table does. */
export function* arrowRows(table: ArrowTable, type = arrowSchema(table)): Generator<Vector> {
  for (const [length, children] of arrowBatches(table, [...type.fields.keys()]))
    yield new Vector(type, length, null, { children });
}
