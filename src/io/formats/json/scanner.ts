/**
 * Reads the usual JSON straight from bytes. It is never the judge of a line: at anything else, wrong or only rare, it
 * throws `DECLINED`, and the general parser takes the line from its start. It is kept beside that parser for speed: a job
 * on JSON Lines takes about three times as long without it.
 */

import { toLong } from "../../../../runtime/numbers/long.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";
import type { Long } from "../../../../runtime/values.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DOT,
  E,
  F,
  LAST_ASCII,
  MINUS,
  N,
  NEWLINE,
  NINE,
  OPEN_ARRAY,
  OPEN_OBJECT,
  PLUS,
  QUOTE,
  RETURN,
  SPACE,
  T,
  TAB,
  UPPER_E,
  ZERO,
} from "../ascii.js";
import { EXACT_DIGITS, POWERS_OF_TEN } from "../exact-digits.js";
import type { ColumnWatch } from "../lossy-guesses.js";
import { ANYTHING, type ByteWord, type Shape, wordOf } from "./shape.js";

export const DECLINED = Symbol("declined");

const [NULL, TRUE, FALSE] = ["null", "true", "false"].map((text) => wordOf(Buffer.from(text)));
const ESCAPE = /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/;

const LARGEST_LONG = "9223372036854775807";
const WINDOW_BYTES = 32_768;
const DEEPEST = 32;

export function decline(): never {
  throw DECLINED;
}

export class Scanner {
  at = 0;
  private readonly view: DataView;
  private readonly length: number;
  /** Some of the bytes, one to a character. A slice of this is much cheaper than decoding a slice of those. */
  private window = "";
  private windowStart = 0;
  /** Of the last number: its digits, and those after the point. An exponent counts as too many of both. */
  private digits = 0;
  private decimals = 0;

  /** The bytes are UTF-8, and end with a newline, which stops every loop here. */
  constructor(private readonly bytes: Buffer) {
    this.view = dataViewOf(bytes);
    this.length = bytes.length;
  }

  private ascii(start: number, end: number): string {
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = this.bytes.toString("latin1", start, end + WINDOW_BYTES);
      this.windowStart = start;
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  /** The next byte that is not a space. */
  private peek(): number {
    const byte = this.bytes[this.at];
    return byte > SPACE ? byte : this.afterSpaces();
  }

  private afterSpaces(): number {
    let byte = this.bytes[this.at];
    while (byte === SPACE || byte === TAB || byte === RETURN) byte = this.bytes[++this.at];
    return byte;
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private takeAll({ length, quads, last }: ByteWord): boolean {
    const { view, at } = this;
    if (at + length > this.length || view.getInt32(at + length - 4, true) !== last) return false;
    for (let i = 0; i < quads.length; i++) if (view.getInt32(at + 4 * i, true) !== quads[i]) return false;
    this.at = at + length;
    return true;
  }

  takeNull(): boolean {
    return this.peek() === N && this.takeAll(NULL);
  }

  takeNewline(): boolean {
    return this.take(NEWLINE);
  }

  /** Steps to the next item between a pair of brackets. False at their end. */
  private item(first: boolean, open: number, close: number): boolean {
    const byte = this.peek();
    this.at++;
    if (first) return byte === open ? !this.take(close) : decline();
    if (byte === COMMA) return true;
    return byte === close ? false : decline();
  }

  element(first: boolean): boolean {
    return this.item(first, OPEN_ARRAY, CLOSE_ARRAY);
  }

  /** Steps to the value of an object's next field, and gives its index. -1 stands for both the start and the end. */
  field(shape: Shape, previous: number): number {
    this.peek();
    const likely = shape.successors[previous + 1];
    if (likely !== undefined && this.takeAll(likely.word)) return likely.index;
    return previous >= 0 && this.take(CLOSE_OBJECT) ? -1 : this.unforeseenField(shape, previous);
  }

  private unforeseenField(shape: Shape, previous: number): number {
    const start = this.at;
    if (!this.item(previous < 0, OPEN_OBJECT, CLOSE_OBJECT)) return -1;
    const index = shape.indexOf(this.string()) ?? decline();
    if (!this.take(COLON)) decline();
    shape.learn(previous, index, this.bytes, start, this.at);
    return index;
  }

  boolean(): boolean {
    const value = this.peek() === T;
    if (!this.takeAll(value ? TRUE : FALSE)) decline();
    return value;
  }

  atString(): boolean {
    return this.peek() === QUOTE;
  }

  /** Passes a string, and tells whether its bytes are its characters. */
  private passString(): boolean {
    if (!this.atString()) decline();
    const { bytes } = this;
    let plain = true;
    let at = this.at + 1;
    for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[++at]) {
      if (byte >= SPACE && byte <= LAST_ASCII && byte !== BACKSLASH) continue;
      plain = false;
      if (byte > LAST_ASCII) continue;
      if (!ESCAPE.test(this.ascii(at, at + 6))) decline();
      at++;
    }
    this.at = at + 1;
    return plain;
  }

  string(): string {
    this.peek();
    const start = this.at;
    if (this.passString()) return this.ascii(start + 1, this.at - 1);
    const quoted = this.bytes.toString("utf8", start, this.at);
    return quoted.includes("\\") ? JSON.parse(quoted) : quoted.slice(1, -1);
  }

  /** Passes a number, and gives its digits as a signed integer, which is exact if they are few. */
  private passNumber(): number {
    const negative = this.take(MINUS);
    const { bytes, at: start } = this;
    let at = start;
    let value = 0;
    let byte = bytes[at];
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = value * 10 + (byte - ZERO);
    const whole = at - start;
    if (whole === 0 || (whole > 1 && bytes[start] === ZERO)) decline();
    let decimals = 0;
    if (byte === DOT) {
      for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) {
        value = value * 10 + (byte - ZERO);
        decimals++;
      }
      if (decimals === 0) decline();
    }
    if (byte === E || byte === UPPER_E) {
      at = this.afterExponent(at + 1);
      decimals = EXACT_DIGITS;
    }
    this.at = at;
    this.digits = whole + decimals;
    this.decimals = decimals;
    // An integer has no negative zero.
    return negative && (value !== 0 || decimals > 0) ? -value : value;
  }

