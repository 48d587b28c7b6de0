import type { Node } from "../../../codegen/tree/nodes.js";
import { FiresteelError, fail, isOfClass } from "../../../runtime/errors.js";
import { formatType, isText } from "../../../runtime/types.js";
import { constantValue } from "../operations/constants.js";
import { type Language, Resolver } from "../resolve/resolver.js";
import type { Syntax } from "../syntax/syntax.js";
import { Tokens, wholeText } from "../syntax/tokens.js";

/** The text is resolved before any table is known, so a column in it is a name that means nothing. */
function withoutColumns(resolve: () => Node): Node {
  try {
    return resolve();
  } catch (error) {
    if (!(error instanceof FiresteelError) || !isOfClass(error.code, ["UNRESOLVED_COLUMN"])) throw error;
    const reason = "IDENTIFIER takes a constant, and no variable has this name.";
    return fail("NOT_A_CONSTANT_STRING.NOT_CONSTANT", reason, error.span);
  }
}

/** The name that `IDENTIFIER(text)` stands for. The text can only ever be a name, and never other SQL. */
export function identifiedBy(text: Syntax, language: Language): string[] {
  const { span } = text;
  const resolver = new Resolver(language);
  const node = withoutColumns(() => resolver.resolve(text, resolver.scopeOf([])));
  if (!isText(node.type))
    fail("NOT_A_CONSTANT_STRING.WRONG_TYPE", `IDENTIFIER takes a STRING, and this is ${formatType(node.type)}.`, span);
  const name = constantValue(node, language.settings);
  if (name === undefined) fail("NOT_A_CONSTANT_STRING.NOT_CONSTANT", "IDENTIFIER takes a constant.", span);
  if (name === null) fail("NOT_A_CONSTANT_STRING.NULL", "IDENTIFIER cannot take NULL.", span);
  const tokens = new Tokens({ ...wholeText(name as string, "The name"), usedAt: span }, "The name");
  const path = tokens.path();
  tokens.expectEnd();
  return path;
}
