/** The rows that are fed to a plan which reads no table. */

import type { Span } from "../errors.js";
import { checkRows, type Limits, withLimits } from "../limits.js";
import { toLong } from "../numbers/long.js";
import type { Long } from "../values.js";

/** The ids that `range` makes. */
export interface IdRange {
  readonly start: bigint;
  readonly step: bigint;
  readonly count: number;
  readonly span: Span | undefined;
}

/** Without a range, the input is one row that has no columns. */
export interface OwnInput {
  readonly range?: IdRange;
  readonly limits: Limits;
}

/** A range is fed in slices, each of which says where its ids start and how many it has. */
export type IdSlice = { readonly first: Long; readonly count: number };

const SLICE_LENGTH = 1024;
export const LONGEST_SLICE = 2 ** 31 - 2;

function* slices({ start, step, count: total, span }: IdRange, limits: Limits): Generator<IdSlice> {
  // `maxSteps` holds for one call, so under that limit the whole range is one slice.
  const longest = limits.maxSteps === Infinity ? SLICE_LENGTH : LONGEST_SLICE;
  for (let made = 0; made < total; ) {
    withLimits(limits, () => checkRows(made + 1, span));
    const count = Math.min(longest, total - made, Math.floor(limits.maxElements) - made);
    yield { first: toLong(start + BigInt(made) * step), count };
    made += count;
  }
}

export function ownRows({ range, limits }: OwnInput): Iterable<object> {
  return range ? slices(range, limits) : [{}];
}
