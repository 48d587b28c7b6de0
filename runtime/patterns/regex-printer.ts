/** Writes a tree in JavaScript's syntax, for the flag `u`. */
import { checkSize, spend } from "../limits.js";
import type { CharSet } from "./char-sets.js";
import type { Term } from "./terms.js";

const STEPS_PER_RANGE = 20;

export class RegexPrinter {
  /** For each of the pattern's groups, the number that it has in the source, where atomic groups take numbers too. */
  readonly slots = [0];
  private groupCount = 0;
  private rangeCount = 0;

  constructor(private readonly unsetReferences?: ReadonlySet<Term>) {}

  print(term: Term): string {
    switch (term.kind) {
      case "set":
        return this.set(term.set);
      case "anchor":
        return term.source;
      case "sequence":
        return term.terms.map((part) => this.print(part)).join("");
      case "choice": {
        const options = term.terms.map((option) => this.print(option));
        return `(?:${options.join("|")})`;
      }
      case "group":
        this.slots[term.number] = ++this.groupCount;
        return `(${this.print(term.body)})`;
      case "atomic": {
        // Nothing backtracks into a look-ahead.
        const slot = ++this.groupCount;
        return `(?=(${this.print(term.body)}))(?:\\${slot})`;
      }
      case "look":
        return `(?${term.sign}${this.print(term.body)})`;
      case "reference": {
        const source = `(?:\\${this.slots[term.number]})`;
        // Of a group that is never empty, only an unset one matches at the end of the text.
        return this.unsetReferences?.has(term) ? `${source}(?![^]*$${source})` : source;
      }
      case "repeat": {
        const max = term.max === Infinity ? "" : term.max;
        const mode = term.isLazy ? "?" : "";
        return `(?:${this.print(term.body)}){${term.min},${max}}${mode}`;
      }
    }
  }

  private character(code: number): string {
    return `\\u{${code.toString(16)}}`;
  }

  private set(set: CharSet): string {
    spend(set.length * STEPS_PER_RANGE);
    this.rangeCount += set.length;
    checkSize(this.rangeCount);
    if (set.length === 0) return "[^\\s\\S]";
    if (set.length === 1 && set[0][0] === set[0][1]) return this.character(set[0][0]);
    const ranges = set.map(([first, last]) => `${this.character(first)}-${this.character(last)}`);
    return `[${ranges.join("")}]`;
  }
}