  private afterExponent(sign: number): number {
    const { bytes } = this;
    const start = bytes[sign] === PLUS || bytes[sign] === MINUS ? sign + 1 : sign;
    let at = start;
    while (bytes[at] >= ZERO && bytes[at] <= NINE) at++;
    return at > start ? at : decline();
  }

  double(watch?: ColumnWatch): number {
    this.peek();
    const start = this.at;
    const value = this.passNumber();
    if (this.digits <= EXACT_DIGITS) return value / POWERS_OF_TEN[this.decimals];
    const text = this.ascii(start, this.at);
    watch?.check(text);
    return Number(text);
  }

  private isLong(): boolean {
    const { digits, at } = this;
    if (this.decimals > 0 || digits > LARGEST_LONG.length) return false;
    return digits < LARGEST_LONG.length || this.ascii(at - digits, at) <= LARGEST_LONG;
  }

  long(): Long {
    const start = this.at;
    const value = this.passNumber();
    if (!this.isLong()) decline();
    return this.digits <= EXACT_DIGITS ? value : toLong(BigInt(this.ascii(start, this.at)));
  }

  int(): number {
    const value = this.passNumber();
    return this.decimals === 0 && (value | 0) === value ? value : decline();
  }

  /** Passes a value, and gives its text. An open shape is not checked: it may be that of a DATE or a MAP, which `pass` lacks. */
  source(shape: Shape): string {
    const start = this.at;
    this.pass(shape.open ? ANYTHING : shape);
    return this.bytes.toString("utf8", start, this.at);
  }

  /** Passes a value that has the shape. */
  pass(shape: Shape, depth = 0): void {
    const { kind } = shape;
    const byte = this.peek();
    if (byte === QUOTE) {
      if (kind !== "string") decline();
      this.passString();
    } else if (byte <= NINE) {
      this.passNumber();
      if (kind === "double" || kind === "string") return;
      const fits = kind === "bigint" ? this.isLong() : this.fitsDecimal(shape);
      if (!fits) decline();
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.passNested(shape, byte === OPEN_ARRAY, depth + 1);
    else if (byte === T || byte === F) {
      if (kind !== "boolean" && kind !== "string") decline();
      this.boolean();
    } else if (!this.takeNull()) decline();
  }

  /** Spark counts any BIGINT as twenty digits. */
  private fitsDecimal({ precision }: Shape): boolean {
    return this.decimals === 0 && precision >= Math.max(this.digits, LARGEST_LONG.length + 1);
  }

  private passNested(shape: Shape, isArray: boolean, depth: number): void {
    const found = isArray ? "array" : "struct";
    const fits = shape.kind === "string" || shape.kind === found;
    if (depth > DEEPEST || !fits) decline();
    if (isArray) {
      const element = shape.kind === "array" ? shape.parts[0] : ANYTHING;
      for (let first = true; this.element(first); first = false) this.pass(element, depth);
    } else if (shape.kind === "struct") {
      for (let i = this.field(shape, -1); i >= 0; i = this.field(shape, i)) this.pass(shape.parts[i], depth);
    } else {
      for (let first = true; this.item(first, OPEN_OBJECT, CLOSE_OBJECT); first = false) {
        this.passString();
        if (!this.take(COLON)) decline();
        this.pass(ANYTHING, depth);
      }
    }
  }
}
