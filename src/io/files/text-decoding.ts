/** The encoding of a text file, for every text format. A byte that does not fit is an error, never a U+FFFD. */
import { isAscii, isUtf8 } from "node:buffer";
import { fail, quoted } from "../../../runtime/errors.js";
import { badCall } from "./failures.js";
import { borrowedBytesOf, type InputFile } from "./input-file.js";

const MARKS = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
] as const;

const ADVICE = "Name its encoding with --encoding, such as windows-1252, windows-1251, shift_jis, gbk or euc-kr.";

/** Put after a file's last bytes, it tells a last letter of Windows-1252 from the start of a character in UTF-8. */
const LINE_END = Buffer.from("\n");

function markOf(head: Uint8Array): (typeof MARKS)[number] | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, i) => head[i] === byte));
}

/** The bytes that a byte-order mark takes at the start of a file. */
export function markLength(head: Uint8Array): number {
  return markOf(head)?.[1].length ?? 0;
}

function named(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    badCall(`--encoding: ${quoted(label)} is not an encoding such as utf-8, utf-16le, windows-1252 or shift_jis.`);
  }
}

/** What a byte-order mark says. Without one, UTF-16 shows in the zero beside each ASCII character. */
function evidentEncoding(head: Uint8Array, name: string): string | undefined {
  const start = head.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255") {
    fail("UNSUPPORTED", `${name} is in UTF-32. Save it as UTF-8.`);
  }
  const mark = markOf(head);
  if (mark) return mark[0];
  const sample = head.subarray(0, 512);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  const isWide = Math.abs(even - odd) > sample.length / 4;
  if (!isWide) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** UTF-8, or else Windows-1252 where the text looks Western. The bytes may end within a character. */
function guessEncoding(bytes: Uint8Array, name: string, advice = ADVICE): string {
  if (isUtf8(bytes)) return "utf-8";
  const text = Buffer.from(bytes).toString("latin1");
  const rest = text.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g, "");
  const count = (part: string): number => part.replace(/[^\x80-\xff]+/g, "").length;
  const withoutCutCharacter = rest.replace(/[\xc2-\xf4][\x80-\xbf]{0,2}$/, "");
  // Where most is UTF-8, the rest is damage, which the decoder will place.
  if (count(withoutCutCharacter) <= count(text) / 2) return "utf-8";
  // Other scripts have whole words outside ASCII, or bytes that Western text has no use for.
  if (/[\x81\x83\x8d\x8f\x90\x9d]|[\x80-\xff]{4}/.test(text)) {
    fail("INVALID_INPUT", `${name} is neither UTF-8 nor Western European text. ${advice}`);
  }
  return "windows-1252";
}

/** The encoding, by the name that `TextDecoder` gives it, of a text that starts with these bytes. */
export function detectEncoding(head: Uint8Array, name: string, label?: string): string {
  return label === undefined ? (evidentEncoding(head, name) ?? guessEncoding(head, name)) : named(label);
}

/** As `detectEncoding`, but it reads on to the first character outside ASCII, however late that comes. */
export async function encodingOfFile(file: InputFile, label?: string): Promise<string> {
  if (label !== undefined) return named(label);
  let isFirst = true;
  let telling: Buffer | undefined;
  for await (const chunk of borrowedBytesOf(file)) {
    const evident = isFirst && evidentEncoding(chunk, file.name);
    if (evident) return evident;
    isFirst = false;
    // One more chunk completes a character that the end of the last one cut.
    if (telling) return guessEncoding(Buffer.concat([telling, chunk]), file.name);
    if (!isAscii(chunk)) telling = Buffer.from(chunk);
  }
  return telling ? guessEncoding(Buffer.concat([telling, LINE_END]), file.name) : "utf-8";
}

type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** The text of a whole file, without its byte-order mark. */
export async function* decodeText(
  chunks: Chunks,
  encoding: string,
  name: string,
  advice = ADVICE,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let line = 1;
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      // The first character may be the end of one that the last chunk began.
      const lenient = new TextDecoder(encoding).decode(chunk);
      const faultAt = lenient.indexOf("\ufffd", line > 1 ? 3 : 0);
      line += countLines(lenient.slice(0, faultAt));
      fail("INVALID_INPUT", `${name}, line ${line}: the text is not valid ${encoding.toUpperCase()}. ${advice}`);
    }
  };
  for await (const chunk of chunks) {
    const text = decode(chunk);
    line += countLines(text);
    yield text;
  }
  yield decode();
}

/** The text of a file that is in memory, and for which there is no flag that names an encoding. */
export async function wholeTextOf(bytes: Buffer, name: string): Promise<string> {
  const advice = "Save it as UTF-8.";
  const encoding = evidentEncoding(bytes, name) ?? guessEncoding(Buffer.concat([bytes, LINE_END]), name, advice);
  let text = "";
  for await (const part of decodeText([bytes], encoding, name, advice)) text += part;
  return text;
}

/** A whole file as UTF-8, without its byte-order mark and so many bytes after that. Text that is UTF-8 already is not checked. */
export async function* utf8Of(chunks: Chunks, encoding: string, name: string, skipped = 0): AsyncGenerator<Buffer> {
  const isAsWanted = encoding === "utf-8";
  let skip = isAsWanted ? undefined : skipped;
  for await (const chunk of isAsWanted ? chunks : decodeText(chunks, encoding, name)) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    skip ??= markLength(bytes) + skipped;
    if (bytes.length > skip) yield bytes.subarray(skip);
    skip = Math.max(0, skip - bytes.length);
  }
}

/** The line feeds in the text. */
export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
