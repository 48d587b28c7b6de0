/** The grammar of UNPIVOT. */

import type { Unpivot } from "../plan/plan.js";
import { nameOf, pathSyntax, type Syntax } from "../syntax/syntax.js";
import type { Tokens } from "../syntax/tokens.js";

/** One item, or several in brackets. */
function oneOrSeveral<T>(tokens: Tokens, item: () => T): T[] {
  return tokens.sees("(") ? tokens.inBrackets(() => tokens.list(item)) : [item()];
}

function parseColumn(tokens: Tokens): Syntax {
  const first = tokens.peek();
  const path = tokens.path();
  return pathSyntax(path, tokens.spanFrom(first));
}

function parseGroup(tokens: Tokens): Unpivot["groups"][number] {
  const columns = oneOrSeveral(tokens, () => parseColumn(tokens));
  const hasAlias = tokens.accept("as") || tokens.isName();
  return { columns, name: hasAlias ? tokens.name() : columns.map(nameOf).join("_") };
}

/** The clause, if it comes next. */
export function parseUnpivot(tokens: Tokens): Unpivot | undefined {
  const first = tokens.peek();
  if (!tokens.accept("unpivot")) return undefined;
  const includesNulls = !tokens.accept("exclude", "nulls") && tokens.accept("include", "nulls");
  tokens.expect("(");
  const valueColumns = oneOrSeveral(tokens, () => tokens.name());
  tokens.expect("for");
  const nameColumn = tokens.name();
  tokens.expect("in");
  const groups = tokens.inBrackets(() => tokens.list(() => parseGroup(tokens)));
  tokens.expect(")");
  return { kind: "unpivot", nameColumn, valueColumns, groups, includesNulls, span: tokens.spanFrom(first) };
}
