/** The options of the CSV functions. As in Spark, each function checks them all, whichever of them it uses. */

import { encodeText } from "../../text/charsets.js";
import { parseJavaInteger } from "../bare-text.js";
import {
  checkFileOptions,
  checkOptions,
  flagOption,
  invalidOption,
  type RecordOptions,
  textOption,
} from "../options.js";

export interface CsvSyntax {
  readonly delimiter: string;
  readonly quote: string;
  /** Within quotes, this stands before a quote that is part of the value. */
  readonly escape: string;
  /** Within quotes, this stands before an `escape` that is part of the value. */
  readonly escapeOfEscape: string;
  /** A line that starts with this holds no record. */
  readonly comment: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  /** What a quote means where it is neither escaped nor at the end of its value, by Spark's name for the rule. */
  readonly unescapedQuote: string;
  readonly maxColumns: number;
  /** It is -1 where there is no bound. */
  readonly maxCharsPerColumn: number;
}

/** What Spark puts in the place of a character that an empty option has turned off. */
export const NO_CHARACTER = "\0";

const DELIMITER_ESCAPES: Readonly<Record<string, string>> = { t: "\t", r: "\r", b: "\b", f: "\f" };

function delimiterOf(options: RecordOptions): string {
  const text = textOption(options, "sep") ?? textOption(options, "delimiter") ?? ",";
  if (!/^(?:[^\\]|\\[trbf"'\\])+$/.test(text)) {
    const expected = String.raw`some text in which a backslash starts \t, \r, \b, \f, \", \' or \\`;
    invalidOption("sep", expected, text, "INVALID_DELIMITER_VALUE");
  }
  return text.replace(/\\(.)/g, (_, letter) => DELIMITER_ESCAPES[letter] ?? letter);
}

function characterOption(options: RecordOptions, name: string, fallback: string): string {
  checkOptions(options, name, /^.?$/s, "one character", "OPTION_VALUE_EXCEEDS_ONE_CHARACTER");
  return (textOption(options, name) ?? fallback) || NO_CHARACTER;
}

function integerOption(options: RecordOptions, name: string, fallback: number): number {
  const text = textOption(options, name) ?? String(fallback);
  return (parseJavaInteger(text, 32) as number | undefined) ?? invalidOption(name, "an integer", text);
}

const FLAGS = "header inferSchema enforceSchema columnPruning preferDate escapeQuotes quoteAll";
const UNESCAPED_QUOTE = /^((STOP_AT|BACK_TO)_DELIMITER|STOP_AT_CLOSING_QUOTE|SKIP_VALUE|RAISE_ERROR)$/i;

function checkCsvOptions(options: RecordOptions): void {
  checkFileOptions(options);
  checkOptions(options, FLAGS, /^(true|false)$/i, "true or false");
  checkOptions(options, "enableDateTimeParsingFallback", /^(true|false)$/iu, "true or false");
  checkOptions(options, "unescapedQuoteHandling", UNESCAPED_QUOTE, "a rule such as STOP_AT_DELIMITER");
  // Spark lets anything pass that has three characters or only letters.
  checkOptions(options, "extension", /^(.{3}|\p{L}*)$/su, "three letters");
  // This fails for a name that is no character set.
  encodeText("", textOption(options, "encoding") ?? textOption(options, "charset") ?? "utf-8");
}

/** Some defaults differ between reading and writing. */
export function csvSyntaxOf(options: RecordOptions, isWriting: boolean): CsvSyntax {
  checkCsvOptions(options);
  const bufferSize = integerOption(options, "inputBufferSize", 1);
  if (bufferSize < 1 && !isWriting) invalidOption("inputBufferSize", "positive", String(bufferSize));
  const quote = characterOption(options, "quote", '"');
  const escapeMark = characterOption(options, "escape", "\\");
  const comment = characterOption(options, "comment", "");
  return {
    delimiter: delimiterOf(options),
    quote,
    escape: escapeMark,
    escapeOfEscape: characterOption(options, "charToEscapeQuoteEscaping", escapeMark === quote ? "" : escapeMark),
    comment: isWriting && comment === NO_CHARACTER ? "#" : comment,
    trimsStart: flagOption(options, "ignoreLeadingWhiteSpace", isWriting),
    trimsEnd: flagOption(options, "ignoreTrailingWhiteSpace", isWriting),
    unescapedQuote: textOption(options, "unescapedQuoteHandling")?.toUpperCase() ?? "STOP_AT_DELIMITER",
    maxColumns: integerOption(options, "maxColumns", 20_480),
    maxCharsPerColumn: integerOption(options, "maxCharsPerColumn", -1),
  };
}
