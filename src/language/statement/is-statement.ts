import { attempt } from "../../../runtime/attempt.js";
import type { Span } from "../../../runtime/errors.js";
import { type Settings, sameName } from "../settings.js";
import { parse } from "../syntax/parser.js";
import { Tokens } from "../syntax/tokens.js";
import { seesCommand, seesQuery } from "./keywords.js";

/**
 * Tells a statement from an expression, where either may be given. The first word decides, unless it is also a column's
 * name and the text is an expression, as `values[0]` or `from AS sender` may be.
 */
export function isStatement(source: Span, columns: readonly string[], settings: Settings): boolean {
  const tokens = attempt(["PARSE_SYNTAX_ERROR"], () => new Tokens(source, "The expression", 2));
  if (!tokens) return false;
  // Many commands start with a word that is the name of a function too, such as replace.
  const isCommand = seesCommand(tokens) && tokens.isName(1);
  if (!seesQuery(tokens) && !isCommand) return false;
  const isColumn = columns.some((name) => sameName(name, tokens.peek().text, settings));
  return !isColumn || attempt(["PARSE_SYNTAX_ERROR", "UNSUPPORTED"], parse, source) === null;
}
