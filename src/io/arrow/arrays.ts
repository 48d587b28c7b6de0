/** Arrow's data as flechette holds it. Only its buffers are used, so it does not matter how it extracts values. */
import type { DataType as ArrowType, Field } from "@uwdata/flechette";

/** Some rows of a column: what flechette calls a batch. */
export interface ArrowArray {
  readonly type: ArrowType;
  readonly length: number;
  readonly nullCount: number;
  readonly validity?: Uint8Array | null;
  readonly values?: ArrayBufferView;
  readonly offsets?: Int32Array | BigInt64Array;
  /** The lengths of list views. */
  readonly sizes?: Int32Array | BigInt64Array;
  /** The buffers that string views point into. */
  readonly data?: readonly Uint8Array[];
  readonly children?: readonly ArrowArray[];
  readonly dictionary?: ArrowColumn;
}

export interface ArrowColumn {
  readonly data: readonly ArrowArray[];
}

export interface ArrowTable {
  readonly schema: { readonly fields: readonly Field[]; readonly endianness?: number };
  readonly children: readonly ArrowColumn[];
}

/** Spark marks a struct as a variant by this key, in the metadata of its field `metadata`. */
export const VARIANT_MARK = "variant";

/** The size of an interval of months, days and nanoseconds. */
export const INTERVAL_BYTES = 16;
