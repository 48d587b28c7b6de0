import { checkLength } from "../../../runtime/limits.js";

/**
 * How much longer a text would be if it were written out: with the subject of `LIKE ALL` for each pattern, and with the
 * text of each WITH query and definition where it is named. That counts towards `maxLength`, since nesting multiplies it.
 */
export class Expansion {
  /** All that has been added so far. */
  length = 0;
  private readonly additions: { readonly start: number; readonly length: number }[] = [];

  /** So many characters are `free`, and do not count. */
  constructor(private readonly free = 0) {}

  /** Notes that the part of the text at `start` adds so many characters. `what` names them in the message. */
  add(start: number, length: number, what: string): void {
    this.additions.push({ start, length });
    this.length += length;
    checkLength(this.length - this.free, what);
  }

  /** Takes back what the text from `start` on has added, and gives its length. */
  takeFrom(start: number): number {
    const first = this.additions.findLastIndex((addition) => addition.start < start) + 1;
    const taken = this.additions.splice(first).reduce((sum, { length }) => sum + length, 0);
    this.length -= taken;
    return taken;
  }
}
