/** Whether text is valid UTF-8. Spark's strings are bytes and may not be; a JavaScript string has lost such bytes. */
import { fail } from "../errors.js";
import { decodeUtf8 } from "./charsets.js";

export function isUtf8(bytes: Uint8Array): boolean {
  return decodeUtf8(bytes) !== undefined;
}

export function validateUtf8(bytes: Uint8Array): string {
  return decodeUtf8(bytes) ?? fail("INVALID_UTF8_STRING", "The bytes are not valid UTF-8.");
}

/** For a string that was computed from bytes, in which U+FFFD may be itself or may stand for bytes that are not UTF-8. */
export function refuseReplaced(text: string): string {
  if (!text.includes("\ufffd")) return text;
  fail(
    "UNSUPPORTED",
    "The string has U+FFFD, which a cast from BINARY may have put in place of invalid UTF-8. Validate the binary itself.",
  );
}
