/** A syntax tree as SQL that Spark and the parser both read back, with no more brackets than it needs. */

import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { checkDepth, checkLength } from "../../../runtime/limits.js";
import { realise } from "../../../runtime/prepared.js";
import { hexOfBytes } from "../../../runtime/text/base-n.js";
import { formatInstant } from "../../../runtime/time/iso.js";
import { isBytes } from "../../../runtime/typed-arrays.js";
import { formatType, isInterval, isNumeric, quoteName } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import {
  isInfix,
  linksOf,
  PRECEDENCE,
  PREDICATE_PRECEDENCE,
  type Syntax,
  type SyntaxOf,
  sourceText,
  variantStepsOf,
} from "./syntax.js";

/** How tightly a text holds together, on the scale of the infix operators. */
const LOOSEST = 0;
const VALUE = PREDICATE_PRECEDENCE + 1;
const PREFIX = 100;
const PRIMARY = 101;

type Printed = readonly [text: string, precedence: number];

/** Prints a part, in brackets if it binds less tightly than `lowest`. */
type Print = (part: Syntax, lowest?: number) => string;

/** No word is reserved, but these would be taken for syntax in some place where a name may stand. */
const KEYWORDS =
  /^(all|any|array|both|case|distinct|else|end|false|from|in|interval|leading|not|null|select|some|table|then|trailing|true|when)$/i;

const PREFIXES = new Map(Object.entries({ negative: "-", positive: "+", "~": "~" }));
const SUFFIXES: Readonly<Record<string, string>> = {
  tinyint: "Y",
  smallint: "S",
  bigint: "L",
  float: "F",
  double: "D",
};
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function printName(name: string): string {
  return KEYWORDS.test(name) ? `\`${name}\`` : quoteName(name);
}

export function printPath(names: readonly string[]): string {
  return names.map(quoteName).join(".");
}

export function printNames(names: readonly string[]): string {
  return names.map(printName).join(", ");
}

function escapeControl(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(4, "0");
  return ESCAPES[character] ?? `\\u${hex}`;
}

