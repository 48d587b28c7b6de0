/** What to write in place of a habit from JavaScript or a spreadsheet. Each function that is named has a sentence of its own. */

import { FiresteelError } from "../../../runtime/errors.js";
import { type DataType, decimalType, formatType, isIntegral, isText } from "../../../runtime/types.js";
import { isInfix, type Syntax, type SyntaxOf, sourceText } from "../syntax/syntax.js";

/** The type of a part of the text, or undefined if that has a fault too. */
type TypeOf = (syntax: Syntax) => DataType | undefined;

export const OR_ADVICE = "|| joins strings. For either of two conditions, write OR.";

/** Spark's functions for the names that others give them, with what each is for where there are two. */
const COUNTERPARTS = new Map(
  Object.entries({
    includes: ["array_contains(array, value) for an array", "contains(text, part) for a string"],
    tolowercase: ["lower(text)"],
    touppercase: ["upper(text)"],
    map: ["transform(array, x -> …)"],
    some: ["exists(array, x -> …)"],
    every: ["forall(array, x -> …)"],
    join: ["array_join(array, separator)"],
    concatenate: ["concat(a, b)"],
    max: ["greatest(a, b) for several values", "array_max(array) for an array"],
    min: ["least(a, b) for several values", "array_min(array) for an array"],
  }),
);

function use(...calls: readonly string[]): string {
  return calls.map((call) => ` Use ${call}.`).join("");
}

/** The call that adds up an array's elements, in the type that Spark's `sum` has. */
function summing(array: string, element: DataType): string {
  if (element.kind !== "decimal") {
    const zero = isIntegral(element) ? "0L" : "0D";
    return `aggregate(${array}, ${zero}, (sum, x) -> sum + x)`;
  }
  const type = formatType(decimalType(38, element.scale));
  return `aggregate(${array}, CAST(0 AS ${type}), (sum, x) -> CAST(sum + x AS ${type}))`;
}

/** For a call of an aggregate, the advice on how to do the same work within one row. */
function withinRow({ name, args }: SyntaxOf<"call">, typeOf: TypeOf): string | undefined {
  const key = name.toLowerCase();
  const written = args.map(sourceText).join(", ");
  const isExtreme = key === "max" || key === "min";
  if (isExtreme && args.length > 1) return use(key === "max" ? `greatest(${written})` : `least(${written})`);
  if (!isExtreme && !["sum", "avg", "count"].includes(key)) return undefined;
  const type = args.length === 1 ? typeOf(args[0]) : undefined;
  if (type?.kind !== "array") return undefined;
  if (isExtreme) return use(`array_${key}(${written})`);
  if (key === "count") return use(`size(${written})`);
  const sum = summing(written, type.elementType);
  return use(key === "avg" ? `${sum}, and divide by the array's size` : sum);
}

/** `a > 1 || b > 2` is read as `(a > (1 || b)) > 2`. */
export function comparesAcrossJoin(syntax: Syntax): boolean {
  const isComparison = (part: Syntax): boolean => isInfix(part) && /^[<=>!]+$/.test(part.name);
  if (!isInfix(syntax) || !isComparison(syntax)) return false;
  const [left] = syntax.args;
  return isInfix(left) && isComparison(left) && isInfix(left.args[1]) && left.args[1].name === "||";
}

function advisedReason({ code, reason }: FiresteelError, syntax: Syntax, typeOf: TypeOf): string {
  if (syntax.kind === "member" && syntax.name === "length") {
    const type = typeOf(syntax.operand);
    const written = sourceText(syntax.operand);
    if (type?.kind === "array") return reason + use(`size(${written})`);
    return type && isText(type) ? reason + use(`length(${written})`) : reason;
  }
  if (comparesAcrossJoin(syntax)) return `${reason} ${OR_ADVICE}`;
  if (syntax.kind !== "call" || !/^(UNSUPPORTED|UNRESOLVED_ROUTINE|REQUIRES_SINGLE_PART_NAMESPACE)$/.test(code))
    return reason;
  const inRow = syntax.namespace ? undefined : withinRow(syntax, typeOf);
  if (inRow)
    return `In Spark, ${syntax.name} goes over the rows of a table, and not over the values in one row.${inRow}`;
  const counterparts = COUNTERPARTS.get(syntax.name.toLowerCase());
  // A function that is only spelt much the same is then a false lead.
  return counterparts ? reason.replace(/ Did you mean .*/, "") + use(...counterparts) : reason;
}

/** The error with any advice that there is, if this very part of the text has raised it. */
export function withAdvice(error: unknown, syntax: Syntax, typeOf: TypeOf): unknown {
  if (!(error instanceof FiresteelError) || error.span || !syntax.span) return error;
  const reason = advisedReason(error, syntax, typeOf);
  return reason === error.reason ? error : new FiresteelError(error.code, reason);
}
