/** From a batch of rows to what each of Parquet's columns has for it: levels, and the values that are not NULL. */

import type { ParquetType } from "hyparquet";
import { writeLongs } from "../../../../runtime/batches/bytes.js";
import { packBytes } from "../../../../runtime/batches/packing.js";
import { gatherValues, type NumberArray } from "../../../../runtime/batches/values.js";
import { Vector } from "../../../../runtime/batches/vector.js";
import { orderOf } from "../../../../runtime/descriptors/kinds.js";
import { bytesIn, dataViewOf, joinBytes } from "../../../../runtime/typed-arrays.js";
import { type DataType, isFloating } from "../../../../runtime/types.js";
import type { Value } from "../../../../runtime/values.js";
import { withoutCollations } from "../../../language/typing/collations.js";
import { release } from "../../files/buffers.js";
import { storedVariants } from "../../storage/stored-variants.js";
import { hasTooFewRepeats } from "./dictionary.js";
import { widthOf, writeRuns } from "./runs.js";
import { compress } from "./snappy.js";
import { isStoredInNanos, storageOf } from "./written-schema.js";

/** Some entries of a column. The bytes of several pieces can be joined end to end. */
export interface Piece {
  readonly count: number;
  readonly valueCount: number;
  /** Each is empty where the column has no such levels. */
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  /** In the PLAIN encoding, but that a boolean takes a whole byte. */
  readonly values: Uint8Array;
  /** Where no dictionary will need the values, they are compressed, and this is their length before that. */
  readonly expandedLength: number | undefined;
  /** The least and the greatest value, or none. */
  readonly bounds: readonly Value[];
  /** The type of the bounds. */
  readonly type: DataType;
}

/** The entries on their way down to a vector. */
interface Walk {
  /**
   * Each entry's index in the vector. An entry that has met a NULL or an empty list has `~level` instead, where `level` is
   * its definition level. There are none while each value of the vector is an entry.
   */
  readonly positions?: Int32Array;
  /** There are none outside lists. */
  readonly repetitions?: Int32Array;
  /** The levels that the others have reached. */
  readonly definition: number;
  readonly repetition: number;
}

function plainBytes(vector: Vector): Uint8Array {
  const { length } = vector;
  const { type: storage, type_length: width = 0 } = storageOf(vector.type);
  const numbers = vector.values as Float64Array;
  switch (storage) {
    case "BOOLEAN":
      return new Uint8Array(length).map((_, i) => Number(vector.get(i)));
    case "INT32":
      return bytesIn(new Int32Array(numbers));
    case "INT64":
      return writeLongs(numbers);
    case "FLOAT":
      return bytesIn(new Float32Array(numbers));
    case "DOUBLE":
      return bytesIn(new Float64Array(numbers));
    case "FIXED_LEN_BYTE_ARRAY": {
      // A long decimal, with its most significant byte first.
      const wide = writeLongs(numbers, 2);
      return new Uint8Array(width * length).map((_, at) => {
        const start = 16 * Math.floor(at / width);
        return wide[start + width - 1 - (at % width)];
      });
    }
    default: {
      const [bytes, offsets] = packBytes(vector, 4);
      const view = dataViewOf(bytes);
      for (let i = 0; i < length; i++) view.setUint32(offsets[i], offsets[i + 1] - offsets[i] - 4, true);
      return bytes;
    }
  }
}

function numberBounds(numbers: NumberArray): Value[] {
  let least = numbers[0];
  let greatest = least;
  for (let i = 1; i < numbers.length; i++) {
    if (numbers[i] < least) least = numbers[i];
    if (numbers[i] > greatest) greatest = numbers[i];
  }
  return [least, greatest];
}

/** Floats have none: the bounds would leave out NaN, and Spark would then skip rows that a filter wants. */
export function boundsOf(vector: Vector): Value[] {
  const { type, length, values } = vector;
  if (length === 0 || isFloating(type)) return [];
  if (typeof values !== "function") return numberBounds(values);
  // Parquet orders strings by their bytes, whatever their collation.
  const order = orderOf(withoutCollations(type));
  let least = values(0);
  let greatest = least;
  for (let i = 1; i < length; i++) {
    const value = values(i);
    if (order(value, least) < 0) least = value;
    else if (order(value, greatest) > 0) greatest = value;
  }
  return [least, greatest];
}

/** The definition levels of the entries, and the vector of the values that they have. */
function defined(vector: Vector, { positions, definition }: Walk): [levels: Int32Array, present: Vector] {
  if (!positions) return [new Int32Array(vector.length).fill(definition), vector];
  const both = new Int32Array(2 * positions.length);
  const levels = both.subarray(0, positions.length);
  const indexes = both.subarray(positions.length);
  let count = 0;
  for (let i = 0; i < positions.length; i++) {
    levels[i] = positions[i] < 0 ? ~positions[i] : definition;
    if (positions[i] >= 0) indexes[count++] = positions[i];
  }
  const values = gatherValues(vector.values, indexes.subarray(0, count));
  return [levels, new Vector(vector.type, count, null, { values })];
}