/** Spark would replace `${name}` by a setting, even within a string. */
function printString(text: string): string {
  const escaped = text.replace(/['\\]|(?<=\$)\{/g, "\\$&").replace(/\p{Cc}/gu, escapeControl);
  return `'${escaped}'`;
}

/** A type that has no literal of its own is cast from its text. */
function printLiteral({ type, value }: SyntaxOf<"literal">): string {
  if (value === null) return "NULL";
  if (isBytes(value)) return `X'${hexOfBytes(value)}'`;
  if (type.kind === "timestamp") return `TIMESTAMP '${formatInstant(value as Long)}'`;
  const display = realise(descriptorOf(type).display({ purpose: "cast", timeZone: "UTC", ansi: true }));
  const text = display(value);
  if (type.kind === "string") return printString(text);
  if (type.kind === "decimal") return type.scale === 0 ? `${text}BD` : text;
  const isBare = isNumeric(type) ? Number.isFinite(Number(value)) : type.kind === "boolean" || isInterval(type);
  return isBare ? text + (SUFFIXES[type.kind] ?? "") : `CAST(${printString(text)} AS ${formatType(type)})`;
}

function printChain(last: SyntaxOf<"call">, print: Print): Printed {
  const links = linksOf(last);
  let precedence = PRECEDENCE.get(links[0].name) as number;
  let text = print(links[0].args[0], precedence);
  for (const { name, args } of links) {
    const next = PRECEDENCE.get(name) as number;
    const left = precedence < next ? `(${text})` : text;
    text = `${left} ${name.toUpperCase()} ${print(args[1], next + 1)}`;
    checkLength(text.length, "The expression");
    precedence = next;
  }
  return [text, precedence];
}

function printPredicate({ name, args }: SyntaxOf<"call">, print: Print): string | undefined {
  const value = (i: number): string => print(args[i], VALUE);
  if (name === "in" && args.length > 1) {
    const sought = value(0);
    const list = args.slice(1).map((arg) => print(arg));
    return `${sought} IN (${list.join(", ")})`;
  }
  switch (`${name}/${args.length}`) {
    case "not/1":
      return `NOT ${print(args[0], PREDICATE_PRECEDENCE)}`;
    case "isnull/1":
      return `${value(0)} IS NULL`;
    case "isnotnull/1":
      return `${value(0)} IS NOT NULL`;
    case "between/3":
      return `${value(0)} BETWEEN ${value(1)} AND ${value(2)}`;
    case "like/2":
    case "ilike/2":
    case "rlike/2":
      return `${value(0)} ${name.toUpperCase()} ${value(1)}`;
    default:
      return undefined;
  }
}

function withAlias(syntax: Syntax, print: Print): string {
  if (syntax.kind !== "alias") return print(syntax);
  const names = printNames(syntax.names);
  const alias = syntax.names.length === 1 ? names : `(${names})`;
  return `${print(syntax.operand)} AS ${alias}`;
}

function printArgument(functionName: string, arg: Syntax, index: number, print: Print): string {
  if (functionName === "struct") return withAlias(arg, print);
  if (index > 0) return print(arg);
  // These take their unit as a keyword.
  if (/^timestamp(add|diff)$/.test(functionName) && arg.kind === "literal") return quoteName(String(arg.value));
  return print(arg, functionName === "position" ? VALUE : LOOSEST);
}

function printStep(step: string | number, index: number): string {
  if (typeof step === "number") return `[${step}]`;
  if (quoteName(step) !== step) return `[${printString(step)}]`;
  return index === 0 ? step : `.${step}`;
}

function printCall(call: SyntaxOf<"call">, print: Print): Printed {
  const { name, args, namespace } = call;
  const inBrackets = (): Printed => {
    const given = args.map((arg, i) => printArgument(name.toLowerCase(), arg, i, print));
    const path = printPath([...(namespace ?? []), name]);
    return [`${path}(${given.join(", ")})`, PRIMARY];
  };
  if (namespace) return inBrackets();
  if (isInfix(call)) return printChain(call, print);
  const steps = variantStepsOf(call);
  // A dot or a bracket after the path would become part of it.
  if (steps) return [`${print(args[0], PRIMARY)}:${steps.map(printStep).join("")}`, PREFIX];
  const predicate = printPredicate(call, print);
  if (predicate) return [predicate, PREDICATE_PRECEDENCE];
  const sign = args.length === 1 && PREFIXES.get(name);
  if (sign) {
    const operand = print(args[0], PREFIX);
    // A minus would become part of a number, or with another minus start a comment.
    const needsBrackets = sign === "-" && /^[-\d]/.test(operand);
    return [needsBrackets ? `-(${operand})` : sign + operand, PREFIX];
  }
  return inBrackets();
}

function printCase({ operand, branches, otherwise }: SyntaxOf<"case">, print: Print): string {
  const tests = branches.map(({ when, value }) => ` WHEN ${print(when)} THEN ${print(value)}`).join("");
  const subject = operand ? ` ${print(operand)}` : "";
  const fallback = otherwise ? ` ELSE ${print(otherwise)}` : "";
  return `CASE${subject}${tests}${fallback} END`;
}

function printKind(syntax: Syntax, print: Print): Printed {
  switch (syntax.kind) {
    case "literal":
      // A dot after a number would be part of it.
      return [printLiteral(syntax), isNumeric(syntax.type) ? PREFIX : PRIMARY];
    case "typed":
      return [`${syntax.type.kind.toUpperCase()} ${printString(syntax.text)}`, PRIMARY];
    case "name":
      return [printName(syntax.name), PRIMARY];
    case "parameter":
      return [`:${printName(syntax.name)}`, PRIMARY];
    case "star": {
      const except = syntax.except ? ` EXCEPT (${syntax.except.join(", ")})` : "";
      const qualifier = syntax.operand ? `${print(syntax.operand, PRIMARY)}.` : "";
      return [`${qualifier}*${except}`, LOOSEST];
    }
    case "member":
      return [`${print(syntax.operand, PRIMARY)}.${printName(syntax.name)}`, PRIMARY];
    case "index":
      return [`${print(syntax.operand, PRIMARY)}[${print(syntax.key)}]`, PRIMARY];
    case "call":
      return printCall(syntax, print);
    case "named":
      return [`${printName(syntax.name)} => ${print(syntax.operand)}`, LOOSEST];
    case "lambda": {
      const names = printNames(syntax.params);
      const params = syntax.params.length === 1 ? names : `(${names})`;
      return [`${params} -> ${print(syntax.body)}`, LOOSEST];
    }
    case "cast": {
      const keyword = syntax.isTry ? "TRY_CAST" : "CAST";
      return [`${keyword}(${print(syntax.operand)} AS ${formatType(syntax.type, true)})`, PRIMARY];
    }
    case "case":
      return [printCase(syntax, print), PRIMARY];
    case "subquery":
      return [sourceText(syntax) as string, syntax.form === "in" ? PREDICATE_PRECEDENCE : PRIMARY];
    case "alias":
      // Only a whole expression or a field of a struct has a name, and `withAlias` prints those.
      return printKind(syntax.operand, print);
  }
}

export function printSql(syntax: Syntax): string {
  let depth = 0;
  const print: Print = (part, lowest = LOOSEST) => {
    depth++;
    checkDepth(depth, "The expression");
    const [text, precedence] = printKind(part, print);
    checkLength(text.length, "The expression");
    depth--;
    return precedence < lowest ? `(${text})` : text;
  };
  return withAlias(syntax, print);
}
