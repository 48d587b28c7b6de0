import fc from "fast-check";
import { uniformRandom, xorshift } from "../../runtime/random.js";

/** Decisions read from a list of numbers. Zero, also past the list's end, is the plainest one, so shrinking the list shrinks the case. */
export class Choices {
  private next = 0;

  constructor(private readonly numbers: readonly number[]) {}

  below(bound: number) {
    return (this.numbers[this.next++] ?? 0) % bound;
  }

  /** True about so many times in a hundred. */
  chance(percent: number) {
    return this.below(100) >= 100 - percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  list<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}

export const choices = (count: number) => fc.array(fc.noBias(fc.nat(2 ** 24)), { minLength: count, maxLength: count });

/** Choices that never run out, and do not shrink. */
export class SeededChoices extends Choices {
  private readonly state;

  constructor(seed: number) {
    super([]);
    this.state = xorshift(seed);
  }

  override below(bound: number) {
    return Math.floor(uniformRandom(this.state) * bound);
  }
}
