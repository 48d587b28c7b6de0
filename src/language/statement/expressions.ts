import type { Functions } from "../functions/functions.js";
import { refuseCall } from "../syntax/engine-only.js";
import { Parser } from "../syntax/parser.js";
import type { SyntaxOf } from "../syntax/syntax.js";
import type { Token, Tokens } from "../syntax/tokens.js";
import { seesItemAlias, seesPipe } from "./keywords.js";

/** The parser of the expressions within a statement, where a clause or a pipe can end one. */
export class ExpressionParser extends Parser {
  constructor(
    tokens: Tokens,
    private readonly functions: Functions,
  ) {
    super(tokens);
  }

  protected override seesAlias(): boolean {
    return seesItemAlias(this.tokens);
  }

  protected override operator(): string[] {
    return seesPipe(this.tokens) ? [] : super.operator();
  }

  /** An aggregate is refused as soon as it is met, so before any table is opened, and whatever stands in its brackets. */
  override functionCall(first: Token, name: string, namespace?: readonly string[]): SyntaxOf<"call"> {
    const kind = this.functions.unsupported({ name, namespace });
    if ((kind === "aggregate" || kind === "window") && this.tokens.accept("(")) refuseCall(this.tokens, first, kind);
    return super.functionCall(first, name, namespace);
  }
}
