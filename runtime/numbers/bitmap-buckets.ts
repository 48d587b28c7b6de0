/** Spark keeps a set of integers as bitmaps, one for each bucket of 32,768. Positive integers are counted from 1. */
import type { Long } from "../values.js";
import { countBits } from "./bits.js";
import { add, quotient, remainder, subtract } from "./long.js";

const BUCKET_BITS = 32768;

export function bitmapBucket(value: Long): Long {
  return value > 0 ? add(quotient(subtract(value, 1), BUCKET_BITS), 1) : quotient(value, BUCKET_BITS);
}

export function bitmapPosition(value: Long): number {
  const fromZero = value > 0 ? subtract(value, 1) : value;
  return Math.abs(Number(remainder(fromZero, BUCKET_BITS)));
}

export function countBitmap(bitmap: Uint8Array): number {
  return bitmap.reduce((count, byte) => count + countBits(byte), 0);
}
