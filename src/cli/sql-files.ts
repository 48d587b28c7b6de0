/** Reads the files of `-f` and `--definitions`. */
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { asBadCall, fileFailure, isSystemError } from "../io/files/failures.js";
import { wholeTextOf } from "../io/files/text-decoding.js";
import type { SourceText } from "../language/syntax/tokens.js";

/** Line ends become line feeds, so a string of several lines has one value whichever system saved the file. */
export async function readSqlFile(path: string): Promise<SourceText> {
  const file = path === "-" ? "standard input" : path;
  try {
    const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path));
    const text = await wholeTextOf(bytes, file);
    return { text: text.replace(/\r\n?/g, "\n"), file };
  } catch (error) {
    throw asBadCall(isSystemError(error) ? fileFailure(error, "read", file) : error);
  }
}
