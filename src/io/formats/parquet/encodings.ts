/** The values of a page, in each encoding. They are decoded a batch at a time, since a page may hold millions. */

import type { Encoding } from "hyparquet";
import { readDataPage } from "hyparquet/src/datapage.js";
import type { ColumnDecoder, DataPageHeader } from "hyparquet/src/types.js";
import { isBitSet } from "../../../../runtime/batches/bitmaps.js";
import { type BytesReader, readLongs, textBetween } from "../../../../runtime/batches/bytes.js";
import { packedTexts } from "../../../../runtime/batches/packed-text.js";
import {
  type Allocate,
  gatherValues,
  type NumberArray,
  type Values,
  valuesBy,
} from "../../../../runtime/batches/values.js";
import { bytesIn, dataViewOf } from "../../../../runtime/typed-arrays.js";
import type { Value } from "../../../../runtime/values.js";
import { checkPrecision } from "../../storage/stored-values.js";
import type { ParquetLeaf } from "./leaves.js";
import { RunReader } from "./runs.js";

/** Gives the next so many values. None of them is NULL. */
export type ValueReader = (count: number) => Values;

export interface DecodedDictionary {
  readonly length: number;
  readonly entries: Values;
}

const KINDS = { INT32: new Int32Array(), FLOAT: new Float32Array(), DOUBLE: new Float64Array() };

function converted({ type, convert }: ParquetLeaf, numbers: NumberArray): Values {
  return checkPrecision(type, convert ? valuesBy(type, numbers.length, (i) => convert(numbers[i])) : numbers);
}

function fromBytes(
  { type, read }: ParquetLeaf,
  count: number,
  valueAt: (index: number, read: BytesReader) => Value,
): Values {
  return checkPrecision(
    type,
    valuesBy(type, count, (i) => valueAt(i, read as BytesReader)),
  );
}

export function plainReader(leaf: ParquetLeaf, bytes: Uint8Array, allocate: Allocate): ValueReader {
  const { storage, width } = leaf;
  const view = dataViewOf(bytes);
  /** In bits for booleans, and else in bytes. */
  let position = 0;
  const limit = storage === "BOOLEAN" ? 8 * bytes.length : bytes.length;
  const advance = (length: number): number => {
    position += length;
    if (!(position <= limit)) throw new Error("a column has too few values");
    return position - length;
  };
  switch (storage) {
    case "BOOLEAN":
      return (count) => {
        const start = advance(count);
        return (i) => isBitSet(bytes, start + i);
      };
    case "INT64":
      return (count) => {
        const start = advance(8 * count);
        const longs = readLongs(dataViewOf(bytes.subarray(start)), allocate(KINDS.DOUBLE, count));
        return converted(leaf, longs);
      };
    case "INT32":
    case "FLOAT":
    case "DOUBLE":
      return (count) => {
        const start = advance(count * KINDS[storage].BYTES_PER_ELEMENT);
        const numbers = allocate(KINDS[storage], count);
        bytesIn(numbers).set(bytes.subarray(start, position));
        return converted(leaf, numbers);
      };
    case "INT96":
    case "FIXED_LEN_BYTE_ARRAY":
      return (count) => {
        const start = advance(count * width);
        return fromBytes(leaf, count, (i, read) => read(bytes, start + i * width, start + (i + 1) * width));
      };
    case "BYTE_ARRAY":
      return (count) => {
        // Each value comes after four bytes that give its length.
        if (4 * count > bytes.length) throw new Error("a column has too few values");
        const starts = allocate(KINDS.INT32, count + 1);
        for (let i = 0; i < count; i++) starts[i] = advance(4 + view.getUint32(position, true));
        starts[count] = position;
        if (leaf.read === textBetween) return packedTexts(bytes, starts, 4);
        return fromBytes(leaf, count, (i, read) => read(bytes, starts[i] + 4, starts[i + 1]));
      };
  }
}

export function dictionaryReader(
  { length, entries }: DecodedDictionary,
  bytes: Uint8Array,
  allocate: Allocate,
): ValueReader {
  const runs = new RunReader(bytes.subarray(1), bytes[0]);
  return (count) => {
    const indexes = allocate(KINDS.INT32, count);
    const greatest = runs.read(indexes, 0, count);
    if (greatest >= length) throw new Error("a value is not in its dictionary");
    return gatherValues(entries, indexes, allocate);
  };
}

export function booleanRunsReader(bytes: Uint8Array): ValueReader {
  const runs = new RunReader(bytes.subarray(4), 1);
  return (count) => {
    const bits = new Int32Array(count);
    runs.read(bits, 0, count);
    return (i) => bits[i] === 1;
  };
}

/** The rarer encodings, such as deltas, are left to hyparquet, which decodes all `total` values at once. */
export function wholePageReader(
  leaf: ParquetLeaf,
  bytes: Uint8Array,
  encoding: Encoding,
  total: number,
  allocate: Allocate,
): ValueReader {
  // With no path, it looks for no levels.
  const column = { type: leaf.storage, element: { type_length: leaf.width }, schemaPath: [] };
  const header = { num_values: total, encoding } as DataPageHeader;
  const { dataPage } = readDataPage(bytes, header, column as unknown as ColumnDecoder);
  if (ArrayBuffer.isView(dataPage)) return plainReader(leaf, bytesIn(dataPage), allocate);
  let taken = 0;
  return (count) => {
    const items: Uint8Array[] = dataPage.slice(taken, taken + count);
    taken += count;
    if (!leaf.read || items.length < count) throw new Error("a column has too few values");
    return fromBytes(leaf, count, (i, read) => read(items[i], 0, items[i].length));
  };
}
