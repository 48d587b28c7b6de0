/** Runs a Java regular expression in linear time, counting its work. */

import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { MeteredCache } from "../metered-cache.js";
import { type Assertion, Automaton } from "./automaton.js";
import { divergencesOf } from "./divergences.js";
import { hostRegExp, NativeRegex } from "./native-regex.js";
import { isOneWay } from "./one-way.js";
import { type Match, Regex } from "./regex.js";
import { parseRegex } from "./regex-parser.js";
import { RegexPrinter } from "./regex-printer.js";
import { type ParsedRegex, someTerm, subterms, type Term } from "./terms.js";

const STEPS_TO_COMPILE = 5000;
const STEPS_PER_STATE = 50;
const STEPS_TO_SEARCH = 20;
const STEPS_TO_ASSERT = 8;
/** The most states, and characters of source, in a pattern that is kept for later rows or given to the host. */
const SMALL = { weight: 500, source: 50_000 };
/** Up to this length of text, an attempt at each position on the host is quicker than one pass of the automaton. */
const SHORT_TEXT = 128;

function refuse(pattern: string, cause: string): never {
  const reason = `The regular expression ${quoted(pattern)} cannot run in linear time, which maxSteps requires: ${cause}.`;
  fail("LIMIT_EXCEEDED", `${reason} Simplify it, or lift that with the option limits: { maxSteps: Infinity }.`);
}

/** About how many states the term takes, once its counts are unrolled. */
function sizeOf(term: Term): number {
  const size = subterms(term).reduce((sum, part) => sum + sizeOf(part), 1);
  if (term.kind !== "repeat") return size;
  const copies = term.max === Infinity ? term.min : term.max;
  return size * Math.max(1, copies);
}

/** Whether the host matches the term in one quick pass over it. A word boundary, with its Unicode classes, is slow. */
function isStraight(term: Term): boolean {
  return !someTerm(term, (part) => {
    if (part.kind === "anchor") return part.source.includes("\\p");
    if (part.kind === "repeat") return part.min < part.max;
    return part.kind !== "set" && part.kind !== "sequence";
  });
}

/** The host tests an anchor or a look-around, each in time that does not depend on the text. */
function assertionsIn(pattern: string): (term: Term) => Assertion {
  const regExps = new Map<string, RegExp>();
  return (term) => {
    if (term.kind === "reference") refuse(pattern, "it has a back reference");
    if (term.kind === "atomic") refuse(pattern, "it has an atomic or possessive group");
    if (term.kind === "look") {
      const options = term.body.kind === "choice" ? term.body.terms : [term.body];
      if (!options.every(isStraight)) refuse(pattern, "it has a look-around that is more than a choice of fixed texts");
    }
    const source = new RegexPrinter().print(term);
    if (!regExps.has(source)) spend(STEPS_TO_COMPILE);
    const regExp = regExps.get(source) ?? hostRegExp(source, "uy", pattern);
    regExps.set(source, regExp);
    const steps = STEPS_TO_ASSERT + sizeOf(term);
    return (text, at) => {
      spend(steps);
      regExp.lastIndex = at;
      return regExp.test(text);
    };
  };
}

class LinearRegex extends Regex {
  readonly isSmall: boolean;
  /** The most steps for one character: the number of states, with the captures that each thread carries. */
  private readonly weight: number;
  /** For short texts, where the pattern cannot make the host backtrack. */
  private readonly native: Regex | undefined;
  private readonly automaton: Automaton;

  constructor(parsed: ParsedRegex) {
    const { pattern, tree, groupCount } = parsed;
    const printer = new RegexPrinter();
    const source = printer.print(tree);
    super(parsed, printer.slots, divergencesOf(parsed).groups);
    const size = sizeOf(tree);
    spend(STEPS_TO_COMPILE + size * STEPS_PER_STATE);
    checkSize(size);
    this.automaton = new Automaton(tree, assertionsIn(pattern));
    const hasAssertion = someTerm(tree, ({ kind }) => kind === "anchor" || kind === "look");
    const assertionSteps = hasAssertion ? STEPS_TO_ASSERT : 0;
    this.weight = Math.ceil(size * (1 + groupCount / 16)) + assertionSteps;
    this.isSmall = this.weight <= SMALL.weight && source.length <= SMALL.source;
    this.native = this.isSmall && isOneWay(tree) ? new NativeRegex(parsed) : undefined;
  }

  test(text: string): boolean {
    if (this.literal !== undefined) return text.includes(this.literal);
    const native = this.nativeFor(text.length);
    return native ? native.test(text) : this.run(text, 0, 0) !== null;
  }

  search(text: string, from: number): Match | null {
    const native = this.nativeFor(text.length - from);
    if (native) return native.search(text, from);
    const bounds = this.run(text, from, this.groupCount + 1);
    if (!bounds) return null;
    const texts: (string | undefined)[] = [];
    for (let i = 0; i < bounds.length; i += 2)
      texts.push(bounds[i] < 0 ? undefined : text.slice(bounds[i], bounds[i + 1]));
    return Object.assign(texts as [string], { index: bounds[0] });
  }

  private nativeFor(length: number): Regex | undefined {
    if (!this.native || length > SHORT_TEXT) return undefined;
    spend(STEPS_TO_SEARCH + length * this.weight);
    return this.native;
  }

  /** Where each of the first groups starts and ends. */
  private run(text: string, from: number, groups: number): readonly number[] | null {
    spend(STEPS_TO_SEARCH);
    return this.automaton.run(text, from, groups);
  }
}

const cache = new MeteredCache((pattern) => new LinearRegex(parseRegex(pattern)));

export function linearRegex(pattern: string): Regex {
  const regex = cache.get(pattern);
  if (!regex.isSmall) cache.forget(pattern);
  return regex;
}
