/** Values as text. */

import { checkSize, spend } from "../limits.js";
import { formatDecimal } from "../numbers/decimals.js";
import { magnitude } from "../numbers/long.js";
import { formatInteger } from "../numbers/whole-digits.js";
import { formatInstant } from "../time/iso.js";
import type { Zone } from "../time/zones.js";
import { toLocal } from "../time/zones.js";
import type { ValueFunction } from "../values.js";
import { type Long, type MapValue, partsIn, type Value } from "../values.js";
import { hexOfBytes } from "./base-n.js";
import { Joiner } from "./joining.js";

export type Display = ValueFunction<string>;

/** For `CAST(… AS STRING)`, for the table of `show`, or for a map's key in `to_json`, which is written as it is held. */
type Purpose = "cast" | "table" | "json key";

export interface DisplayStyle {
  readonly purpose: Purpose;
  readonly timeZone: string;
  readonly ansi: boolean;
}

export function plainText(value: Long | boolean | string): string {
  return typeof value === "number" ? formatInteger(value) : String(value);
}

/** Java's `BigDecimal.toString`, which gives a small number an exponent. */
export function formatScientificDecimal(unscaled: Long, scale: number): string {
  if (scale <= 6) return formatDecimal(unscaled, scale);
  const decimals = String(magnitude(unscaled)).length - 1;
  return decimals - scale < -6
    ? `${formatDecimal(unscaled, decimals)}E${decimals - scale}`
    : formatDecimal(unscaled, scale);
}

export function displayDateTime(local: Long): string {
  const iso = formatInstant(local);
  // The ISO form ends with `THH:mm:ss.SSSSSSZ`, of which the zeros at the end of the fraction are dropped.
  const clock = iso.length - 16;
  const point = iso.length - 8;
  let end = iso.length - 1;
  while (end > point + 1 && iso[end - 1] === "0") end--;
  if (end === point + 1) end = point;
  return `${iso.slice(0, clock - 1)} ${iso.slice(clock, end)}`;
}

export function displayInstant(instant: Long, zone: Zone): string {
  return displayDateTime(toLocal(instant, zone));
}

export function displayAsHex(bytes: Uint8Array): string {
  return `[${hexOfBytes(bytes).replace(/..(?!$)/g, "$& ")}]`;
}

export function displayNullable(display: Display, value: Value, purpose: Purpose): string {
  if (value !== null) return display(value);
  return purpose === "table" ? "NULL" : "null";
}

const STEPS_TO_SHOW = 20;

function enclose<T>(
  brackets: string,
  separator: string,
  items: Iterable<T>,
  show: (item: T, index: number) => string,
): string {
  const pieces = new Joiner(separator);
  let index = 0;
  for (const item of items) {
    pieces.add(show(item, index));
    index++;
    spend(STEPS_TO_SHOW);
    checkSize(pieces.length);
  }
  return brackets[0] + pieces.text + brackets[1];
}

/** For an array, or for a struct whose fields have these keys. */
export function sequenceDisplay(purpose: Purpose, displays: readonly Display[], keys?: readonly string[]): Display {
  const isJsonKey = purpose === "json key";
  const brackets = keys && !isJsonKey ? "{}" : "[]";
  const separator = isJsonKey ? "," : ", ";
  const show = (part: Value, i: number): string => displayNullable(displays[keys ? i : 0], part, purpose);
  return (value) => enclose(brackets, separator, partsIn(value, keys), show);
}

export function mapDisplay(purpose: Purpose, displayKey: Display, displayValue: Display): Display {
  const show = ([key, value]: [Value, Value]): string =>
    `${displayKey(key)} -> ${displayNullable(displayValue, value, purpose)}`;
  return (map) => enclose("{}", ", ", map as MapValue, show);
}
