import { call } from "../../codegen/tree/build.js";
import { bitmapBucket, bitmapPosition, countBitmap } from "../../runtime/numbers/bitmap-buckets.js";
import * as kernels from "../../runtime/numbers/bits.js";
import { BIGINT, BINARY, BOOLEAN, INT, TINYINT } from "../../runtime/types.js";
import { define } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { cast } from "../language/operations/casts.js";
import { bitWidthArgument } from "../language/operations/operands.js";
import { INTEGRAL, oneOf, strictly } from "../language/typing/type-sets.js";

export const bits = new Family("Bits", [
  define("bit_count", {
    doc: "How many bits are set in the value as a BIGINT.",
    example: ["bit_count(7)", "3"],
    params: { value: oneOf(INTEGRAL, strictly(BOOLEAN)) },
    resolve: ([value], context) =>
      call({ name: "bit_count", kernel: kernels.countBits, neverFails: true }, [cast(value, BIGINT, context)], INT),
  }),
  define("bit_get getbit", {
    doc: "The bit at a position, counted from 0 at the lowest.",
    example: ["bit_get(6, 1)", "1"],
    params: { value: INTEGRAL, position: INT },
    returns: TINYINT,
    kernel: kernels.bitAt,
    staticArgs: bitWidthArgument,
  }),
  define("bitmap_bucket_number", {
    doc: "Which bitmap of 32,768 bits holds the integer, in a set that is kept as bitmaps.",
    example: ["bitmap_bucket_number(32769)", "2"],
    params: { value: BIGINT },
    returns: BIGINT,
    kernel: bitmapBucket,
    neverFails: true,
  }),
  define("bitmap_bit_position", {
    doc: "Which bit stands for the integer, in the bitmap that `bitmap_bucket_number` names.",
    example: ["bitmap_bit_position(32769)", "0"],
    params: { value: BIGINT },
    returns: BIGINT,
    kernel: bitmapPosition,
    neverFails: true,
  }),
  define("bitmap_count", {
    doc: "How many bits are set in the binary.",
    example: ["bitmap_count(X'FF80')", "9"],
    params: { bitmap: strictly(BINARY) },
    returns: BIGINT,
    kernel: countBitmap,
    neverFails: true,
  }),
]);
