import type { Tokens } from "./tokens.js";

/** The name after COLLATE, as Spark spells it. */
export function parseCollation(tokens: Tokens): string {
  return tokens.unsupported("collations", tokens.peek());
}
