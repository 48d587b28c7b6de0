import type { RecordSyntax } from "./records.js";
import type { Spelling } from "./spelling.js";

/** Gathers what the fields of a file say of its spelling. */
export class SpellingSurvey {
  private readonly sought = new Map<string, { readonly marks: string; readonly pattern: RegExp }>();
  private readonly seen = new Set<string>();

  constructor(syntax: RecordSyntax, hasDates: boolean) {
    const delimiterCode = syntax.delimiter.charCodeAt(0).toString(16).padStart(4, "0");
    const inField = `[^\\u${delimiterCode}\\r\\n]`;
    const start = `(?<!${inField})`;
    const end = `(?!${inField})`;
    // A field can have the form only if it has one of the marks, which are much quicker to look for.
    const seek = (name: string, marks: string, form: string) =>
      this.sought.set(name, { marks, pattern: new RegExp(`${start}[ "]*${form}`, "i") });
    const number = (digits: string): string => `[+-]?${digits}(?:e[+-]?\\d+)?[ "]*${end}`;
    // 1,234 may be a whole number, except among semicolons, which are there to leave the comma free.
    const unlessGrouped = (mark: string): string => `(?![1-9]\\d{0,2}${mark}\\d{3}(?![\\de]))`;
    if (syntax.delimiter !== ",") {
      const commaGuard = syntax.delimiter === ";" ? "" : unlessGrouped(",");
      seek("comma", ",", number(`${commaGuard}\\d+(?:[. \\xa0\\u202f]\\d{3})*,\\d+`));
      seek("point", ".", number(`${unlessGrouped("\\.")}\\d+(?:,\\d{3})*\\.\\d+`));
    }
    const pastTwelve = "(?:1[3-9]|2\\d|3[01])";
    if (hasDates) {
      seek("day first", "/-", `${pastTwelve}[/-]\\d\\d?[/-]\\d{4}`);
      seek("month first", "/-", `\\d\\d?[/-]${pastTwelve}[/-]\\d{4}`);
    }
  }

  add(block: Buffer): void {
    let text: string | undefined;
    for (const [name, { marks, pattern }] of this.sought) {
      if (this.seen.has(name) || ![...marks].some((mark) => block.includes(mark))) continue;
      text ??= block.toString();
      if (pattern.test(text)) this.seen.add(name);
    }
  }

  get spelling(): Spelling {
    const [comma, point, day, month] = ["comma", "point", "day first", "month first"].map((name) =>
      this.seen.has(name),
    );
    return { decimalMark: comma && !point ? "," : undefined, isDayFirst: day === month ? undefined : day };
  }
}
