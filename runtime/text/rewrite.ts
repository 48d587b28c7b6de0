/** Strings made from others, character by character or piece by piece. */
import { fail } from "../errors.js";
import { checkSize, STEPS_PER_ENTRY, spend } from "../limits.js";
import { charactersOf } from "./code-points.js";

/** What each character becomes. Of two mentions the first counts, and one with no partner is dropped. */
export function translationOf(from: string, to: string): ReadonlyMap<string, string> {
  spend(from.length * STEPS_PER_ENTRY);
  const partners = charactersOf(to);
  return new Map(Array.from(from, (character, i) => [character, partners[i] ?? ""] as const).reverse());
}

export function translateText(text: string, translation: ReadonlyMap<string, string>): string {
  let result = "";
  for (const character of text) result += translation.get(character) ?? character;
  checkSize(result.length);
  return result;
}

/** In the order of `mask`'s arguments. Any other character is of the fourth class. */
const CLASSES = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /./su];

function classOf(character: string): number {
  const code = character.charCodeAt(0);
  if (code > 127) return CLASSES.findIndex((members) => members.test(character));
  return code >= 65 && code <= 90 ? 0 : code >= 97 && code <= 122 ? 1 : code >= 48 && code <= 57 ? 2 : 3;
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
