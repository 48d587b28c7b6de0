/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1 day 2 hours'` and `INTERVAL '1 02' DAY TO HOUR`. */
import { fail, locatedAt, quoted, type Span } from "../../runtime/errors.js";
import { fitsBits } from "../../runtime/numbers/integers.js";
import { add, multiply, negate } from "../../runtime/numbers/long.js";
import { MICROS_PER_DAY } from "../../runtime/time/calendar.js";
import { fitsInterval, stringToInterval, UNIT_SIZES } from "../../runtime/time/intervals.js";
import { fractionToMicros } from "../../runtime/time/iso.js";
import { INTERVAL_UNITS, type IntervalUnit, intervalType } from "../../runtime/types.js";
import type { Long } from "../../runtime/values.js";
import { parseString } from "./literals.js";
import type { Syntax } from "./syntax.js";
import type { Token, Tokens } from "./tokens.js";

/** Each word's size, and the unit that it gives to the literal's type. */
const WORDS = new Map<string, readonly [number, IntervalUnit]>([
  ...INTERVAL_UNITS.map((unit) => [unit.toLowerCase(), [UNIT_SIZES[unit], unit]] as const),
  ["week", [7 * MICROS_PER_DAY, "DAY"]],
  ["millisecond", [1000, "SECOND"]],
  ["microsecond", [1, "SECOND"]],
]);

function invalid(reason: string, span: Span, code = "INVALID_INTERVAL_FORMAT"): never {
  fail(code, `This interval is not valid: ${reason}.`, span);
}

/** The sum of amounts such as "1 day -2.5 seconds". `code` is the class for text that is not of that form. */
function sumOfAmounts(text: string, span: Span, code?: string): Syntax {
  const amount = /\s*(?:([+-])\s*)?(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/y;
  const ranks = new Set<number>();
  let value: Long = 0;
  do {
    const [, sign, whole, fraction = "", word] =
      amount.exec(text) ?? invalid(`${quoted(text)} is not a list of amounts such as "1 day 2 hours"`, span, code);
    const [size, unit] = WORDS.get(word) ?? invalid(`there is no unit named ${word}`, span, code);
    const micros = fractionToMicros(fraction);
    if (micros > 0 && word !== "second") invalid("only seconds can have a fraction", span, code);
    const count = multiply(whole.length > 19 ? 2n ** 64n : BigInt(whole), sign === "-" ? -1 : 1);
    if (!fitsBits(count, INTERVAL_UNITS.indexOf(unit) > 2 ? 64 : 32)) invalid(`it has too many ${word}s`, span, code);
    value = add(value, add(multiply(count, size), sign === "-" ? negate(micros) : micros));
    ranks.add(INTERVAL_UNITS.indexOf(unit));
  } while (amount.lastIndex < text.length);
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
  return (
    (kind === "string" || (kind === "number" && /^[\d.]+$/.test(text))) && (WORDS.has(word) || word === "nanosecond")
  );
}

/** The literal after the word INTERVAL, or undefined where that word is a name. */
export function parseInterval(tokens: Tokens, first: Token): Syntax | undefined {
  if (!atAmount(tokens)) {
    if (tokens.peek().kind !== "string") return undefined;
    const text = parseString(tokens).trim().toLowerCase();
    return sumOfAmounts(text.replace(/^interval\s/, ""), tokens.spanFrom(first), "INVALID_TYPED_LITERAL");
  }
  let amounts = "";
  while (atAmount(tokens)) {
    const isNegated = !tokens.accept("+") && tokens.accept("-");
    const isString = tokens.peek().kind === "string";
    const written = isString ? parseString(tokens) : tokens.next().text;
    const value = !isNegated ? written : written[0] === "-" ? written.slice(1) : `-${written}`;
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
