/** A JSON parser that loses nothing: numbers keep their digits, and objects their order and their repeated keys. */
import { fail, quoted } from "../errors.js";
import { checkDepth } from "../limits.js";

/** A `number` is always a safe integer that was written as an integer. */
export type Json = null | boolean | string | number | JsonNumber | readonly Json[] | JsonObject;

/** Any other number, as it was written. */
export class JsonNumber {
  constructor(
    readonly text: string,
    readonly isInteger: boolean,
  ) {}
}

export class JsonObject {
  constructor(
    readonly keys: readonly string[],
    readonly values: readonly Json[],
  ) {}
}

export function isJsonArray(json: Json | undefined): json is readonly Json[] {
  return Array.isArray(json);
}

/** What is accepted beyond the standard, under the names of Spark's options. */
export interface Leniencies {
  readonly allowSingleQuotes?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowUnquotedControlChars?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
  readonly allowComments?: boolean;
}

/** The keys of an object that are wanted, and what is wanted within their values, if not all. */
export interface WantedKeys {
  readonly keys: readonly string[];
  readonly within?: WantedKeys;
}

/** What Spark's reader accepts when it is given no option. */
export const READER_LENIENCIES: Leniencies = { allowSingleQuotes: true, allowNonNumericNumbers: true };

const QUOTE = 34;
const APOSTROPHE = 39;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const COLON = 58;
const OPEN_ARRAY = 91;
const BACKSLASH = 92;
const CLOSE_ARRAY = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;

