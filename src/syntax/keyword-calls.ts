/** Calls whose arguments are set off by keywords, such as `trim(BOTH 'x' FROM s)`, as calls with plain arguments. */
import { STRING } from "../../runtime/types.js";
import { parseString } from "./literals.js";
import type { Syntax } from "./syntax.js";
import type { Tokens } from "./tokens.js";

export interface Operands {
  readonly tokens: Tokens;
  /** An argument of any form. */
  argument(): Syntax;
  /** An expression with no predicate or logic at its top, so that `IN` can follow it. */
  value(): Syntax;
}

type Parsed = [name: string, args: Syntax[]];

const TIME_UNIT = /^(year|quarter|month|week|day|dayofyear|hour|minute|second|millisecond|microsecond)$/;

function text(value: string): Syntax {
  return { kind: "literal", type: STRING, value };
}

/** The arguments from the second on, each after a comma or after the keyword for its position. */
function rest(parser: Operands, first: Syntax, keywords: readonly string[] = []): Syntax[] {
  const args = [first];
  while (parser.tokens.accept(",") || parser.tokens.accept(keywords[args.length - 1] ?? ","))
    args.push(parser.argument());
  return args;
}

function parseTrim(parser: Operands): Parsed {
  const { tokens } = parser;
  const isColumn = [")", ",", "."].includes(tokens.peek(1).key);
  const side = isColumn ? undefined : ["both", "leading", "trailing"].find((word) => tokens.accept(word));
  const name = side === "leading" ? "ltrim" : side === "trailing" ? "rtrim" : "trim";
  if (!isColumn && tokens.accept("from")) return [name, [parser.value()]];
  return [name, rest(parser, parser.argument(), ["from"])];
}

function parseUnitFirst(parser: Operands, name: string): Parsed | undefined {
  const { tokens } = parser;
  if (!TIME_UNIT.test(tokens.peek().key) || tokens.peek(1).key !== ",") return undefined;
  const unit = tokens.next();
  const args = rest(parser, text(unit.text));
  // With two arguments, `date_add(day, 1)` adds to a column named day.
  return args.length === 3
    ? [name, args]
    : [
        name === "timestampadd" ? "date_add" : "datediff",
        args.with(0, { kind: "name", name: unit.text, span: tokens.spanFrom(unit) }),
      ];
}

/** Parses what stands between a call's brackets, where that is not empty. */
export function parseArguments(parser: Operands, written: string): Parsed {
  const { tokens } = parser;
  const plain = (keywords?: string[], first = parser.argument()): Parsed => [written, rest(parser, first, keywords)];
  switch (written.toLowerCase()) {
    case "trim":
      return parseTrim(parser);
    case "substring":
    case "substr":
      return plain(["from", "for"]);
    case "overlay":
      return plain(["placing", "from", "for"]);
    case "position":
      return plain(["in"], parser.value());
    case "extract":
      if (tokens.peek(1).key !== "from") return plain();
      return plain(["from"], text(tokens.isName() ? tokens.name() : parseString(tokens)));
    case "timestampadd":
    case "dateadd":
    case "date_add":
      return parseUnitFirst(parser, "timestampadd") ?? plain();
    case "timestampdiff":
    case "datediff":
    case "date_diff":
    case "timediff":
      return parseUnitFirst(parser, "timestampdiff") ?? plain();
    default:
      return plain();
  }
}
