/**
 * Where Java's `BreakIterator` ends a sentence. Its rules are older than Unicode's, so `Intl.Segmenter` gives other answers.
 * "!" and "?" always end a sentence. A period does so only if a letter comes next, after the right spaces or symbols.
 */
import { remember } from "../cache.js";
import { spend } from "../limits.js";

/** A character is of the first kind that it fits. */
const KINDS = [
  ["ignored", /[\p{Mn}\p{Me}\p{Cf}]/u],
  ["lower", /\p{Ll}/u],
  ["letter", /\p{L}/u],
  ["space", /[\t\n\f\r\u2028\p{Zs}]/u],
  ["period", /[.．]/],
  ["terminator", /[!?。！？]/],
  ["danda", /[।॥]/],
  ["paragraph", /\u2029/],
  ["quote", /["']/],
  ["closing", /[\p{Pe}\p{Pf}]/u],
  ["other", /[,\p{N}]/u],
] as const;

type CharacterKind = (typeof KINDS)[number][0] | "symbol";

const kinds = new Map<string, CharacterKind>();

function classify(character: string): CharacterKind {
  return KINDS.find(([, pattern]) => pattern.test(character))?.[0] ?? "symbol";
}

/** A state is named for what was last read. In these, the sentence may end where it stands. */
type Settled = "text" | "paragraph" | "danda" | "terminator" | "terminatorSpace";
/** These follow a period, and the sentence ends here if the letter that begins another is found. */
type AfterPeriod = "period" | "quote" | "space" | "spaces";
/** These follow those, and read symbols that would belong to the next sentence. */
type LookingAhead = "firstSymbol" | "symbols";
type BreakState = Settled | AfterPeriod | LookingAhead;

/** What each kind of character leads to. One that is not listed leads where "other" does, or else stops the search. */
type Moves = Partial<Record<CharacterKind, BreakState | "nextSentence">>;

const IN_TEXT: Moves = { other: "text", period: "period", terminator: "terminator", paragraph: "paragraph" };
const ANY_LETTER: Moves = { letter: "nextSentence", lower: "nextSentence" };
const CLOSING: Moves = { quote: "quote", closing: "period", space: "space" };

function symbolsTo(state: BreakState): Moves {
  return { symbol: state, quote: state, danda: state };
}

const SETTLED: Record<Settled, Moves> = {
  text: { ...IN_TEXT, danda: "danda" },
  paragraph: {},
  danda: { space: "danda" },
  terminator: {
    terminator: "terminator",
    period: "terminator",
    quote: "terminator",
    closing: "terminator",
    space: "terminatorSpace",
    paragraph: "paragraph",
  },
  terminatorSpace: { space: "terminatorSpace", paragraph: "paragraph" },
};

const AFTER_PERIOD: Record<AfterPeriod, Moves> = {
  period: { ...IN_TEXT, ...symbolsTo("symbols"), ...CLOSING },
  quote: { ...IN_TEXT, ...symbolsTo("firstSymbol"), ...CLOSING, ...ANY_LETTER },
  space: { ...IN_TEXT, ...symbolsTo("symbols"), space: "spaces", letter: "nextSentence" },
  spaces: { ...IN_TEXT, ...symbolsTo("firstSymbol"), space: "spaces", ...ANY_LETTER },
};

const MOVES: Record<BreakState, Moves> = {
  ...SETTLED,
  ...AFTER_PERIOD,
  firstSymbol: { ...symbolsTo("symbols"), ...ANY_LETTER },
  symbols: { ...IN_TEXT, ...symbolsTo("symbols"), ...ANY_LETTER },
};

const STEPS_PER_CHARACTER = 3;

/**
 * The offset at which the sentence that begins at `start` ends. Where the search stops or the text ends among the symbols
 * after a period, Java goes back to before that period, which then makes a sentence of its own.
 */
export function sentenceEnd(text: string, start: number): number {
  let state: BreakState = "text";
  let settled = start + 1;
  let afterPeriod = 0;
  for (let at = start; at < text.length; ) {
    spend(STEPS_PER_CHARACTER);
    const character = String.fromCodePoint(text.codePointAt(at) as number);
    // Java's iterator over characters marks the end of a text with U+FFFF, and cannot tell a real one from that.
    if (character === "\uffff") return settled;
    const kind = remember(kinds, character, classify);
    const next: Moves[CharacterKind] = kind === "ignored" ? state : (MOVES[state][kind] ?? MOVES[state].other);
    if (next === undefined) return settled;
    if (next === "nextSentence") return afterPeriod;
    state = next;
    at += character.length;
    if (state in SETTLED) settled = at;
    else if (state in AFTER_PERIOD) afterPeriod = at;
  }
  return afterPeriod === text.length ? afterPeriod : settled;
}
