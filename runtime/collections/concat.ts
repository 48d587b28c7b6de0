import { checkSize } from "../limits.js";
import { joinBytes } from "../typed-arrays.js";

/** The length of the parts joined, which must be within `maxElements`. */
export function checkedLength(parts: readonly { length: number }[]): number {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  checkSize(length);
  return length;
}

export function concatStrings(parts: readonly string[]): string {
  checkedLength(parts);
  return parts.reduce((text, part) => text + part, "");
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  checkedLength(parts);
  return joinBytes(parts);
}

export function extendText(text: string, delimiter: string, piece: string): string {
  checkSize(text.length + delimiter.length + piece.length);
  return text + delimiter + piece;
}
