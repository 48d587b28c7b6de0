/** Types are inferred as Spark infers them, even where the type loses some of a value's text. This notices where it does. */

import { quoted } from "../../../runtime/errors.js";
import { parseNumeral } from "../../../runtime/numbers/decimals.js";
import { type DataType, formatType, isNumeric } from "../../../runtime/types.js";
import { printPath } from "../../language/syntax/print.js";
import { EXACT_DIGITS } from "./exact-digits.js";

export interface Loss {
  /** The column's name, and those of any fields down to the value. */
  readonly column: string;
  readonly warning: string;
}

/** Printing a DOUBLE takes as long as all the rest of reading it, so not every one is printed. */
const MOST_TRIALS = 1000;
/** A fraction with no more digits than the 17 that a program may print for a DOUBLE. */
const LIKE_PRINTED_DOUBLE = /^-?(?:0\.0*\d{1,17}|[1-9](?=\d*\.)[\d.]{1,17})(?![\d.])/;

/** Whether the number, once it is a DOUBLE, prints with other digits. */
function losesDigits(text: string): boolean {
  const printed = String(Number(text));
  if (printed === text) return false;
  const digitsOf = (number: string): string | undefined => parseNumeral(number)?.digits.replace(/0+$/, "");
  return digitsOf(text) !== digitsOf(printed);
}

/** Looks at the numbers of one column, until it has met a loss. */
export class ColumnWatch {
  hasReported = false;
  /** How many long numbers have been printed and compared with their text. */
  private trials = 0;

  constructor(
    private readonly column: string,
    private readonly type: DataType,
    private readonly losses: Loss[],
  ) {}

  /** The text is a number with a decimal point, if any, and no grouping. */
  check(text: string): void {
    if (this.hasReported) return;
    // If that many long numbers lost nothing, the column was printed from doubles, and more such numbers are trusted.
    if (this.trials >= MOST_TRIALS && LIKE_PRINTED_DOUBLE.test(text)) return;
    if (/^[+-]?0\d/.test(text)) this.report(`drops the leading zeros of ${quoted(text)}`, "STRING");
    else if (this.type.kind === "double" && (text.length > EXACT_DIGITS || /e/i.test(text))) {
      this.trials++;
      if (losesDigits(text)) this.report(`cannot hold all the digits of ${quoted(text)}`, "a DECIMAL or STRING");
    }
  }

  private report(effect: string, remedy: string): void {
    const { column, type } = this;
    const warning = `${column} is inferred as ${formatType(type)}, which ${effect}. To keep them, make it ${remedy} with --schema.`;
    this.losses.push({ column, warning });
    this.hasReported = true;
  }
}

export class LossyGuesses {
  private readonly watches = new Map<string, ColumnWatch>();
  private readonly repeated = new Set<string>();
  private readonly losses: Loss[] = [];

  /** The watch on the column or the field at this path, if it holds numbers. */
  watch(path: readonly string[], type: DataType): ColumnWatch | undefined {
    if (!isNumeric(type)) return undefined;
    const column = printPath(path);
    const watch = this.watches.get(column) ?? new ColumnWatch(column, type, this.losses);
    this.watches.set(column, watch);
    return watch;
  }

  /** Notes that an object of JSON has the key at this path more than once, so that only its last value is read. */
  noteRepeat(path: readonly string[]): void {
    const column = printPath(path);
    if (this.repeated.has(column)) return;
    this.repeated.add(column);
    const warning = `An object has the key ${column} more than once, and only the last value is read. To keep both, rename one.`;
    this.losses.push({ column, warning });
  }

  /** The losses that have been met since the last call. */
  take(): Loss[] {
    return this.losses.splice(0);
  }
}