function pieceOf(vector: Vector, walk: Walk): Piece {
  const [levels, present] = defined(vector, walk);
  const plain = plainBytes(present);
  const storage = storageOf(vector.type).type as ParquetType;
  const compressesNow = storage !== "BOOLEAN" && hasTooFewRepeats(plain, present.length, storage);
  const piece = {
    count: levels.length,
    valueCount: present.length,
    repetitions: walk.repetitions ? writeRuns(walk.repetitions, widthOf(walk.repetition)) : new Uint8Array(),
    definitions: writeRuns(levels, widthOf(walk.definition)),
    values: compressesNow ? compress(plain).instructions : plain,
    expandedLength: compressesNow ? plain.length : undefined,
    bounds: boundsOf(present),
    type: vector.type,
  };
  release([levels, compressesNow && plain, present !== vector && present.values]);
  return piece;
}

function positionsIn({ length }: Vector, { positions }: Walk): Int32Array {
  if (positions) return positions;
  const each = new Int32Array(length);
  for (let i = 0; i < length; i++) each[i] = i;
  return each;
}

function pastNulls(vector: Vector, walk: Walk): Walk {
  const { definition } = walk;
  const stop = (at: number): number => (at >= 0 && vector.isNull(at) ? ~definition : at);
  const positions = vector.validity ? positionsIn(vector, walk).map(stop) : walk.positions;
  return { ...walk, positions, definition: definition + 1 };
}

/** An entry for each element of each list, and one for a list that has none. */
function intoLists(vector: Vector, outer: Walk): Walk {
  const { offsets } = vector;
  const lists = positionsIn(vector, outer);
  const count = lists.reduce((sum, at) => {
    const elements = at < 0 ? 0 : offsets[at + 1] - offsets[at];
    return sum + (elements || 1);
  }, 0);
  const repetition = outer.repetition + 1;
  const positions = new Int32Array(count);
  const repetitions = new Int32Array(count).fill(repetition);
  for (let i = 0, entry = 0; i < lists.length; i++) {
    const at = lists[i];
    repetitions[entry] = outer.repetitions?.[i] ?? 0;
    if (at < 0) positions[entry++] = at;
    else if (offsets[at] === offsets[at + 1]) positions[entry++] = ~outer.definition;
    else for (let element = offsets[at]; element < offsets[at + 1]; element++) positions[entry++] = element;
  }
  if (lists !== outer.positions) release([lists]);
  return { positions, repetitions, definition: outer.definition + 1, repetition };
}

function inMicros({ type, length, validity, values }: Vector): Vector {
  return new Vector(type, length, validity, { values: (values as Float64Array).map((nanos) => nanos / 1000) });
}

/** Every part of a value may be NULL, but for a map's key and the bytes of a variant. */
function piecesWithin(vector: Vector, walk: Walk): Piece[] {
  const { type, children } = vector;
  if (type.kind === "variant") return storedVariants(vector).children.map((bytes) => pieceOf(bytes, walk));
  if (type.kind === "time" && !isStoredInNanos(type)) return [pieceOf(inMicros(vector), walk)];
  if (children.length === 0) return [pieceOf(vector, walk)];
  const inner = type.kind === "struct" ? walk : intoLists(vector, walk);
  const pieces = children.flatMap((child, i) => {
    const isKey = type.kind === "map" && i === 0;
    return piecesWithin(child, isKey ? inner : pastNulls(child, inner));
  });
  if (inner !== walk) release([inner.positions, inner.repetitions]);
  return pieces;
}

export interface Shredded {
  readonly rows: number;
  /** One for each column, in the order of the schema. */
  readonly pieces: readonly Piece[];
  /** All the bytes of the pieces are views of these. */
  readonly bytes: Uint8Array;
}

export function shred(rows: Vector): Shredded {
  const loose = piecesWithin(rows, { definition: 0, repetition: 0 });
  const arrays = loose.flatMap(({ repetitions, definitions, values }) => [repetitions, definitions, values]);
  const bytes = joinBytes(arrays);
  let end = 0;
  const views = arrays.map(({ length }) => {
    end += length;
    return bytes.subarray(end - length, end);
  });
  release(arrays);
  const pieces = loose.map((piece, i) => {
    const [repetitions, definitions, values] = views.slice(3 * i, 3 * i + 3);
    return { ...piece, repetitions, definitions, values };
  });
  return { rows: rows.length, pieces, bytes };
}
