/** Numbers and dates as other places spell them. A spelling is taken only where the whole file bears it out. */
import { MONTH_NAMES } from "../../../../runtime/time/names.js";

export interface Spelling {
  /** Where there is one, digits may also be grouped: 1.234,5 or 1,234.5. */
  readonly decimalMark?: "." | ",";
  /** Whether 01/02/2024 is in February. */
  readonly isDayFirst?: boolean;
}

const GROUPED = {
  ",": /^[+-]?(?:[1-9]\d{0,2}(?:[.\s]\d{3})+|\d*)(?:,\d+)?(?:e[+-]?\d+)?$/i,
  ".": /^[+-]?[1-9]\d{0,2}(?:[,\s]\d{3})+(?:\.\d+)?$/,
};

/** The text with a decimal point and no grouping, if it is a number in the spelling. If not, it is not made one. */
export function plainNumber(text: string, { decimalMark }: Spelling): string {
  if (decimalMark === undefined) return text;
  if (decimalMark === ".") return GROUPED["."].test(text) ? text.replace(/[,\s]/g, "") : text;
  return GROUPED[","].test(text) ? text.replace(/[.\s]/g, "").replace(",", ".") : text.replace(".", "?");
}

function monthNumber(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

/**
 * The text with its date put in the order year-month-day, for the grammar of casts to read and to judge. It is undefined
 * where the text has no date, or one that could be read in two ways.
 */
export function plainDate(text: string, { isDayFirst }: Spelling): string | undefined {
  if (/^[+-]?\d{4,}-\d/.test(text)) return text;
  const match = /^(\d{1,4}|[a-z]{3,9})([/.\- ]) ?(\d\d?|[a-z]{3,9})[/.\-, ] ?(\d{1,4})([ T].*)?$/i.exec(text);
  if (!match) return undefined;
  const [, first, mark, second, third, time = ""] = match;
  const [a, b] = [first, second].map((part) => (/^\d/.test(part) ? Number(part) : monthNumber(part)));
  if (/^\d{4}$/.test(first)) return `${first}-${b}-${third}${time}`;
  let dayLeads = isDayFirst;
  if (/^\D/.test(first)) dayLeads = false;
  // Only those who put the day first write it with points.
  else if (/^\D/.test(second) || a > 12 || a === b || mark === ".") dayLeads = true;
  else if (b > 12) dayLeads = false;
  if (dayLeads === undefined || third.length !== 4) return undefined;
  return dayLeads ? `${third}-${b}-${a}${time}` : `${third}-${a}-${b}${time}`;
}
