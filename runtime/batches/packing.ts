/** Writes the strings or the binary values of a column end to end. */

import { MOST_BYTES_PER_UNIT, writeUtf8 } from "../text/utf8.js";
import { grown } from "../typed-arrays.js";
import type { Value } from "../values.js";

/** Strings are joined until they have so many units, and then encoded by one call of the host. */
const RUN_UNITS = 8192;

class Packer {
  readonly offsets: Int32Array;
  bytes: Uint8Array;
  /** The strings from number `first` on, each after its gap. Until it is encoded, their offsets count units. */
  private run = "";
  private first = 0;
  private readonly padding: string;

  constructor(
    length: number,
    private readonly gap: number,
  ) {
    this.offsets = new Int32Array(length + 1);
    this.bytes = new Uint8Array(16 * length);
    this.padding = "\0".repeat(gap);
  }

  private reserve(end: number): void {
    if (end > this.bytes.length) this.bytes = grown(this.bytes, 2 * end);
  }

  addText(index: number, text: string): void {
    if (this.run.length > RUN_UNITS || text.length > RUN_UNITS) this.encodeRun(index);
    this.run += this.padding + text;
    this.offsets[index + 1] = this.offsets[index] + this.gap + text.length;
  }

  addBytes(index: number, value: Uint8Array): void {
    this.encodeRun(index);
    const start = this.offsets[index] + this.gap;
    this.reserve(start + value.length);
    this.bytes.set(value, start);
    this.offsets[index + 1] = start + value.length;
    this.first = index + 1;
  }

  /** Encodes the strings that come before this index. */
  encodeRun(end: number): void {
    const { run, first, offsets } = this;
    if (run !== "") {
      this.reserve(offsets[first] + MOST_BYTES_PER_UNIT * run.length);
      const written = writeUtf8(run, this.bytes.subarray(offsets[first]));
      if (written !== run.length) this.countBytes(end);
    }
    this.run = "";
    this.first = end;
  }

  /** Changes the offsets of a run that is not all ASCII from units to bytes. */
  private countBytes(end: number): void {
    const { run, first, offsets, bytes } = this;
    const start = offsets[first];
    let at = start;
    let unit = 0;
    for (let i = first; i < end; i++) {
      const lastUnit = offsets[i + 1] - start;
      for (; unit < lastUnit; unit++) {
        const lead = bytes[at];
        if (lead < 0xf0) at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : 3;
        else if (unit + 1 < lastUnit) {
          at += 4;
          unit++;
        } else {
          // This string ends in half of a surrogate pair, and the next begins with the other half. They stay apart.
          at += writeUtf8(run[unit], bytes.subarray(at));
          writeUtf8(run.slice(lastUnit), bytes.subarray(at));
        }
      }
      offsets[i + 1] = at;
    }
  }
}

/**
 * Strings as UTF-8, or binary values, end to end. Value `i` lies from `offsets[i]` up to `offsets[i + 1]`, after a gap
 * of so many bytes. A NULL takes none.
 */
export function packBytes(
  length: number,
  valueAt: (index: number) => Value,
  gap = 0,
): [bytes: Uint8Array, offsets: Int32Array] {
  const packer = new Packer(length, gap);
  for (let i = 0; i < length; i++) {
    const value = (valueAt(i) ?? "") as string | Uint8Array;
    if (typeof value === "string") packer.addText(i, value);
    else packer.addBytes(i, value);
  }
  packer.encodeRun(length);
  return [packer.bytes.subarray(0, packer.offsets[length]), packer.offsets];
}
