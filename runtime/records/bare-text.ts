/** Scalars as the bare text that CSV and XML hold. Spark reads it with Java's parsers, which are not those of casts. */

import { quoted } from "../errors.js";
import { parseFloating } from "../numbers/casts.js";
import { BITS, type Bits, fitsBits } from "../numbers/integers.js";
import { toLong } from "../numbers/long.js";
import { withAsciiDigits } from "../text/code-points.js";
import { type DataType, formatType, isFloating, isIntegral } from "../types.js";
import type { Long, Value } from "../values.js";
import type { JsonReaderFactory } from "./read.js";
import type { ScalarOptions } from "./read-scalar.js";
import type { TypeTree } from "./type-tree.js";
import type { JsonWriter } from "./write.js";

export type ReaderTree = TypeTree<JsonReaderFactory>;

/** Gives undefined for text that the type does not take. */
export type TextReader = (text: string) => Value | undefined;

export function parseJavaInteger(text: string, bits: Bits): Long | undefined {
  if (bits >= 32 && /^-?\d{1,9}$/.test(text)) return Number(text) + 0;
  const match = /^([+-]?)0*(\d{1,19})$/.exec(withAsciiDigits(text));
  const integer = match ? toLong(BigInt(match[1] + match[2])) : undefined;
  return integer !== undefined && fitsBits(integer, bits) ? integer : undefined;
}

/** Unlike a cast, Java takes only one spelling each of NaN and Infinity. */
export function parseJavaFloating(text: string, single = false): number | undefined {
  const number = parseFloating(text, single);
  return Number.isFinite(number) || /\d|NaN|Infinity/.test(text) ? number : undefined;
}

export function parseJavaBoolean(text: string): boolean | undefined {
  return /^(true|false)$/iu.test(text) ? text.length === 4 : undefined;
}

/** What JSON holds without quotes is read as Java reads it. Any other type reads the text as it would a JSON string. */
export function textReaderOf({ type, method }: ReaderTree, options: ScalarOptions): TextReader {
  if (isIntegral(type)) return (text) => parseJavaInteger(text, BITS[type.kind]);
  if (isFloating(type)) return (text) => parseJavaFloating(text, type.kind === "float");
  if (type.kind === "boolean") return parseJavaBoolean;
  const read = method(type, options) as TextReader;
  return type.kind === "decimal" ? (text) => read(withAsciiDigits(text)) : read;
}

/** Why a record is a bad one, where its reader does not take a text. */
export function unreadable(text: string, type: DataType): string {
  return `Expected ${formatType(type)}, got ${quoted(text)}`;
}

/** Writes a scalar as `to_json` does, but as bare text. */
export function withoutQuotes(write: JsonWriter): JsonWriter {
  return (value, style) => {
    const json = write(value, style);
    return json[0] === '"' ? JSON.parse(json) : json;
  };
}
