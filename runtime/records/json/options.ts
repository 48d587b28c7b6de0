import { type Leniencies, READER_LENIENCIES } from "../../json/parse.js";
import { flagOption, type RecordOptions } from "../options.js";

export function lenienciesOf(options: RecordOptions): Required<Leniencies> {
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
