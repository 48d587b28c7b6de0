/** Vectors as plain data that shares nothing with a reader or a builder, so that it can be kept or sent to another thread. */

import { isHeldAsNumber, type NumberArray, type ValueAt } from "../../../runtime/batches/values.js";
import { Vector } from "../../../runtime/batches/vector.js";
import { type Zone, zoneOf } from "../../../runtime/time/zones.js";
import { type DataType, isNested, partsOf } from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import { variantText } from "../../../runtime/variant/print.js";
import type { Variant } from "../../../runtime/variant/values.js";

export interface PackedVector {
  readonly length: number;
  readonly validity: Uint8Array | null;
  /** A VARIANT is held as its JSON text. */
  readonly values?: NumberArray | readonly Value[];
  readonly offsets?: Int32Array;
  readonly children: readonly PackedVector[];
}

/** What the engine takes for a reference, and for the header of a string or an array of bytes. */
const SLOT_BYTES = 8;
const HEADER_BYTES = 24;

function ownValueMaker({ kind }: DataType, zone: Zone): (value: Value) => Value {
  if (kind === "variant") return (variant) => variantText(variant as Variant, zone, () => {});
  if (kind === "binary") return (bytes) => new Uint8Array(bytes as Uint8Array);
  return (value) => value;
}

function packValues(vector: Vector, zone: Zone): PackedVector["values"] {
  const { type, length, values } = vector;
  if (isHeldAsNumber(type)) return (values as NumberArray).slice(0, length);
  const ownValue = ownValueMaker(type, zone);
  const packed: Value[] = new Array(length);
  for (let i = 0; i < length; i++) packed[i] = vector.isNull(i) ? null : ownValue((values as ValueAt)(i));
  return packed;
}

function packIn(vector: Vector, zone: Zone): PackedVector {
  const { type, length } = vector;
  const validity = vector.validity && new Uint8Array(vector.validity.subarray(0, (length + 7) >> 3));
  if (!isNested(type)) return { length, validity, values: packValues(vector, zone), children: [] };
  if (type.kind === "struct")
    return { length, validity, children: vector.children.map((child) => packIn(child, zone)) };
  // The children of a slice hold the parts of the lists around it too.
  const first = vector.offsets[0];
  const last = vector.offsets[length];
  const offsets = vector.offsets.subarray(0, length + 1).map((offset) => offset - first);
  const children = vector.children.map((child) => packIn(child.slice(first, last), zone));
  return { length, validity, offsets, children };
}

/** The time zone is that of the timestamps within a VARIANT. */
export function pack(vector: Vector, timeZone: string): PackedVector {
  return packIn(vector, zoneOf(timeZone));
}

/** In the vector that this gives, a VARIANT is still its JSON text. */
export function unpack({ length, validity, values = [], offsets, children }: PackedVector, type: DataType): Vector {
  return new Vector(type, length, validity, {
    values: isHeldAsNumber(type) ? (values as NumberArray) : (index) => values[index],
    offsets,
    children: partsOf(type).map((part, i) => unpack(children[i], part.type)),
  });
}

/** Roughly the memory that it takes. */
export function bytesOfPacked({ validity, values = [], offsets, children }: PackedVector): number {
  let bytes = (validity?.byteLength ?? 0) + (offsets?.byteLength ?? 0);
  for (const child of children) bytes += bytesOfPacked(child);
  if (ArrayBuffer.isView(values)) return bytes + values.byteLength;
  for (const value of values) {
    const hasLength = typeof value === "string" || value instanceof Uint8Array;
    bytes += hasLength ? SLOT_BYTES + HEADER_BYTES + value.length : SLOT_BYTES;
  }
  return bytes;
}
