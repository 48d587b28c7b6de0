/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1 day 2 hours'` and `INTERVAL '1 02' DAY TO HOUR`. */
import { fail, locatedAt, quoted, type Span } from "../../../runtime/errors.js";
import { add } from "../../../runtime/numbers/long.js";
import { amountsIn, unitNamed } from "../../../runtime/time/amounts.js";
import { fitsInterval, stringToInterval } from "../../../runtime/time/intervals.js";
import { INTERVAL_UNITS, intervalType } from "../../../runtime/types.js";
import type { Long } from "../../../runtime/values.js";
import { parseString } from "./literals.js";
import type { Syntax } from "./syntax.js";
import type { Token, Tokens } from "./tokens.js";

function invalid(reason: string, span: Span, code = "INVALID_INTERVAL_FORMAT"): never {
  fail(code, `This interval is not valid: ${reason}.`, span);
}

/** The sum of amounts such as "1 day -2.5 seconds". `code` is the class for text that is not of that form. */
function sumOfAmounts(text: string, span: Span, code?: string): Syntax {
  const ranks = new Set<number>();
  let value: Long = 0;
  for (const [unit, amount] of amountsIn(text, (reason) => invalid(reason, span, code))) {
    value = add(value, amount);
    ranks.add(INTERVAL_UNITS.indexOf(unit));
  }
  const type = intervalType(INTERVAL_UNITS[Math.min(...ranks)], INTERVAL_UNITS[Math.max(...ranks)]);
  if (type.kind !== intervalType(type.end).kind) invalid("years and months cannot be mixed with shorter units", span);
  if (fitsInterval(value, type)) return { kind: "literal", type, value, span };
  return invalid("it is too long", span, type.kind === "day_time_interval" ? "INTERVAL_ARITHMETIC_OVERFLOW" : code);
}

function fromUnitToUnit(text: string, words: readonly string[], span: Span): Syntax {
  const [start, end] = words.map((word) => INTERVAL_UNITS.findIndex((unit) => unit.toLowerCase() === word));
  if (start < 0 || end < 0) invalid("TO stands between two units such as DAY and SECOND", span, "PARSE_SYNTAX_ERROR");
  const type = intervalType(INTERVAL_UNITS[start], INTERVAL_UNITS[end]);
  if (start >= end || type.kind !== intervalType(type.end).kind)
    invalid(`it cannot run from ${type.start} to ${type.end}`, span);
  return { kind: "literal", type, value: locatedAt(span, () => stringToInterval(text, type)), span };
}

/** Whether a value and a unit come next. */
function atAmount(tokens: Tokens): boolean {
  const at = ["+", "-"].includes(tokens.peek().key) ? 1 : 0;
  const { kind, text } = tokens.peek(at);
  const word = tokens.peek(at + 1).key.replace(/s$/, "");
  const isValue = kind === "string" || (kind === "number" && /^[\d.]+$/.test(text));
  return isValue && (unitNamed(word) !== undefined || word === "nanosecond");
}

function withOppositeSign(amount: string): string {
  return amount[0] === "-" ? amount.slice(1) : `-${amount}`;
}

/** The literal after the word INTERVAL, or undefined where that word is a name. */
export function parseInterval(tokens: Tokens, first: Token): Syntax | undefined {
  if (!atAmount(tokens)) {
    if (tokens.peek().kind !== "string") return undefined;
    return sumOfAmounts(parseString(tokens).trim(), tokens.spanFrom(first), "INVALID_TYPED_LITERAL");
  }
  let amounts = "";
  while (atAmount(tokens)) {
    const isNegated = !tokens.accept("+") && tokens.accept("-");
    const isString = tokens.peek().kind === "string";
    const written = isString ? parseString(tokens) : tokens.next().text;
    const value = isNegated ? withOppositeSign(written) : written;
    const { key: word } = tokens.next();
    if (tokens.accept("to")) {
      const words = [word, tokens.next().key];
      if (!isString || amounts || atAmount(tokens))
        invalid("TO goes with one value, in quotes", tokens.spanFrom(first));
      return fromUnitToUnit(value, words, tokens.spanFrom(first));
    }
    if (/[a-z]/i.test(value)) invalid(`${quoted(value)} is not a number`, tokens.spanFrom(first));
    amounts += ` ${value} ${word}`;
  }
  return sumOfAmounts(amounts.trim(), tokens.spanFrom(first));
}
