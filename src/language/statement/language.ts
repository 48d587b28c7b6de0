/** What the parser of queries must be told of a text's names. */

import type { Span } from "../../../runtime/errors.js";
import type { Plan, TableName } from "../plan/plan.js";
import type { Language } from "../resolve/resolver.js";
import type { Syntax, SyntaxOf } from "../syntax/syntax.js";

/** How long and how deeply nested a text would be, with all that it uses written out. */
export interface Extent {
  readonly length: number;
  readonly depth: number;
}

export interface Parsed<Body> extends Extent {
  readonly body: Body;
}

/** The names that a script has defined. Each method fails if the definition cannot be used. */
export interface DefinedNames {
  /** The length of the host's own definitions, which is not counted against the text that uses them. */
  readonly freeLength: number;
  /** A view, or else a scan. */
  table(name: TableName): Parsed<Plan>;
  /** It is undefined unless the call is of a defined function that makes a table. */
  tableCall(call: SyntaxOf<"call">): Parsed<Plan> | undefined;
  /** It is undefined unless the call is of a defined function that gives a value. */
  scalarCall(call: SyntaxOf<"call">): Extent | undefined;
}

export interface QueryLanguage extends Language {
  readonly defined?: DefinedNames;
  /** Gives the name that `IDENTIFIER(text)` stands for. By default the text is resolved in this language. */
  readonly identify?: (text: Syntax) => readonly string[];
  /** Parses an expression that follows a script. By default one can have no subquery, IDENTIFIER or `${name}`. */
  readonly parseExpression?: (source: Span) => Syntax;
}
