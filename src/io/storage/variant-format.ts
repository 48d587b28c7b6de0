/**
 * The constants of the binary format in which Parquet and Arrow store a variant. It has two parts: `metadata`, which
 * lists the keys of all its objects, and `value`. A value starts with a byte that has its basic type in its low two
 * bits. All integers are little-endian.
 */

export const VERSION = 1;

export const BASIC_TYPES = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

/** The upper six bits of a primitive's first byte. */
export const PRIMITIVES = {
  null: 0,
  true: 1,
  false: 2,
  int8: 3,
  int16: 4,
  int32: 5,
  int64: 6,
  double: 7,
  decimal4: 8,
  decimal8: 9,
  decimal16: 10,
  date: 11,
  timestamp: 12,
  timestamp_ntz: 13,
  float: 14,
  binary: 15,
  string: 16,
  time: 17,
  timestampNanos: 18,
  timestampNtzNanos: 19,
  uuid: 20,
} as const;
