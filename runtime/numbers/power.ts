/**
 * `pow`, to the last bit as Java's `StrictMath` gives it. The hosts differ from that on about one input in fifty.
 *
 * stdlib has Java's algorithm, but its `pow` multiplies out cubes and fourth powers, which rounds otherwise. So only
 * its logarithm and its power of two are used.
 */

/// <reference path="./stdlib.d.ts" />
// The build defers these imports until they are used, which it can do only for a namespace.
import * as logarithm from "@stdlib/math-base-special-pow/lib/log2ax.js";
import * as powerOfTwo from "@stdlib/math-base-special-pow/lib/pow2.js";

const scratch = new DataView(new ArrayBuffer(8));
const logarithmParts: [head: number, tail: number] = [0, 0];

function upperBits(value: number): number {
  scratch.setFloat64(0, value);
  return scratch.getInt32(0);
}

/** The value cut to 21 bits, so that the product of two such is exact. */
function headOf(value: number): number {
  scratch.setFloat64(0, value);
  scratch.setInt32(4, 0);
  return scratch.getFloat64(0);
}

/** 2 to the power of `exponent * log2(base)`. It is NaN where that is beyond the normal doubles. */
function throughLogarithm(base: number, exponent: number): number {
  const parts = logarithm.default(logarithmParts, base, upperBits(base));
  const logarithmHead = parts[0];
  const logarithmTail = parts[1];
  const exponentHead = headOf(exponent);
  const head = exponentHead * logarithmHead;
  const tail = (exponent - exponentHead) * logarithmHead + exponent * logarithmTail;
  const sum = head + tail;
  return sum > -1022 && sum < 1024 ? powerOfTwo.default(upperBits(sum), head, tail) : NaN;
}

/** The host's `**` handles zeros, infinities, NaN, exponents in the billions, and results that overflow or underflow. */
function generalPower(base: number, exponent: number): number {
  const size = Math.abs(base);
  const isReal = base > 0 || Number.isInteger(exponent);
  const isInRange = size > 0 && size < Infinity && Math.abs(exponent) <= 2 ** 31;
  if (!isReal || !isInRange) return base ** exponent;
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  if (exponent === 0.5) return Math.sqrt(base);
  const power = throughLogarithm(size, exponent);
  if (Number.isNaN(power)) return base ** exponent;
  return base < 0 && exponent % 2 !== 0 ? -power : power;
}

export function raiseToPower(base: number, exponent: number): number {
  return exponent === 2 ? base * base : generalPower(base, exponent);
}
