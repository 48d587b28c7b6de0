/** A Java regular expression that is ready to run, on either engine. */
import { fail, quoted } from "../errors.js";
import type { Divergence } from "./divergences.js";
import { mayBeEmpty, type ParsedRegex, subterms, unsupportedIn } from "./terms.js";

/** Where a match starts, and the text of each slot. */
export interface Match {
  readonly index: number;
  readonly 0: string;
  readonly [slot: number]: string | undefined;
}

/** `indexOf` is sure to be linear only for a short string. */
const LONGEST_LITERAL = 16;

function literalOf({ tree }: ParsedRegex): string | undefined {
  const terms = tree.kind === "sequence" ? subterms(tree) : [tree];
  if (terms.length === 0 || terms.length > LONGEST_LITERAL) return undefined;
  let literal = "";
  for (const term of terms) {
    if (term.kind !== "set" || term.set.length !== 1 || term.set[0][0] !== term.set[0][1]) return undefined;
    literal += String.fromCodePoint(term.set[0][0]);
  }
  return /\p{Cs}/u.test(literal) ? undefined : literal;
}

export abstract class Regex {
  readonly pattern: string;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly mayBeEmpty: boolean;
  /** The one short string that the pattern matches, if it is that simple. */
  readonly literal: string | undefined;
  /** A global expression of the host's, if that finds just the matches that Java does, and so can go through them alone. */
  readonly global: RegExp | undefined;

  constructor(
    parsed: ParsedRegex,
    private readonly slots: readonly number[],
    private readonly divergences: ReadonlyMap<number, Divergence>,
  ) {
    this.pattern = parsed.pattern;
    this.groupCount = parsed.groupCount;
    this.groupNames = parsed.groupNames;
    this.mayBeEmpty = mayBeEmpty(parsed.tree);
    this.literal = literalOf(parsed);
  }

  abstract test(text: string): boolean;

  /** As `find`, whatever the divergences. */
  abstract search(text: string, from: number): Match | null;

  /** The first match that starts at the offset or after it. */
  find(text: string, from: number): Match | null {
    const match = this.search(text, from);
    if (match && this.divergences.size > 0 && this.divergences.has(0))
      unsupportedIn(this.pattern, "finding the extent of a repetition that prefers to be empty");
    return match;
  }

  /** The group's text, which is empty where the group took no part. */
  group(match: Match, number: number): string {
    return this.capture(match, number) ?? "";
  }

  capture(match: Match, number: number): string | null {
    if (number < 0 || number > this.groupCount) {
      const reason = `${quoted(this.pattern)} has no group ${number}: its groups go from 0 to ${this.groupCount}.`;
      fail("INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX", reason);
    }
    const text = match[this.slots[number]];
    const divergence = this.divergences.size > 0 && this.divergences.get(number);
    if (divergence && (divergence === "always" || text === undefined))
      unsupportedIn(this.pattern, `reading group ${number}, where Java may keep the text of an earlier attempt`);
    return text ?? null;
  }
}
