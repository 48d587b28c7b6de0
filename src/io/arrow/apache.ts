/** A table of the apache-arrow package, as flechette would hold the same buffers. We do not depend on that package. */
import { type DataType as ArrowType, type Field, Type } from "@uwdata/flechette";
import { bitsFrom } from "../../../runtime/batches/bitmaps.js";
import type { ArrowArray, ArrowColumn, ArrowTable } from "./arrays.js";

/** The two packages number the kinds of type alike, and differ in the names of a few parameters. */
interface ApacheType {
  readonly typeId: number;
  readonly children?: readonly ApacheField[] | null;
  readonly dictionary?: ApacheType;
  readonly indices?: ApacheType;
  readonly isSigned?: boolean;
  readonly listSize?: number;
  readonly byteWidth?: number;
}

interface ApacheField {
  readonly name: string;
  readonly type: ApacheType;
  readonly metadata?: Map<string, string>;
}

interface ApacheData {
  readonly type: ApacheType;
  readonly length: number;
  /** Where a slice starts in the bitmaps. Its other buffers have been cut already. */
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: Int32Array | BigInt64Array;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ApacheData[];
  readonly dictionary?: { readonly data: readonly ApacheData[] };
}

export interface ApacheTable {
  readonly schema: { readonly fields: readonly ApacheField[] };
  readonly batches: readonly { readonly data: ApacheData }[];
}

function fieldOf({ name, type, metadata = new Map() }: ApacheField): Field {
  return { name, type: typeOf(type), nullable: true, metadata };
}

function typeOf(type: ApacheType): ArrowType {
  const { typeId, children, dictionary, indices, isSigned, listSize, byteWidth } = type;
  return {
    ...type,
    typeId,
    signed: isSigned,
    stride: listSize ?? byteWidth,
    children: children?.map(fieldOf),
    dictionary: dictionary && typeOf(dictionary),
    indices: indices && typeOf(indices),
  } as ArrowType;
}

export function fromApache({ schema, batches }: ApacheTable): ArrowTable {
  // Batches that share a dictionary must still do so, since that is how its entries come to be decoded once.
  const dictionaries = new Map<object, ArrowColumn>();
  function arrayOf(data: ApacheData): ArrowArray {
    const { type, length, offset, nullCount, nullBitmap, values, dictionary } = data;
    if (dictionary && !dictionaries.has(dictionary))
      dictionaries.set(dictionary, { data: dictionary.data.map(arrayOf) });
    return {
      type: typeOf(type),
      length,
      nullCount,
      validity: nullCount > 0 && nullBitmap ? bitsFrom(nullBitmap, offset, length) : null,
      values: type.typeId === Type.Bool && values ? bitsFrom(values as Uint8Array, offset, length) : values,
      offsets: data.valueOffsets,
      data: data.variadicBuffers,
      children: data.children.map(arrayOf),
      dictionary: dictionary && dictionaries.get(dictionary),
    };
  }
  // A batch with no rows may have no arrays either.
  const filled = batches.filter(({ data }) => data.length > 0);
  const children = schema.fields.map((_, i) => ({ data: filled.map(({ data }) => arrayOf(data.children[i])) }));
  return { schema: { fields: schema.fields.map(fieldOf) }, children };
}
