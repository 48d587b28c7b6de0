import { quoteJson } from "../../../runtime/json/print.js";
import { formatFloating } from "../../../runtime/numbers/floats.js";
import type { Long } from "../../../runtime/values.js";
import { BACKSLASH, DOT, LAST_ASCII, MINUS, QUOTE, SPACE, ZERO } from "./ascii.js";

/** A double that is a whole number of millionths has those digits for its shortest form. */
const MILLION = 1e6;

/** Writes text straight to bytes, making no string for the usual values. */
export class Printer {
  private bytes = Buffer.allocUnsafeSlow(2 ** 16);
  length = 0;

  /** A copy of what has been written since the last call. */
  take(): Uint8Array {
    const taken = new Uint8Array(this.bytes.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  private room(count: number): Buffer {
    if (this.length + count > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(2 * (this.length + count));
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    return this.bytes;
  }

  byte(byte: number): void {
    this.room(1)[this.length++] = byte;
  }

  text(text: string): void {
    const bytes = this.room(3 * text.length);
    const start = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > LAST_ASCII) {
        this.length += bytes.write(text, start);
        return;
      }
      bytes[start + i] = code;
    }
    this.length += text.length;
  }

  jsonString(text: string): void {
    const bytes = this.room(text.length + 2);
    let at = this.length;
    bytes[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < SPACE || code > LAST_ASCII || code === QUOTE || code === BACKSLASH) return this.text(quoteJson(text));
      bytes[at++] = code;
    }
    bytes[at++] = QUOTE;
    this.length = at;
  }

  /** Writes a 31-bit integer in `width` digits or more. */
  private digits(value: number, width: number): void {
    let count = 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) count++;
    const bytes = this.room(10);
    const start = this.length;
    this.length += Math.max(count, width);
    for (let at = this.length - 1, rest = value; at >= start; at--, rest = (rest / 10) | 0)
      bytes[at] = ZERO + (rest % 10);
  }

  long(value: Long): void {
    if (typeof value === "number" && value >= 0 && value < 2 ** 31) this.digits(value | 0, 1);
    else this.text(String(value));
  }

  /** JSON has no NaN and no infinities, so they are strings. */
  jsonDouble(value: number): void {
    if (Number.isFinite(value)) this.double(value);
    else this.jsonString(formatFloating(value, false));
  }

  double(value: number): void {
    const size = Math.abs(value);
    const millionths = Math.round(size * MILLION);
    // Outside this range, Spark writes an exponent.
    if (!(size >= 1e-3 && size < 1e7)) return this.text(formatFloating(value, false));
    // `String` would keep its text in a cache, and so in the part of the heap that is seldom collected.
    if (millionths / MILLION !== size) return this.text(JSON.stringify(value));
    if (value < 0) this.byte(MINUS);
    const whole = size | 0;
    let fraction = (millionths - whole * MILLION) | 0;
    let width = 6;
    for (; width > 1 && fraction % 10 === 0; width--) fraction = (fraction / 10) | 0;
    this.digits(whole, 1);
    this.byte(DOT);
    this.digits(fraction, width);
  }
}
