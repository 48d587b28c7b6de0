/** The words of each sentence, as Java's `BreakIterator` cuts them. */
import { fail } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { sentenceEnd } from "./sentence-breaks.js";

/** Java passes over formatting characters, such as a zero-width joiner. It takes the soft hyphen for a hyphen. */
const IGNORED = String.raw`[^\P{Cf}\xad]`;
const MARK = String.raw`(?:[\p{Mn}\p{Me}]|${IGNORED})`;

const KANJI = String.raw`\u3005\u4e00-\u9fa5\uf900-\ufa2d`;
const KATAKANA = String.raw`\u30a1-\u30fa\u30fd\u30fe`;
const HIRAGANA = String.raw`\u3041-\u3094\u309d\u309e`;
/** The voicing marks, the middle dot and the sign of a long vowel, which go with either kind of kana. */
const KANA_SIGNS = String.raw`\u3099-\u309c\u30fb\u30fc`;

/** A pattern for one of these characters, with those after it that are passed over. */
function one(characters: string): string {
  return `(?:[${characters}]${IGNORED}*)`;
}

const LETTERS = String.raw`(?:(?![${KANJI}${KATAKANA}${HIRAGANA}${KANA_SIGNS}])[\p{L}\p{Mc}]${MARK}*)+`;
const DIGITS = String.raw`(?:\p{N}${MARK}*)+`;
/** Single marks of punctuation may stand within a word, as in "it's" and "e.g", or within a number, as in "1,000.5". */
const WORD = `${LETTERS}(?:${one(String.raw`\p{Pd}\p{Pc}\xad\u2027"'.`)}${LETTERS})*${one("।॥")}?`;
const NUMBER = `${DIGITS}(?:${one(String.raw`"',.\u066b`)}${DIGITS})*`;
const NUMBER_PREFIX = `(?!¢)${one(String.raw`\p{Sc}#.`)}`;
const NUMBER_SUFFIX = one("%&¢‰‱\u066a");

const PIECES = [
  // Words and numbers that touch are one piece, as in "R2D2".
  String.raw`(?:${WORD}|(?:${NUMBER_PREFIX})?(?=\p{N}))(?:${NUMBER}${WORD})*(?:${NUMBER}${NUMBER_SUFFIX}?)?`,
  `${one(KANJI)}{2,}`,
  `${one(KANA_SIGNS)}*${one(KATAKANA)}${one(KATAKANA + KANA_SIGNS)}+`,
  `${one(KANA_SIGNS)}+${one(KATAKANA)}`,
  `${one(HIRAGANA + KANA_SIGNS)}{2,}`,
  `.${MARK}*`,
];

/** It is made on first use, since a pattern with so many classes takes milliseconds. */
let piecePattern: RegExp | undefined;

const STEPS_PER_SENTENCE = 10;
const STEPS_PER_CHARACTER = 4;

/** Spark keeps a piece if its first UTF-16 unit is a letter or a digit, and so drops "$5" and ".5". */
function wordsOf(sentence: string): string[] {
  spend(STEPS_PER_SENTENCE + sentence.length * STEPS_PER_CHARACTER);
  piecePattern ??= new RegExp(`${IGNORED}*(?:${PIECES.join("|")})`, "gsu");
  const words = (sentence.match(piecePattern) ?? []).filter((piece) => /[\p{L}\p{Nd}]/u.test(piece[0]));
  checkSize(words.length);
  return words;
}

export function splitSentences(text: string, language: string): string[][] {
  if (language.toLowerCase() === "th")
    fail("UNSUPPORTED", "Java finds the words of Thai with a dictionary, which Firesteel does not have.");
  const sentences: string[][] = [];
  for (let start = 0; start < text.length; ) {
    const end = sentenceEnd(text, start);
    sentences.push(wordsOf(text.slice(start, end)));
    checkSize(sentences.length);
    start = end;
  }
  return sentences;
}
