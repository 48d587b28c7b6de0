/** The inner modules of stdlib's `pow`, which have no types of their own. */

declare module "@stdlib/math-base-special-pow/lib/log2ax.js" {
  /** Writes the logarithm to base 2 of a positive value into `parts`, as a head of 21 bits and a tail. */
  export default function log2(parts: [number, number], value: number, upperBits: number): [number, number];
}

declare module "@stdlib/math-base-special-pow/lib/pow2.js" {
  /** 2 to the power of `head + tail`. It is also given the upper bits of that sum. */
  export default function pow2(upperBits: number, head: number, tail: number): number;
}
