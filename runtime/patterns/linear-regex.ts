/** Runs a Java regular expression in linear time, counting its work. Nothing else imports re2js. */
import { RE2JS } from "re2js";
import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { doubtsOf } from "./doubts.js";
import { hostRegExp, NativeRegex } from "./native-regex.js";
import { isOneWay } from "./one-way.js";
import { type Match, Regex } from "./regex.js";
import { parseRegex } from "./regex-parser.js";
import { RegexPrinter } from "./regex-printer.js";
import { type Parsed, someTerm, subterms, type Term } from "./terms.js";

/**
 * RE2's assertions are not Java's: its `$` knows no final line break. But its machine asks the input which of them
 * hold, as bits, so each of these stands in for one of the pattern's own assertions.
 */
// biome-ignore format: a table
const STAND_INS = [["(?m:^)", 1], ["(?m:$)", 2], ["\\z", 8], ["\\b", 16], ["\\B", 32]] as const;

const STEPS_TO_COMPILE = 5000;
const STEPS_PER_INSTRUCTION = 100;
const STEPS_TO_SEARCH = 20;
const STEPS_TO_ASSERT = 8;
/** The most instructions, and characters of source, in a program that is kept for later rows or given to the host. */
const SMALL = { weight: 500, source: 50_000 };
/** Up to this length of text, an attempt at each position on the host is quicker than one pass of re2js. */
const SHORT_TEXT = 128;

function refuse(pattern: string, cause: string): never {
  const reason = `The regular expression ${quoted(pattern)} cannot run in linear time, which maxSteps requires: ${cause}.`;
  fail("LIMIT_EXCEEDED", `${reason} Simplify it, or lift that with the option limits: { maxSteps: Infinity }.`);
}

/** About how many instructions the term takes, once its counts are unrolled. */
function sizeOf(term: Term): number {
  const size = subterms(term).reduce((sum, part) => sum + sizeOf(part), 1);
  return term.kind === "repeat" ? size * Math.max(1, term.max === Infinity ? term.min : term.max) : size;
}

/** Whether the host matches the term in one quick pass over it. A word boundary, with its Unicode classes, is slow. */
function isStraight(term: Term): boolean {
  return !someTerm(term, (part) => {
    if (part.kind === "anchor") return part.source.includes("\\p");
    return part.kind === "repeat" ? part.min < part.max : part.kind !== "set" && part.kind !== "sequence";
  });
}

class Re2Printer extends RegexPrinter {
  /** In JavaScript's syntax, in the order of their stand-ins. */
  readonly assertions: string[] = [];

  constructor(private readonly pattern: string) {
    super();
  }

  override print(term: Term): string {
    if (term.kind === "reference") refuse(this.pattern, "it has a back reference");
    if (term.kind === "atomic") refuse(this.pattern, "it has an atomic or possessive group");
    if (term.kind === "look" && !(term.body.kind === "choice" ? term.body.terms : [term.body]).every(isStraight))
      refuse(this.pattern, "it has a look-around that is more than a choice of fixed texts");
    if (term.kind !== "anchor" && term.kind !== "look") return super.print(term);
    const source = new RegexPrinter().print(term);
    if (!this.assertions.includes(source)) this.assertions.push(source);
    const standIn = STAND_INS[this.assertions.indexOf(source)];
    return standIn?.[0] ?? refuse(this.pattern, `it has over ${STAND_INS.length} different anchors and look-arounds`);
  }

  protected override character(code: number): string {
    return `\\x{${code.toString(16)}}`;
  }
}

/** The text as RE2's machine reads it. Positions count from 1, since at 0 the machine works out the assertions itself. */
class MeteredInput {
  constructor(
    private readonly text: string,
    private readonly assertions: readonly RegExp[],
    private readonly stepsPerCharacter: number,
  ) {}

  /** The code point and its width, packed. A search may read far past its match, so work is counted here. */
  step(position: number): number {
    spend(this.stepsPerCharacter);
    const code = this.text.codePointAt(position - 1);
    return code === undefined ? -1 << 3 : (code << 3) | (code > 0xffff ? 2 : 1);
  }

  context(position: number): number {
    let bits = 0;
    for (let i = 0; i < this.assertions.length; i++) {
      this.assertions[i].lastIndex = position - 1;
      if (this.assertions[i].test(this.text)) bits |= STAND_INS[i][1];
    }
    return bits;
  }

  endPos(): number {
    return this.text.length + 1;
  }

  canCheckPrefix(): boolean {
    return false;
  }
}

class LinearRegex extends Regex {
  readonly isSmall: boolean;
  /** The program's size, with the captures that each of its threads carries. */
  private readonly weight: number;
  /** For short texts, where the pattern cannot make the host backtrack. */
  private readonly native: Regex | undefined;
  private readonly program: RE2JS;
  private readonly assertions: readonly RegExp[];

  constructor(parsed: Parsed) {
    const { pattern, tree, groupCount } = parsed;
    const printer = new Re2Printer(pattern);
    const source = printer.print(tree);
    super(parsed, printer.slots, doubtsOf(parsed).groups);
    const size = sizeOf(tree);
    this.weight = Math.ceil(size * (1 + groupCount / 16)) + printer.assertions.length * STEPS_TO_ASSERT;
    // Compiling a long run of optional parts takes re2js quadratic time.
    spend(STEPS_TO_COMPILE * (1 + printer.assertions.length) + this.weight * (STEPS_PER_INSTRUCTION + size / 50));
    this.assertions = printer.assertions.map((assertion) => hostRegExp(assertion, "uy", pattern));
    try {
      this.program = RE2JS.compile(source);
    } catch {
      refuse(pattern, "it is too large, or its counts multiply to over 1000");
    }
    this.isSmall = this.weight <= SMALL.weight && source.length + printer.assertions.join().length <= SMALL.source;
    this.native = this.isSmall && isOneWay(tree) ? new NativeRegex(parsed) : undefined;
  }

  test(text: string): boolean {
    if (this.literal !== undefined) return text.includes(this.literal);
    return this.nativeFor(text.length)?.test(text) ?? this.run(text, 0, 0) !== null;
  }

  search(text: string, from: number): Match | null {
    const native = this.nativeFor(text.length - from);
    if (native) return native.search(text, from);
    const bounds = this.run(text, from, this.groupCount + 1);
    if (!bounds) return null;
    const texts: (string | undefined)[] = [];
    for (let i = 0; i < bounds.length; i += 2)
      texts.push(bounds[i] < 0 ? undefined : text.slice(bounds[i] - 1, bounds[i + 1] - 1));
    return Object.assign(texts as [string], { index: bounds[0] - 1 });
  }

  private nativeFor(length: number): Regex | undefined {
    if (!this.native || length > SHORT_TEXT) return undefined;
    spend(STEPS_TO_SEARCH + length * this.weight);
    return this.native;
  }

  /** Where each of the first groups starts and ends. */
  private run(text: string, from: number, groups: number): readonly number[] | null {
    spend(STEPS_TO_SEARCH);
    const input = new MeteredInput(text, this.assertions, this.weight);
    return this.program.re2().doExecuteNFA(input, from + 1, 0, 2 * groups);
  }
}

const cache = /* @__PURE__ */ new Map<string, LinearRegex>();

export function linearRegex(pattern: string): Regex {
  const regex = remember(cache, pattern, () => new LinearRegex(parseRegex(pattern)));
  if (!regex.isSmall) cache.delete(pattern);
  return regex;
}
