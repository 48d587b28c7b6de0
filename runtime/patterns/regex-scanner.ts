/** Reads the parts of a Java regular expression that stand for one character: literals, escapes and classes. */
import { fail, quoted } from "../errors.js";
import { checkDepth, spend } from "../limits.js";
import {
  type CharSet,
  caseless,
  codeOf,
  complement,
  intersection,
  LAST_CODE_POINT,
  membersOf,
  union,
} from "./char-sets.js";
import { propertyClass, shorthandClass } from "./named-classes.js";
import { unsupportedIn } from "./terms.js";

const STEPS_PER_CHARACTER = 40;

/** The pattern with each character between `\Q` and `\E` as an escape of its own. */
function unquote(pattern: string): string {
  const asEscape = (character: string): string => `\\x{${codeOf(character).toString(16)}}`;
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, text?: string) =>
    text === undefined ? whole : text.replace(/./gsu, asEscape),
  );
}

export class RegexScanner {
  /** The inline flags in force. */
  flags = "";
  private readonly text: string;
  private at = 0;
  private depth = 0;

  constructor(readonly pattern: string) {
    spend(pattern.length * STEPS_PER_CHARACTER);
    this.text = unquote(pattern);
  }

  invalid(cause: string): never {
    fail("INVALID_PARAMETER_VALUE.PATTERN", `${quoted(this.pattern)} is not a regular expression: ${cause}.`);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Takes what a sticky expression matches here, after any blanks and comments that the flag `x` allows. */
  take(token: RegExp): RegExpExecArray | null {
    if (this.has("x")) {
      const ignored = this.has("d") ? /[ \t-\r]+|#[^\n]*/y : /[ \t-\r]+|#[^\n\r\x85\u2028\u2029]*/y;
      while (this.takeAdjacent(ignored));
    }
    return this.takeAdjacent(token);
  }

  takeAdjacent(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.text);
    if (match) this.at = token.lastIndex;
    return match;
  }

  nested<T>(read: () => T): T {
    this.depth++;
    checkDepth(this.depth, "A regular expression");
    const result = read();
    this.depth--;
    return result;
  }

  /** A class in brackets, a named class or one character. */
  set(): CharSet {
    if (this.take(/\[/y)) return this.nested(() => this.bracketed());
    return this.namedClass() ?? this.range(this.character());
  }

  private range(first: number, last = first): CharSet {
    return this.has("i") ? caseless(first, last, this.has("u")) : [[first, last]];
  }

  private bracketed(): CharSet {
    const isNegated = this.takeAdjacent(/\^/y);
    const operands: CharSet[][] = [[]];
    // A bracket that comes first stands for itself.
    do {
      if (this.take(/$/y)) this.invalid("a [ is not closed");
      if (this.take(/&&/y)) operands.push([]);
      else operands[operands.length - 1].push(this.member());
    } while (!this.take(/]/y));
    const given = operands.filter((members) => members.length > 0);
    if (given.length === 0) this.invalid("&& has no operands");
    const set = intersection(given.map(union));
    return isNegated ? complement(set) : set;
  }

  private member(): CharSet {
    if (this.take(/(?=\[)/y)) return this.set();
    const named = this.namedClass();
    if (named) return named;
    const first = this.character();
    if (!this.take(/-(?![[\]])/y)) return this.range(first);
    const last = this.character();
    return last < first ? this.invalid("a range runs backwards") : this.range(first, last);
  }

  private namedClass(): CharSet | undefined {
    const [, shorthand, property, braced, bare] = this.take(/\\(?:([dswhv])|(p)(?:\{([^}]*)\}|(.)))/iy) ?? [];
    const letter = shorthand ?? property;
    if (!letter) return undefined;
    const name = braced ?? bare;
    const members = shorthand
      ? shorthandClass(letter.toLowerCase(), this.has("U"))
      : propertyClass(name, this.has("i"), this.has("U"));
    if (members === null) unsupportedIn(this.pattern, `the class ${quoted(name)}`);
    const set = membersOf(members ?? this.invalid(`there is no class named ${quoted(name)}`));
    return letter < "a" ? complement(set) : set;
  }

  private character(): number {
    const [character] = this.take(/./suy) ?? this.invalid("it ends too soon");
    return character === "\\" ? this.escaped() : codeOf(character);
  }

  private escaped(): number {
    const units = this.takeAdjacent(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
    if (units) return codeOf(String.fromCharCode(parseInt(units[1], 16), parseInt(units[2], 16)));
    const hex = this.takeAdjacent(/x\p{AHex}{2}|x\{\p{AHex}+\}|u\p{AHex}{4}/uy);
    if (hex) {
      const code = parseInt(hex[0].replace(/[xu{}]/g, ""), 16);
      return code > LAST_CODE_POINT ? this.invalid("a code point is too large") : code;
    }
    const octal = this.takeAdjacent(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[0], 8);
    const control = this.takeAdjacent(/c(.)/suy);
    if (control) return codeOf(control[1]) ^ 64;
    if (this.takeAdjacent(/N\{/y)) unsupportedIn(this.pattern, "characters given by name");
    const [character] = this.takeAdjacent(/./suy) ?? this.invalid("it ends with a backslash");
    if (!/[A-Za-z\d]/.test(character)) return codeOf(character);
    const meaning = "\t\n\r\f\x07\x1b"["tnrfae".indexOf(character)];
    return codeOf(meaning ?? this.invalid(`\\${character} is out of place`));
  }
}
