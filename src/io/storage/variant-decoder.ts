/** From the binary format of a variant to the form that kernels use. */

import { copyBetween, textBetween } from "../../../runtime/batches/bytes.js";
import { fail } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { dataViewOf } from "../../../runtime/typed-arrays.js";
import { MAX_PRECISION } from "../../../runtime/types.js";
import { type Long, makeStruct, type Value } from "../../../runtime/values.js";
import { typedScalar, type VariantScalar } from "../../../runtime/variant/scalars.js";
import { clockText, toMicros, uuidBetween } from "./stored-values.js";
import { BASIC_TYPES, PRIMITIVES, VERSION } from "./variant-format.js";

export function damagedVariant(reason: string): never {
  fail("INVALID_INPUT", `A variant is damaged: ${reason}.`);
}

/** Reads from a run of bytes, at `position`. Sound data has no byte that is read twice, and that bounds the work. */
class VariantBytes {
  position = 0;
  private unread: number;

  constructor(readonly bytes: Uint8Array) {
    this.unread = bytes.length;
  }

  /** Moves past so many bytes, and gives where they start. */
  skip(count: number): number {
    this.position += count;
    this.unread -= count;
    if (count < 0 || this.position > this.bytes.length || this.unread < 0) damagedVariant("it has too few bytes");
    return this.position - count;
  }

  take<T>(count: number, read: (bytes: Uint8Array, start: number, end: number) => T): T {
    return read(this.bytes, this.skip(count), this.position);
  }

  unsigned(width: number): number {
    const start = this.skip(width);
    let value = 0;
    for (let at = this.position - 1; at >= start; at--) value = 256 * value + this.bytes[at];
    return value;
  }

  signed(width: number): Long {
    if (width <= 4) return (this.unsigned(width) << (32 - 8 * width)) >> (32 - 8 * width);
    const low = BigInt(this.unsigned(4));
    return toLong((BigInt(this.signed(width - 4)) << 32n) | low);
  }

  list(count: number, width: number): number[] {
    if (count > this.unread) damagedVariant("it has too few bytes");
    return Array.from({ length: count }, () => this.unsigned(width));
  }
}

/** The keys that a variant's objects refer to by number. */
export function keysIn(metadata: Uint8Array): string[] {
  const source = new VariantBytes(metadata);
  const header = source.unsigned(1);
  if ((header & 15) !== VERSION) fail("UNSUPPORTED", `A variant has version ${header & 15} of the format.`);
  const width = (header >> 6) + 1;
  const count = source.unsigned(width);
  const offsets = source.list(count + 1, width);
  return offsets.slice(1).map((end, i) => source.take(end - offsets[i], textBetween));
}

const fromNanos = toMicros(9);

function primitive(source: VariantBytes, id: number): Value {
  const typed = (value: Value, kind: VariantScalar["kind"], scale?: number): Value =>
    typedScalar(value, kind, scale) as never;
  switch (id) {
    case PRIMITIVES.null:
      return null;
    case PRIMITIVES.true:
    case PRIMITIVES.false:
      return id === PRIMITIVES.true;
    case PRIMITIVES.int8:
    case PRIMITIVES.int16:
    case PRIMITIVES.int32:
    case PRIMITIVES.int64:
      return source.signed(2 ** (id - PRIMITIVES.int8));
    case PRIMITIVES.decimal4:
    case PRIMITIVES.decimal8:
    case PRIMITIVES.decimal16: {
      const scale = source.unsigned(1);
      if (scale > MAX_PRECISION) damagedVariant(`a decimal has a scale of ${scale}`);
      return typed(source.signed(4 * 2 ** (id - PRIMITIVES.decimal4)), "decimal", scale);
    }
    case PRIMITIVES.float:
      return typed(dataViewOf(source.bytes).getFloat32(source.skip(4), true), "float");
    case PRIMITIVES.double:
      return typed(dataViewOf(source.bytes).getFloat64(source.skip(8), true), "double");
    case PRIMITIVES.date:
      return typed(source.signed(4), "date");
    case PRIMITIVES.timestamp:
    case PRIMITIVES.timestamp_ntz:
      return typed(source.signed(8), id === PRIMITIVES.timestamp ? "timestamp" : "timestamp_ntz");
    case PRIMITIVES.binary:
      return typed(source.take(source.unsigned(4), copyBetween), "binary");
    case PRIMITIVES.string:
      return source.take(source.unsigned(4), textBetween);
    // Spark's variants lack the types that follow, so they are read as a column of such a type is.
    case PRIMITIVES.timestampNanos:
    case PRIMITIVES.timestampNtzNanos:
      return typed(fromNanos(source.signed(8)), id === PRIMITIVES.timestampNanos ? "timestamp" : "timestamp_ntz");
    case PRIMITIVES.time:
      return clockText(source.signed(8));
    case PRIMITIVES.uuid:
      return source.take(16, uuidBetween);
    default:
      return fail("UNSUPPORTED", `A variant has a value of the unknown type ${id}.`);
  }
}

function valueIn(source: VariantBytes, keys: readonly string[], depth: number): Value {
  const first = source.unsigned(1);
  const basicType = first & 3;
  const header = first >> 2;
  if (basicType === BASIC_TYPES.primitive) return primitive(source, header);
  if (basicType === BASIC_TYPES.shortString) return source.take(header, textBetween);
  checkDepth(depth, "The variant");
  const isObject = basicType === BASIC_TYPES.object;
  const largeFlag = isObject ? 16 : 4;
  const idWidth = ((header >> 2) & 3) + 1;
  const offsetWidth = (header & 3) + 1;
  const count = source.unsigned(header & largeFlag ? 4 : 1);
  const ids = isObject ? source.list(count, idWidth) : [];
  const offsets = source.list(count + 1, offsetWidth).slice(0, count);
  const start = source.position;
  const parts = offsets.map((offset) => {
    source.position = start + offset;
    return valueIn(source, keys, depth + 1);
  });
  if (!isObject) return parts;
  const names = ids.map((id) => keys[id] ?? damagedVariant("an object has a key that is not listed"));
  return new Set(names).size === count ? makeStruct(names, parts) : damagedVariant("an object has one key twice");
}

/** A variant's own null is `null` here, as it is within a variant. */
export function decodeVariant(value: Uint8Array, keys: readonly string[]): Value {
  return valueIn(new VariantBytes(value), keys, 1);
}
