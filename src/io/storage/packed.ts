/** Vectors as plain data that shares nothing with a reader or a builder, so that it can be kept or sent to another thread. */

import { isHeldAsNumber, type NumberArray, type Values } from "../../../runtime/batches/values.js";
import { Vector } from "../../../runtime/batches/vector.js";
import { type Zone, zoneOf } from "../../../runtime/time/zones.js";
import { isBytes } from "../../../runtime/typed-arrays.js";
import { type DataType, isNested, isText, partsOf } from "../../../runtime/types.js";
import { copyOf, type Value } from "../../../runtime/values.js";
import { variantText } from "../../../runtime/variant/print.js";
import type { Variant } from "../../../runtime/variant/values.js";

interface PackedVector {
  readonly length: number;
  readonly validity: Uint8Array | null;
  /** Strings are joined into one, which is far cheaper to send and to keep than many. A VARIANT is its JSON text. */
  readonly values?: NumberArray | readonly Value[] | string;
  /** Where each list or each string begins, and where the last one ends. */
  readonly offsets?: Int32Array;
  readonly children: readonly PackedVector[];
}

export interface PackedRows {
  readonly rows: PackedVector;
  /** Roughly the bytes that they take. */
  readonly memory: number;
}

type PackedValues = Pick<PackedVector, "values" | "offsets">;

/** What the engine takes for a reference, and for an object before its contents. */
const SLOT_BYTES = 8;
const OBJECT_BYTES = 96;

function joined(vector: Vector, textAt: (index: number) => string): PackedValues {
  const offsets = new Int32Array(vector.length + 1);
  const texts: string[] = new Array(vector.length);
  for (let i = 0; i < texts.length; i++) {
    texts[i] = vector.isNull(i) ? "" : textAt(i);
    offsets[i + 1] = offsets[i] + texts[i].length;
  }
  return { values: texts.join(""), offsets };
}

function packValues(vector: Vector, zone: Zone): PackedValues {
  const { type, length, values } = vector;
  if (isHeldAsNumber(type)) return { values: (values as NumberArray).slice(0, length) };
  if (isText(type)) return joined(vector, values as (index: number) => string);
  if (type.kind === "variant") return joined(vector, (i) => variantText(vector.get(i) as Variant, zone, () => {}));
  return { values: vector.toArray().map(copyOf) as Value[] };
}

function packIn(vector: Vector, zone: Zone): PackedVector {
  const { type, length } = vector;
  const validity = vector.validity && new Uint8Array(vector.validity.subarray(0, (length + 7) >> 3));
  if (!isNested(type)) return { length, validity, ...packValues(vector, zone), children: [] };
  if (type.kind === "struct")
    return { length, validity, children: vector.children.map((child) => packIn(child, zone)) };
  // The children of a slice hold the parts of the lists around it too.
  const first = vector.offsets[0];
  const last = vector.offsets[length];
  const offsets = vector.offsets.subarray(0, length + 1).map((offset) => offset - first);
  const children = vector.children.map((child) => packIn(child.slice(first, last), zone));
  return { length, validity, offsets, children };
}

function unpackValues({ values = [], offsets = new Int32Array() }: PackedValues, type: DataType): Values {
  if (typeof values === "string") return (index) => values.slice(offsets[index], offsets[index + 1]);
  return isHeldAsNumber(type) ? (values as NumberArray) : (index) => values[index];
}

/** In the vector that this gives, a VARIANT is still its JSON text. */
export function unpack(packed: PackedVector, type: DataType): Vector {
  const { length, validity, offsets } = packed;
  const children = partsOf(type).map((part, i) => unpack(packed.children[i], part.type));
  return new Vector(type, length, validity, { values: unpackValues(packed, type), offsets, children });
}

function bytesOfValues({ values = [] }: PackedValues): number {
  if (ArrayBuffer.isView(values)) return values.byteLength;
  // The engine takes one byte for each character only if all of them fit in one.
  if (typeof values === "string") return /[^\0-\xff]/.test(values) ? 2 * values.length : values.length;
  let bytes = SLOT_BYTES * values.length;
  for (const value of values) if (isBytes(value)) bytes += OBJECT_BYTES + value.length;
  return bytes;
}

function bytesOfPacked(packed: PackedVector): number {
  const { validity, offsets, children } = packed;
  const own = (validity?.byteLength ?? 0) + (offsets?.byteLength ?? 0) + bytesOfValues(packed);
  return children.reduce((bytes, child) => bytes + bytesOfPacked(child), own);
}

/** The time zone is that of the timestamps within a VARIANT. */
export function pack(vector: Vector, timeZone: string): PackedRows {
  const rows = packIn(vector, zoneOf(timeZone));
  return { rows, memory: bytesOfPacked(rows) };
}