const COMMENT = /\/\/[^\n\r]*|\/\*.*?\*\//sy;
const NAME = /[\p{L}\p{N}_$@#*+-]+/uy;
const NON_NUMERIC = /NaN|[+-]INF|[+-]?Infinity/y;
const EXPONENT = /[eE][+-]?\d+/y;
const CODE_UNIT = /u[\da-fA-F]{4}/y;
const WORD_PART = /[\p{L}\p{N}_$]/uy;

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Malformed text is common and a throw is slow, so each method gives undefined for it, and leaves `at` on the fault. */
class JsonParser {
  at = 0;
  /** Within a value that is not wanted, the text is checked as ever, but nothing is built from it. */
  private isSkipping = false;

  constructor(
    private readonly text: string,
    private readonly allowed: Leniencies,
  ) {}

  /** Moves past blanks, and gives the code of the next character, or -1 at the end. */
  peek(): number {
    while (this.at < this.text.length) {
      const code = this.text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 13 || code === 9) this.at++;
      else if (code !== SLASH || !this.allowed.allowComments) return code;
      else if (!this.match(COMMENT)) return code;
    }
    return -1;
  }

  value(depth: number, wanted?: WantedKeys): Json | undefined {
    const code = this.peek();
    if (this.isQuote(code)) return this.string(code);
    if (code === OPEN_OBJECT) return this.object(depth + 1, wanted);
    if (code === OPEN_ARRAY) return this.array(depth + 1);
    if (isDigit(code) || (code === MINUS && isDigit(this.codeAt(this.at + 1)))) return this.number(code === MINUS);
    if (this.word("true")) return true;
    if (this.word("false")) return false;
    if (this.word("null")) return null;
    const word = this.allowed.allowNonNumericNumbers && this.match(NON_NUMERIC);
    return word ? new JsonNumber(word.replace("INF", "Infinity"), false) : undefined;
  }

  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : -1;
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found) this.at += found.length;
    return found;
  }

  private word(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false;
    WORD_PART.lastIndex = this.at + word.length;
    if (WORD_PART.test(this.text)) return false;
    this.at += word.length;
    return true;
  }

  private isQuote(code: number): boolean {
    return code === QUOTE || (code === APOSTROPHE && this.allowed.allowSingleQuotes === true);
  }

  private array(depth: number): Json | undefined {
    checkDepth(depth, "The JSON");
    this.at++;
    const elements: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return elements;
    do {
      const element = this.value(depth);
      if (element === undefined) return undefined;
      if (!this.isSkipping) elements.push(element);
    } while (this.take(COMMA));
    return this.take(CLOSE_ARRAY) ? elements : undefined;
  }

  private object(depth: number, wanted: WantedKeys | undefined): Json | undefined {
    checkDepth(depth, "The JSON");
    this.at++;
    const keys: string[] = [];
    const values: Json[] = [];
    const wasSkipping = this.isSkipping;
    if (this.take(CLOSE_OBJECT)) return new JsonObject(keys, values);
    do {
      const key = this.key();
      if (key === undefined || !this.take(COLON)) return undefined;
      const isKept = !wasSkipping && (!wanted || wanted.keys.includes(key));
      this.isSkipping = !isKept;
      const value = this.value(depth, wanted?.within);
      this.isSkipping = wasSkipping;
      if (value === undefined) return undefined;
      if (!isKept) continue;
      keys.push(key);
      values.push(value);
    } while (this.take(COMMA));
    return this.take(CLOSE_OBJECT) ? new JsonObject(keys, values) : undefined;
  }

  private key(): string | undefined {
    const code = this.peek();
    if (this.isQuote(code)) return this.string(code);
    return this.allowed.allowUnquotedFieldNames ? this.match(NAME) : undefined;
  }

  private string(quote: number): string | undefined {
    const { text } = this;
    let decoded = "";
    let start = this.at + 1;
    let at = start;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === quote) {
        this.at = at + 1;
        return this.isSkipping ? "" : decoded + text.slice(start, at);
      }
      if (code === BACKSLASH) {
        this.at = at + 1;
        const character = this.escape();
        if (character === undefined) return undefined;
        decoded += text.slice(start, at) + character;
        at = this.at;
        start = at;
      } else if (code >= 32 || this.allowed.allowUnquotedControlChars) at++;
      else break;
    }
    this.at = at;
    return undefined;
  }

  private escape(): string | undefined {
    const letter = this.text[this.at];
    if (letter === "u") {
      const unit = this.match(CODE_UNIT);
      return unit && String.fromCharCode(Number.parseInt(unit.slice(1), 16));
    }
    const known = '"\\/\b\f\n\r\t'['"\\/bfnrt'.indexOf(letter)];
    if (!known && !this.isQuote(this.codeAt(this.at)) && !this.allowed.allowBackslashEscapingAnyCharacter) {
      return undefined;
    }
    this.at++;
    return known ?? letter;
  }

  private number(isNegative: boolean): Json | undefined {
    const start = this.at;
    let at = isNegative ? start + 1 : start;
    let code = this.codeAt(at);
    if (code === ZERO && isDigit(this.codeAt(at + 1)) && !this.allowed.allowNumericLeadingZeros) return undefined;
    let size = 0;
    for (; isDigit(code); code = this.codeAt(++at)) size = size * 10 + (code - ZERO);
    const wholeEnd = at;
    if (code === POINT && isDigit(this.codeAt(at + 1))) {
      do code = this.codeAt(++at);
      while (isDigit(code));
    }
    this.at = at;
    if (code === 69 || code === 101) this.match(EXPONENT);
    const isInteger = this.at === wholeEnd;
    if (isInteger && size <= Number.MAX_SAFE_INTEGER) return isNegative ? 0 - size : size;
    return this.isSkipping ? 0 : new JsonNumber(this.text.slice(start, this.at), isInteger);
  }
}

export function isBlankJson(text: string, allowed: Leniencies): boolean {
  return new JsonParser(text, allowed).peek() < 0;
}

/** The first value in the text, or undefined where that is malformed. Spark's functions ignore what follows it. */
export function parseLeadingJson(text: string, allowed: Leniencies, wanted?: WantedKeys): Json | undefined {
  const parser = new JsonParser(text, allowed);
  const json = parser.value(0, wanted);
  const isNumber = typeof json === "number" || json instanceof JsonNumber;
  // Only a blank can end a number that stands alone.
  return isNumber && text.charCodeAt(parser.at) > 32 ? undefined : json;
}

/** The one value that the text holds. */
export function parseJson(text: string, allowed: Leniencies = READER_LENIENCIES): Json {
  const parser = new JsonParser(text, allowed);
  const json = parser.value(0);
  if (json !== undefined && parser.peek() < 0) return json;
  const { at } = parser;
  const fault =
    at < text.length ? `unexpected ${quoted(text.slice(at, at + 12))} at character ${at + 1}` : "it ends too soon";
  fail("INVALID_INPUT", `Not valid JSON: ${fault}.`);
}
