/** Parses the syntax of `java.util.regex.Pattern`. */
import { anchorFor } from "./anchors.js";
import { type CharSet, complement } from "./char-sets.js";
import { RegexScanner } from "./regex-scanner.js";
import { type LookSign, mayBeEmpty, type ParsedRegex, type Term, unsupportedIn } from "./terms.js";

const NOTHING: Term = { kind: "sequence", terms: [] };
const LARGEST_COUNT = 2 ** 31 - 1;
// biome-ignore format: a table
const TERMINATORS: CharSet = [[10, 10], [13, 13], [0x85, 0x85], [0x2028, 0x2029]];

function joined(kind: "sequence" | "choice", terms: readonly Term[]): Term {
  return terms.length === 1 ? terms[0] : { kind, terms };
}

function repeated(body: Term, min: number, max: number, mode: string | undefined): Term {
  const isLazy = mode === "?";
  let term: Term = { kind: "repeat", body, min, max, isLazy };
  // JavaScript's `?` passes over an empty match of its body, which Java's accepts.
  if (min === 0 && max === 1 && mayBeEmpty(body)) term = joined("choice", isLazy ? [NOTHING, body] : [body, NOTHING]);
  if (mode !== "+") return term;
  // A run that gives nothing back is one that stops only where it must.
  if (body.kind === "set" && max === Infinity) return joined("sequence", [term, { kind: "look", sign: "!", body }]);
  // Java gives back nothing within each turn either.
  return { kind: "atomic", body: term.kind === "repeat" ? { ...term, body: { kind: "atomic", body } } : term };
}

class RegexParser extends RegexScanner {
  groupCount = 0;
  readonly groupNames = new Map<string, number>();

  choice(): Term {
    const options: Term[][] = [[]];
    while (!this.take(/(?=\))|$/y)) {
      if (this.take(/\|/y)) options.push([]);
      else if (!this.takeFlags(/\(\?([a-zU]*)(?:-([a-zU]*))?\)/y))
        options[options.length - 1].push(this.quantified(this.atom()));
    }
    return joined(
      "choice",
      options.map((terms) => joined("sequence", terms)),
    );
  }

  private takeFlags(token: RegExp): boolean {
    const [whole, on = "", off = ""] = this.take(token) ?? [];
    if (/[^idmsuxUc]/.test(on + off)) this.invalid(`${whole} has an unknown flag`);
    if (on.includes("c")) unsupportedIn(this.pattern, "canonical equivalence");
    const [added, removed] = [on, off].map((flags) => flags.replace("U", "Uu"));
    if (whole === undefined) return false;
    const flags = [...new Set(this.flags + added)];
    this.flags = flags.filter((flag) => !removed.includes(flag)).join("");
    return true;
  }

  private quantified(body: Term): Term {
    const [symbol, least, comma, most] = this.take(/[?*+]|\{(\d+)(,(\d*))?\}|\{/y) ?? [];
    if (!symbol) return body;
    if (symbol === "{") this.invalid("a { does not start a count such as {2,5}");
    const min = least ? Number(least) : Number(symbol === "+");
    let max = Number(most || Infinity);
    if (symbol === "?") max = 1;
    else if (least && !comma) max = min;
    if (max < min || Number(most || min) > LARGEST_COUNT) this.invalid(`the count ${symbol} is out of range`);
    return repeated(body, min, max, this.take(/[?+]/y)?.[0]);
  }

  private atom(): Term {
    if (this.take(/(?=\()/y)) return this.nested(() => this.group());
    if (this.take(/[?*+]/y)) this.invalid("a ?, * or + has nothing to repeat");
    if (this.take(/(?=\{)/y)) return NOTHING;
    if (this.take(/\./y)) {
      const terminators = this.has("d") ? TERMINATORS.slice(0, 1) : TERMINATORS;
      return { kind: "set", set: complement(this.has("s") ? [] : terminators) };
    }
    const lacking = this.take(/\\(?:[GX]|b\{g\})/y);
    if (lacking) unsupportedIn(this.pattern, lacking[0]);
    const anchor = this.take(/[$^]|\\[AZzbB]/y);
    if (anchor) return { kind: "anchor", source: anchorFor(anchor[0].slice(-1), this.flags) as string };
    if (this.take(/\\R/y)) return parseRegex("\\r\\n|[\\n-\\r\\x85\\u2028\\u2029]").tree;
    return this.reference() ?? { kind: "set", set: this.set() };
  }

  private reference(): Term | undefined {
    const [, digit, name] = this.take(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (!digit && !name) return undefined;
    let number = digit ? Number(digit) : (this.groupNames.get(name) ?? this.invalid(`no group is named ${name}`));
    // Further digits belong to the number as long as there is such a group.
    while (digit && number * 10 <= this.groupCount) {
      const greatestDigit = Math.min(9, this.groupCount - number * 10);
      const next = this.takeAdjacent(new RegExp(`[0-${greatestDigit}]`, "y"));
      if (!next) break;
      number = number * 10 + Number(next[0]);
    }
    if (this.has("i")) unsupportedIn(this.pattern, "a back reference that ignores case");
    return { kind: "reference", number };
  }

  private group(): Term {
    const outerFlags = this.flags;
    const wrap = this.groupOpening();
    const body = this.choice();
    if (!this.take(/\)/y)) this.invalid("a ( is not closed");
    this.flags = outerFlags;
    return wrap(body);
  }

  /** Reads how a group opens, and gives what makes the group of its body. */
  private groupOpening(): (body: Term) => Term {
    if (this.takeFlags(/\(\?([a-zU]*)(?:-([a-zU]*))?:/y)) return (body) => body;
    const [, sign, name] =
      this.take(/\((?:\?(>|<?[=!])|\?<([A-Za-z][A-Za-z\d]*)>|(?!\?))/y) ?? this.invalid("a (? starts no kind of group");
    if (sign === ">") return (body) => ({ kind: "atomic", body });
    if (sign) return (body) => ({ kind: "look", sign: sign as LookSign, body });
    const number = ++this.groupCount;
    if (this.groupNames.has(name)) this.invalid(`two groups are named ${name}`);
    if (name) this.groupNames.set(name, number);
    return (body) => ({ kind: "group", number, body });
  }
}

export function parseRegex(pattern: string): ParsedRegex {
  const parser = new RegexParser(pattern);
  const tree = parser.choice();
  if (parser.take(/\)/y)) parser.invalid("a ) closes nothing");
  return { pattern, tree, groupCount: parser.groupCount, groupNames: parser.groupNames };
}
