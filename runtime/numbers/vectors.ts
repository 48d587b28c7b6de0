/**
 * Arrays of FLOAT as vectors. A NULL element makes the result NULL. Sums are made in doubles and in Spark's order, which
 * matters where large terms cancel: eight terms are summed and then added to the total, and any left over one by one.
 */
import { fail } from "../errors.js";

type NullableComponents = readonly (number | null)[];

type Components = readonly number[];

const BLOCK = 8;

function checkDimensions(a: NullableComponents, b: NullableComponents): void {
  if (a.length !== b.length)
    fail(
      "VECTOR_DIMENSION_MISMATCH",
      `The vectors must be of one size, but have ${a.length} and ${b.length} elements.`,
    );
}

/** This takes no time on an array that V8 holds as doubles, and leaves the sums with no test in their loops. */
function hasNoNull(vector: NullableComponents): vector is Components {
  return !vector.includes(null);
}

function squaredGap(a: Components, b: Components, i: number): number {
  const gap = a[i] - b[i];
  return gap * gap;
}

/** A block is written out, since V8 runs that twice as fast as an inner loop. */
function sumOfProducts(a: Components, b: Components): number {
  let sum = 0;
  let i = 0;
  for (; i + BLOCK <= a.length; i += BLOCK) {
    const half = a[i] * b[i] + a[i + 1] * b[i + 1] + a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3];
    sum += half + a[i + 4] * b[i + 4] + a[i + 5] * b[i + 5] + a[i + 6] * b[i + 6] + a[i + 7] * b[i + 7];
  }
  for (; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function innerProduct(a: NullableComponents, b: NullableComponents): number | null {
  checkDimensions(a, b);
  if (!hasNoNull(a) || !hasNoNull(b)) return null;
  return Math.fround(sumOfProducts(a, b));
}

export function euclideanDistance(a: NullableComponents, b: NullableComponents): number | null {
  checkDimensions(a, b);
  if (!hasNoNull(a) || !hasNoNull(b)) return null;
  let sum = 0;
  let i = 0;
  for (; i + BLOCK <= a.length; i += BLOCK) {
    const half = squaredGap(a, b, i) + squaredGap(a, b, i + 1) + squaredGap(a, b, i + 2) + squaredGap(a, b, i + 3);
    sum += half + squaredGap(a, b, i + 4) + squaredGap(a, b, i + 5) + squaredGap(a, b, i + 6) + squaredGap(a, b, i + 7);
  }
  for (; i < a.length; i++) sum += squaredGap(a, b, i);
  return Math.fround(Math.sqrt(sum));
}

/** Its three sums are made in one pass, half a block at a time. */
export function cosineSimilarity(a: NullableComponents, b: NullableComponents): number | null {
  checkDimensions(a, b);
  if (!hasNoNull(a) || !hasNoNull(b)) return null;
  let sum = 0;
  let left = 0;
  let right = 0;
  let i = 0;
  while (i + BLOCK <= a.length) {
    let blockSum = 0;
    let blockLeft = 0;
    let blockRight = 0;
    for (const end = i + BLOCK; i < end; i += 4) {
      const x0 = a[i];
      const x1 = a[i + 1];
      const x2 = a[i + 2];
      const x3 = a[i + 3];
      const y0 = b[i];
      const y1 = b[i + 1];
      const y2 = b[i + 2];
      const y3 = b[i + 3];
      blockSum = blockSum + x0 * y0 + x1 * y1 + x2 * y2 + x3 * y3;
      blockLeft = blockLeft + x0 * x0 + x1 * x1 + x2 * x2 + x3 * x3;
      blockRight = blockRight + y0 * y0 + y1 * y1 + y2 * y2 + y3 * y3;
    }
    sum += blockSum;
    left += blockLeft;
    right += blockRight;
  }
  for (; i < a.length; i++) {
    sum += a[i] * b[i];
    left += a[i] * a[i];
    right += b[i] * b[i];
  }
  const lengths = Math.sqrt(left * right);
  return lengths === 0 ? null : Math.fround(sum / lengths);
}

function sumOfMagnitudes(vector: Components): number {
  let sum = 0;
  for (let i = 0; i < vector.length; ) {
    let block = 0;
    const end = i + BLOCK <= vector.length ? i + BLOCK : i + 1;
    while (i < end) block += Math.abs(vector[i++]);
    sum += block;
  }
  return sum;
}

function normOf(vector: NullableComponents, degree: number): number | null {
  if (degree !== 1 && degree !== 2 && degree !== Infinity)
    fail("INVALID_VECTOR_NORM_DEGREE", `The degree of a norm must be 1, 2 or infinity, but is ${degree}.`);
  if (!hasNoNull(vector)) return null;
  if (degree === 1) return sumOfMagnitudes(vector);
  if (degree === 2) return Math.sqrt(sumOfProducts(vector, vector));
  let greatest = 0;
  for (let i = 0; i < vector.length; i++) greatest = Math.max(greatest, Math.abs(vector[i]));
  return greatest;
}

export function vectorNorm(vector: NullableComponents, degree: number): number | null {
  const norm = normOf(vector, degree);
  return norm === null ? null : Math.fround(norm);
}

export function normaliseVector(vector: NullableComponents, degree: number): NullableComponents | null {
  const norm = normOf(vector, degree);
  if (norm === null || (norm === 0 && vector.length > 0)) return null;
  return vector.map((x) => Math.fround((x as number) / norm));
}
