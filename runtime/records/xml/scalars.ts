/** Where Spark reads a scalar from XML in another way than from CSV. */

import { subtract } from "../../numbers/long.js";
import { fromStrictHex } from "../../text/base-n.js";
import { withAsciiDigits } from "../../text/code-points.js";
import { isFloating, isInterval, isNested } from "../../types.js";
import type { Long } from "../../values.js";
import { parseJavaBoolean, type ReaderTree, type TextReader, textReaderOf } from "../bare-text.js";
import type { ScalarOptions } from "../read-scalar.js";

/** Spark takes off a sign before Java looks for one, so a number may have two, and cannot be the least of its type. */
function withOwnSign(read: TextReader, negate: (size: never) => Long): TextReader {
  return (text) => {
    const size = read(/^[+-]/.test(text) ? text.slice(1) : text);
    return size !== undefined && text[0] === "-" ? negate(size as never) : size;
  };
}

/** Java's `NumberFormat`, which passes over commas and stops at the first character that is no part of a number. */
function leadingNumber(text: string): string {
  const [number = ""] = /^(?:NaN|-?∞|-?[\d,]*(?:\.\d*)?(?:E-?\d+)?)/.exec(withAsciiDigits(text)) ?? [];
  return number.replaceAll(",", "").replace("∞", "Infinity");
}

/** Bytes as `to_xml` writes them: `[48 65]`. */
function parseSpacedHex(text: string): Uint8Array | undefined {
  const digits = /^\[?((?:[\da-f]{2}(?: |(?=\]?$)))*)\]?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : fromStrictHex(digits.replaceAll(" ", ""));
}

export function xmlTextReaderOf(tree: ReaderTree, parsers: ScalarOptions): TextReader {
  const { type } = tree;
  if (isNested(type) || isInterval(type) || type.kind === "calendar_interval") return () => undefined;
  if (type.kind === "binary") return parseSpacedHex;
  if (type.kind === "boolean") return (text) => (/^[01]$/.test(text) ? text === "1" : parseJavaBoolean(text));
  const read = textReaderOf(tree, parsers);
  if (isFloating(type))
    return withOwnSign(
      (text) => read(text) ?? read(leadingNumber(text)),
      (size: number) => -size,
    );
  return type.kind === "int" || type.kind === "bigint" ? withOwnSign(read, (size: Long) => subtract(0, size)) : read;
}
