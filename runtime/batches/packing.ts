/** Writes the strings or the binary values of a column end to end. */

import { codeUnitAt } from "../text/units.js";
import { MOST_BYTES_PER_UNIT, writeUtf8 } from "../text/utf8.js";
import { grown } from "../typed-arrays.js";
import { LAST_ASCII } from "./bytes.js";
import type { ValueAt } from "./values.js";
import type { Vector } from "./vector.js";

/** Strings are joined until they have so many units, and then encoded together. */
const RUN_UNITS = 8192;
/** V8 holds a string of up to this length in one piece, so a loop reads it sooner than it could be joined to a run. */
const SHORT = 12;

/** Writes some units of a text as UTF-8, and gives the end of their bytes. */
function writeUnits(text: string, from: number, to: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = from; i < to; i++) {
    const code = codeUnitAt(text, i);
    if (code <= LAST_ASCII) bytes[at++] = code;
    else if (code >= 0x800) return at + writeUtf8(text.slice(i, to), bytes.subarray(at));
    else {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 63);
    }
  }
  return at;
}

/** The room that the last column was packed in, unless that was larger than this. */
const MOST_BYTES_KEPT = 2 ** 21;
let scratch: Uint8Array = new Uint8Array();

class Packer {
  readonly offsets: Int32Array;
  bytes = scratch;
  /** The strings from number `first` on, each after its gap. Until they are encoded, their offsets count units. */
  private run = "";
  private first = 0;
  /** The host's encoder does not tell where each string ends, so it serves only while each unit takes one byte. */
  private isAscii = true;
  private readonly padding: string;

  constructor(
    length: number,
    private readonly gap: number,
  ) {
    this.offsets = new Int32Array(length + 1);
    this.padding = "\0".repeat(gap);
  }

  private reserve(end: number): void {
    if (end > this.bytes.length) this.bytes = grown(this.bytes, 2 * end);
  }

  addBytes(index: number, value: Uint8Array): void {
    this.encodeRun(index);
    const start = this.offsets[index] + this.gap;
    this.reserve(start + value.length);
    this.bytes.set(value, start);
    this.offsets[index + 1] = start + value.length;
    this.first = index + 1;
  }

  addText(index: number, text: string): void {
    const { offsets } = this;
    const { length } = text;
    if (offsets[index] - offsets[this.first] + length > RUN_UNITS) this.encodeRun(index);
    const start = offsets[index] + this.gap;
    if (length > SHORT || this.first < index) {
      this.run += this.gap === 0 ? text : this.padding + text;
      offsets[index + 1] = start + length;
    } else {
      this.reserve(start + MOST_BYTES_PER_UNIT * length);
      offsets[index + 1] = writeUnits(text, 0, length, this.bytes, start);
      this.first = index + 1;
    }
  }

  /** Encodes the strings that come before this index. */
  encodeRun(end: number): void {
    const { run, first, offsets } = this;
    if (first === end) return;
    const start = offsets[first];
    this.reserve(start + MOST_BYTES_PER_UNIT * run.length);
    if (this.isAscii) {
      const written = writeUtf8(run, this.bytes.subarray(start));
      this.isAscii = written === run.length;
    }
    for (let i = first, from = 0; i < end && !this.isAscii; i++) {
      const to = offsets[i + 1] - start;
      offsets[i + 1] = writeUnits(run, from, to, this.bytes, offsets[i]);
      from = to;
    }
    this.run = "";
    this.first = end;
  }
}

/**
 * Strings as UTF-8, or binary values, end to end. Value `i` lies from `offsets[i]` up to `offsets[i + 1]`, after a gap
 * of so many bytes. A NULL takes none.
 */
export function packBytes(vector: Vector, gap = 0): [bytes: Uint8Array, offsets: Int32Array] {
  const { length } = vector;
  const valueAt = vector.values as ValueAt;
  const packer = new Packer(length, gap);
  for (let i = 0; i < length; i++) {
    const value = vector.isNull(i) ? "" : valueAt(i);
    if (typeof value === "string") packer.addText(i, value);
    else packer.addBytes(i, value as Uint8Array);
  }
  packer.encodeRun(length);
  const { bytes, offsets } = packer;
  if (bytes.length <= MOST_BYTES_KEPT) scratch = bytes;
  return [bytes.slice(0, offsets[length]), offsets];
}
