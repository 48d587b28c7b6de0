import { fail, quoted } from "../errors.js";
import { type Leniencies, READER_LENIENCIES } from "./parse.js";

/** The options of a JSON function, by their names in lower case. As in Spark, a name that means nothing is ignored. */
export type JsonOptions = ReadonlyMap<string, string>;

export function textOption(options: JsonOptions, name: string): string | undefined {
  return options.get(name.toLowerCase());
}

export function flagOption(options: JsonOptions, name: string, fallback = false): boolean {
  const text = textOption(options, name) ?? String(fallback);
  if (!/^(true|false)$/i.test(text)) {
    fail("INVALID_OPTION_VALUE", `The option ${name} must be true or false, not ${quoted(text)}.`);
  }
  return text.toLowerCase() === "true";
}

export function lenienciesOf(options: JsonOptions): Required<Leniencies> {
  const allows = (name: keyof Leniencies): boolean => flagOption(options, name, READER_LENIENCIES[name]);
  return {
    allowSingleQuotes: allows("allowSingleQuotes"),
    allowNonNumericNumbers: allows("allowNonNumericNumbers"),
    allowUnquotedControlChars: allows("allowUnquotedControlChars"),
    allowUnquotedFieldNames: allows("allowUnquotedFieldNames"),
    allowNumericLeadingZeros: allows("allowNumericLeadingZeros"),
    allowBackslashEscapingAnyCharacter: allows("allowBackslashEscapingAnyCharacter"),
    allowComments: allows("allowComments"),
  };
}
