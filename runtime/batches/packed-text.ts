/** Reads the strings of a column. One call of the host's decoder costs as much as many strings, so a run of them shares one. */

import { bytesToText } from "../text/utf8.js";
import { LAST_ASCII, textBetween } from "./bytes.js";

/** A string that is cut from a window may keep all of it alive, so a window is small. */
const WINDOW_BYTES = 4096;
/** A window is decoded only after so many reads in a row have each come this soon after the one before. */
const DENSE_READS = 8;
const LONGEST_SKIP = 4;

const WINDOW = new Uint8Array(WINDOW_BYTES);
const WINDOW_WORDS = new Int32Array(WINDOW.buffer);
const ASCII_BITS = 0x7f7f7f7f;

/** The text of the bytes with their high bits cleared, so that each gives one unit. */
function maskedText(bytes: Uint8Array): string {
  WINDOW.set(bytes);
  for (let i = 0; 4 * i < bytes.length; i++) WINDOW_WORDS[i] &= ASCII_BITS;
  return bytesToText(WINDOW.subarray(0, bytes.length));
}

function isAsciiBetween(bytes: Uint8Array, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (bytes[i] > LAST_ASCII) return false;
  return true;
}

/** String `i` lies from `offsets[i]` up to `offsets[i + 1]`, after a gap of so many bytes. */
export function packedTexts(bytes: Uint8Array, offsets: Int32Array, gap = 0): (index: number) => string {
  // The window has the bytes from `from` up to `to`. Once a window has held a byte that is not ASCII, it and the later
  // ones are masked, and only their ASCII strings are cut from them.
  let window = "";
  let from = 0;
  let to = 0;
  let isAllAscii = true;
  let lastIndex = 0;
  let denseReads = 0;

  function moveWindow(start: number): void {
    from = start;
    to = Math.min(start + WINDOW_BYTES, offsets[offsets.length - 1]);
    const part = bytes.subarray(from, to);
    if (isAllAscii) {
      window = bytesToText(part);
      isAllAscii = window.length === part.length && !window.includes("\ufffd");
    }
    if (!isAllAscii) window = maskedText(part);
  }

  return (index) => {
    const start = offsets[index] + gap;
    const end = offsets[index + 1];
    const isNear = index >= lastIndex && index <= lastIndex + LONGEST_SKIP;
    denseReads = isNear ? denseReads + 1 : 0;
    lastIndex = index;
    if (start < from || end > to) {
      if (denseReads < DENSE_READS || end - start > WINDOW_BYTES / DENSE_READS) return textBetween(bytes, start, end);
      moveWindow(start);
    }
    const isAscii = isAllAscii || isAsciiBetween(bytes, start, end);
    return isAscii ? window.slice(start - from, end - from) : textBetween(bytes, start, end);
  };
}
