/** Runs a Java regular expression on the host's own engine, which backtracks as Java's does. */

import { fail, quoted } from "../errors.js";
import { MeteredCache } from "../metered-cache.js";
import { divergencesOf } from "./divergences.js";
import { type Match, Regex } from "./regex.js";
import { parseRegex } from "./regex-parser.js";
import { RegexPrinter } from "./regex-printer.js";
import type { ParsedRegex } from "./terms.js";

/** The host's expression for what a printer made of the pattern. */
export function hostRegExp(source: string, flags: string, pattern: string): RegExp {
  try {
    const regExp = new RegExp(source, flags);
    // An engine may compile, and so refuse, only at the first search of each width of string.
    for (const text of ["", "\u0100"]) regExp.test(text);
    return regExp;
  } catch {
    fail("LIMIT_EXCEEDED", `The regular expression ${quoted(pattern)} is too large for the JavaScript engine.`);
  }
}

export class NativeRegex extends Regex {
  override readonly global: RegExp | undefined;
  private readonly regExp: RegExp;

  constructor(parsed: ParsedRegex) {
    const { groups, references } = divergencesOf(parsed);
    const printer = new RegexPrinter(references);
    const source = printer.print(parsed.tree);
    super(parsed, printer.slots, groups);
    this.regExp = hostRegExp(source, "gu", parsed.pattern);
    this.global = this.mayBeEmpty || groups.has(0) ? undefined : this.regExp;
  }

  test(text: string): boolean {
    this.regExp.lastIndex = 0;
    return this.regExp.test(text);
  }

  search(text: string, from: number): Match | null {
    this.regExp.lastIndex = from;
    return this.regExp.exec(text);
  }
}

const cache = new MeteredCache<Regex>((pattern) => new NativeRegex(parseRegex(pattern)));

export function nativeRegex(pattern: string): Regex {
  return cache.get(pattern);
}
