/** Strings made from others, character by character or piece by piece. */
import { fail } from "../errors.js";
import { checkSize, STEPS_PER_ENTRY, spend } from "../limits.js";
import { borrowAscii, roomForText, textInRoom } from "./utf8.js";

const DROPPED = -1;

/** What each character becomes. Of two mentions the first counts, and one with no partner is dropped. */
class Translation extends Map<string, string> {
  /** The same for the codes of ASCII, where they all stay within it. */
  readonly ascii: number[] | undefined;

  constructor(from: string, to: string) {
    const partners = [...to];
    super(Array.from(from, (character, i) => [character, partners[i] ?? ""] as const).reverse());
    const ascii = ASCII_CODES.slice();
    for (const [character, partner] of this)
      if (character < "\x80") ascii[character.charCodeAt(0)] = partner.codePointAt(0) ?? DROPPED;
    this.ascii = ascii.every((code) => code < 128) ? ascii : undefined;
  }
}

const ASCII_CODES = Array.from({ length: 128 }, (_, code) => code);

export function translationOf(from: string, to: string): ReadonlyMap<string, string> {
  spend(from.length * STEPS_PER_ENTRY);
  return new Translation(from, to);
}

function translateAscii(codes: Uint8Array, table: readonly number[]): string {
  const result = roomForText(codes.length);
  let length = 0;
  for (let i = 0; i < codes.length; i++) {
    const code = table[codes[i]];
    if (code !== DROPPED) result[length++] = code;
  }
  return textInRoom(result, length);
}

export function translateText(text: string, translation: ReadonlyMap<string, string>): string {
  const table = translation instanceof Translation ? translation.ascii : undefined;
  const codes = table && borrowAscii(text);
  let result = "";
  if (codes) result = translateAscii(codes, table);
  else for (const character of text) result += translation.get(character) ?? character;
  checkSize(result.length);
  return result;
}

/** In the order of `mask`'s arguments. Any other character is of the fourth class. */
const CLASSES = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /./su];

function classOf(character: string): number {
  const code = character.charCodeAt(0);
  if (code >= 65 && code <= 90) return 0;
  if (code >= 97 && code <= 122) return 1;
  if (code >= 48 && code <= 57) return 2;
  if (code <= 127) return 3;
  spend(CLASSES.length);
  return CLASSES.findIndex((members) => members.test(character));
}

export function maskText(text: string, masks: readonly (string | null)[]): string {
  let result = "";
  for (const character of text) result += masks[classOf(character)] ?? character;
  checkSize(result.length);
  return result;
}

export function quoteText(text: string): string {
  checkSize(text.length + 2);
  return `'${text.replaceAll("'", "\\'")}'`;
}

type NullableText = string | null;

function joinedOnto(joined: NullableText, separator: string, piece: NullableText): NullableText {
  if (joined === null || piece === null) return joined ?? piece;
  spend(separator.length);
  checkSize(joined.length + separator.length + piece.length);
  return joined + separator + piece;
}

/** The separator is the first argument. */
export function joinWithSeparator(args: readonly (NullableText | readonly NullableText[])[]): NullableText {
  const separator = args[0] as NullableText;
  if (separator === null) return null;
  let joined: NullableText = null;
  for (let i = 1; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg === "string") joined = joinedOnto(joined, separator, arg);
    else if (arg !== null) for (const piece of arg) joined = joinedOnto(joined, separator, piece);
  }
  return joined ?? "";
}

export function noSuchChoice(index: number, count: number): never {
  fail("INVALID_ARRAY_INDEX", `There is no value ${index} among ${count}, which count from 1.`);
}
