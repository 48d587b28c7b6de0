import type { Match, Regex } from "./regex.js";

function isWithinPair(text: string, offset: number): boolean {
  return offset > 0 && (text.codePointAt(offset - 1) as number) > 0xffff;
}

/** The matches in a text, one after another. */
export class Matches {
  private from = 0;
  /** The text with the first half of each surrogate pair blanked, so that an engine can start at the second. */
  private halves: string | undefined;

  constructor(
    private readonly text: string,
    private readonly regex: Regex,
  ) {}

  next(): Match | null {
    const { text, regex } = this;
    if (this.from > text.length) return null;
    // After an empty match Java moves on by one UTF-16 unit, and may find another in the middle of a character.
    if (regex.mayBeEmpty && isWithinPair(text, this.from)) {
      this.halves ??= text.replace(/[\ud800-\udbff]/g, "\ufffd");
      const middle = this.from++;
      const match = regex.find(this.halves, middle);
      if (match?.index === middle && match[0] === "") return match;
    }
    const match = regex.find(text, this.from);
    if (match) this.from = match.index + (match[0].length || 1);
    return match;
  }

  /** Text that was cut at the matches, as Spark stores it: half a character becomes `?`. */
  mended(text: string): string {
    return this.regex.mayBeEmpty ? text.replace(/\p{Cs}/gu, "?") : text;
  }
}
