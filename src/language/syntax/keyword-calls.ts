/** Calls whose arguments are set off by keywords, such as `trim(BOTH 'x' FROM s)`, as calls with plain arguments. */
import { fail } from "../../../runtime/errors.js";
import { STRING } from "../../../runtime/types.js";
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

type ParsedCall = [name: string, args: Syntax[]];

const TIME_UNIT = /^(year|quarter|month|week|day|dayofyear|hour|minute|second|millisecond|microsecond)$/;

function text(value: string): Syntax {
  return { kind: "literal", type: STRING, value };
}

/** The arguments from the second on, each after a comma or after the keyword for its position. */
function rest(parser: Operands, first: Syntax, keywords: readonly string[] = []): Syntax[] {
  const args = [first];
  while (parser.tokens.accept(",") || parser.tokens.accept(keywords[args.length - 1] ?? ",")) {
    const arg = parser.argument();
    if (arg.kind !== "named" && args.at(-1)?.kind === "named")
      fail("UNEXPECTED_POSITIONAL_ARGUMENT", "An argument that follows a named one needs a name too.", arg.span);
    args.push(arg);
  }
  return args;
}

/** Takes any word that says which side to trim, and gives the function for that side. */
function parseTrimSide(tokens: Tokens): string {
  if (tokens.accept("both")) return "trim";
  if (tokens.accept("leading")) return "ltrim";
  return tokens.accept("trailing") ? "rtrim" : "trim";
}

function parseTrim(parser: Operands): ParsedCall {
  const { tokens } = parser;
  const isColumn = [")", ",", "."].includes(tokens.peek(1).key);
  const name = isColumn ? "trim" : parseTrimSide(tokens);
  if (!isColumn && tokens.accept("from")) return [name, [parser.value()]];
  return [name, rest(parser, parser.argument(), ["from"])];
}

/** A call of three arguments whose first is a unit is one of the function `name`, whatever name is `written`. */
function parseUnitFirst(parser: Operands, written: string, name: string): ParsedCall {
  const { tokens } = parser;
  const first = tokens.peek();
  const isUnit = TIME_UNIT.test(first.key) && tokens.peek(1).key === ",";
  const args = rest(parser, parser.argument());
  // With two arguments, `date_add(day, 1)` adds to a column named day.
  if (args.length !== 3) return [written, args];
  const [unit] = args;
  // Under its own name the function takes a quoted unit too, which Spark does not.
  if (written !== name && unit.kind === "literal" && unit.type.kind === "string") {
    const reason = `The unit of ${written} is a word without quotes, such as DAY.`;
    fail("INVALID_PARAMETER_VALUE.DATETIME_UNIT", reason, unit.span);
  }
  return isUnit ? [name, args.with(0, text(first.text))] : [written, args];
}

/** Parses what stands between a call's brackets, where that is not empty. */
export function parseArguments(parser: Operands, written: string): ParsedCall {
  const { tokens } = parser;
  const plain = (keywords?: string[], first = parser.argument()): ParsedCall => [
    written,
    rest(parser, first, keywords),
  ];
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
    case "extract": {
      if (tokens.peek(1).key !== "from") return plain();
      const unit = tokens.isName() ? tokens.name() : parseString(tokens);
      return plain(["from"], text(unit));
    }
    case "timestampadd":
    case "dateadd":
    case "date_add":
      return parseUnitFirst(parser, written, "timestampadd");
    case "timestampdiff":
    case "datediff":
    case "date_diff":
    case "timediff":
      return parseUnitFirst(parser, written, "timestampdiff");
    default:
      return plain();
  }
}
