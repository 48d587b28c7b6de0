/** Arrays of FLOAT as vectors. Sums are made in doubles, and a NULL element makes the result NULL. */
import { fail } from "../errors.js";

type Vector = readonly (number | null)[];

function checkDimensions(a: Vector, b: Vector): void {
  if (a.length !== b.length)
    fail(
      "VECTOR_DIMENSION_MISMATCH",
      `The vectors must be of one size, but have ${a.length} and ${b.length} elements.`,
    );
}

export function innerProduct(a: Vector, b: Vector): number | null {
  checkDimensions(a, b);
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    const x = a[i];
    const y = b[i];
    if (x === null || y === null) return null;
    sum += x * y;
  }
  return Math.fround(sum);
}

export function euclideanDistance(a: Vector, b: Vector): number | null {
  checkDimensions(a, b);
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    const x = a[i];
    const y = b[i];
    if (x === null || y === null) return null;
    sum += (x - y) * (x - y);
  }
  return Math.fround(Math.sqrt(sum));
}

export function cosineSimilarity(a: Vector, b: Vector): number | null {
  checkDimensions(a, b);
  let product = 0;
  let left = 0;
  let right = 0;
  for (let i = 0; i < a.length; i++) {
    const x = a[i];
    const y = b[i];
    if (x === null || y === null) return null;
    product += x * y;
    left += x * x;
    right += y * y;
  }
  const lengths = Math.sqrt(left * right);
  return lengths === 0 ? null : Math.fround(product / lengths);
}

function normOf(vector: Vector, degree: number): number | null {
  if (degree !== 1 && degree !== 2 && degree !== Infinity)
    fail("INVALID_VECTOR_NORM_DEGREE", `The degree of a norm must be 1, 2 or infinity, but is ${degree}.`);
  let total = 0;
  for (const x of vector) {
    if (x === null) return null;
    total = degree === 2 ? total + x * x : degree === 1 ? total + Math.abs(x) : Math.max(total, Math.abs(x));
  }
  return degree === 2 ? Math.sqrt(total) : total;
}

export function vectorNorm(vector: Vector, degree: number): number | null {
  const norm = normOf(vector, degree);
  return norm === null ? null : Math.fround(norm);
}

export function normaliseVector(vector: Vector, degree: number): Vector | null {
  const norm = normOf(vector, degree);
  if (norm === null || (norm === 0 && vector.length > 0)) return null;
  return vector.map((x) => Math.fround((x as number) / norm));
}
