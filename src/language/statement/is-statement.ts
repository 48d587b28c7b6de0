import { attempt } from "../../../runtime/attempt.js";
import type { StructType } from "../../../runtime/types.js";
import { type Settings, sameName } from "../settings.js";
import { parse } from "../syntax/parser.js";
import { Tokens } from "../syntax/tokens.js";
import { seesCommand, seesQuery } from "./keywords.js";

/**
 * Tells a statement from an expression, where either may be given. The first word decides, unless it is also a column's
 * name and the text is an expression, as `values[0]` or `from AS sender` may be.
 */
export function isStatement(text: string, schema: StructType, settings: Settings): boolean {
  const tokens = new Tokens(text, "The expression");
  // Many commands start with a word that is the name of a function too, such as replace.
  if (!seesQuery(tokens) && !(seesCommand(tokens) && tokens.isName(1))) return false;
  const isColumn = schema.fields.some(({ name }) => sameName(name, tokens.peek().text, settings));
  return !isColumn || attempt(["PARSE_SYNTAX_ERROR"], parse, text) === null;
}
