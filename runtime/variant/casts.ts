/** Casts from a variant. A scalar is cast as `try_cast` would cast a value of its own type. */

import { attempt } from "../attempt.js";
import { fail, quoted } from "../errors.js";
import * as numbers from "../numbers/casts.js";
import { decimalToDouble, fitDecimal, rescale } from "../numbers/decimals.js";
import { fitsBits } from "../numbers/integers.js";
import { textToBytes } from "../text/utf8.js";
import { dayOf, secondOf } from "../time/calendar.js";
import * as times from "../time/casts.js";
import { stringToTime } from "../time/time-texts.js";
import { shiftTimestamp, toInstant, toLocal, type Zone } from "../time/zones.js";
import { type DataType, type DecimalType, formatType, type IntegralKind, type TimeType } from "../types.js";
import type { Long, Value } from "../values.js";
import { scalarText, variantText } from "./print.js";
import { scalarOf, type VariantScalar } from "./scalars.js";
import { isVariantArray, isVariantObject, membersOf, open, type Variant } from "./values.js";

/** Gives undefined, or fails as a cast does, for a variant that the type does not take. */
export type VariantConversion = (opened: Variant, to: DataType, zone: Zone) => Value | undefined;

const FAILURES = [...numbers.CAST_FAILURES, "DATETIME_OVERFLOW"];

/** Fails in legacy mode too, as in Spark. A variant's own null becomes NULL. */
export function castVariant(
  variant: Variant,
  convert: VariantConversion,
  to: DataType,
  zone: Zone,
  isTry: boolean,
): Value {
  const opened = open(variant);
  if (opened === null) return null;
  const value = attempt(FAILURES, convert, opened, to, zone) ?? null;
  if (value !== null || isTry) return value;
  const reason = `The variant ${quoted(variantToString(opened, to, zone))} cannot be cast to ${formatType(to)}.`;
  fail("INVALID_VARIANT_CAST", `${reason} Use try_cast to get NULL instead.`);
}

function scalarIn(opened: Variant): VariantScalar | undefined {
  return isVariantArray(opened) || isVariantObject(opened) ? undefined : scalarOf(opened);
}

/** The scalar as an unscaled decimal and its scale, if it is an exact number or can be cast to one. */
function exactNumberIn({ kind, value, scale }: VariantScalar): [unscaled: Long, scale: number] | undefined {
  if (kind === "bigint" || kind === "decimal") return [value, scale];
  if (kind === "timestamp") return [value, 6];
  return kind === "boolean" ? [Number(value), 0] : undefined;
}

export function variantToString(opened: Variant, _: DataType, zone: Zone): string {
  const scalar = scalarIn(opened);
  return scalar ? scalarText(scalar, zone) : variantText(opened, zone);
}

export const variantToBinary: VariantConversion = (opened) => {
  const scalar = scalarIn(opened);
  if (scalar?.kind === "string") return textToBytes(scalar.value);
  return scalar?.kind === "binary" ? scalar.value : undefined;
};

export const variantToBoolean: VariantConversion = (opened) => {
  const scalar = scalarIn(opened);
  if (scalar?.kind === "string") return numbers.stringToBoolean(scalar.value);
  return scalar && /^(boolean|bigint|decimal|float|double)$/.test(scalar.kind) ? Number(scalar.value) !== 0 : undefined;
};

export const variantToInteger: VariantConversion = (opened, to) => {
  const scalar = scalarIn(opened);
  const kind = to.kind as IntegralKind;
  if (scalar?.kind === "string") return numbers.stringToInteger(scalar.value, kind, true);
  if (scalar?.kind === "float" || scalar?.kind === "double") return numbers.doubleToInteger(scalar.value, kind, true);
  if (scalar?.kind === "timestamp") return numbers.integerToInteger(secondOf(scalar.value), kind, true);
  const exact = scalar && exactNumberIn(scalar);
  return exact && numbers.integerToInteger(rescale(...exact, 0, "down"), kind, true);
};

export const variantToFloating: VariantConversion = (opened, to) => {
  const scalar = scalarIn(opened);
  const isSingle = to.kind === "float";
  if (scalar?.kind === "string") return numbers.stringToFloating(scalar.value, isSingle);
  if (scalar?.kind === "float" || scalar?.kind === "double") return isSingle ? Math.fround(scalar.value) : scalar.value;
  const exact = scalar && exactNumberIn(scalar);
  if (!exact) return undefined;
  return isSingle ? numbers.decimalToFloat(...exact) : decimalToDouble(...exact);
};

export const variantToDecimal: VariantConversion = (opened, to) => {
  const scalar = scalarIn(opened);
  const type = to as DecimalType;
  if (scalar?.kind === "string") return numbers.stringToDecimal(scalar.value, type);
  if (scalar?.kind === "float" || scalar?.kind === "double") return numbers.floatingToDecimal(scalar.value, type);
  const exact = scalar && exactNumberIn(scalar);
  return exact && fitDecimal(...exact, type);
};

/** The date and the time on the clock, if the scalar is a date or a timestamp. */
function localTimeIn({ kind, value }: VariantScalar, zone: Zone): Long | undefined {
  if (kind === "date") return times.dateToLocal(value);
  if (kind === "timestamp") return shiftTimestamp(value, zone, toLocal);
  return kind === "timestamp_ntz" ? value : undefined;
}

export const variantToDate: VariantConversion = (opened, _, zone) => {
  const scalar = scalarIn(opened);
  if (scalar?.kind === "string") return times.stringToDate(scalar.value);
  if (scalar?.kind === "date") return scalar.value;
  const local = scalar && localTimeIn(scalar, zone);
  return local && dayOf(local);
};

export const variantToLocalTimestamp: VariantConversion = (opened, _, zone) => {
  const scalar = scalarIn(opened);
  return scalar?.kind === "string" ? times.stringToTimestamp(scalar.value) : scalar && localTimeIn(scalar, zone);
};

/** A number is a count of seconds. One that is out of range is refused, where a plain cast would saturate or wrap. */
export const variantToTimestamp: VariantConversion = (opened, _, zone) => {
  const scalar = scalarIn(opened);
  if (!scalar || scalar.kind === "boolean") return undefined;
  if (scalar.kind === "string") return times.stringToTimestamp(scalar.value, zone);
  if (scalar.kind === "float" || scalar.kind === "double") return times.doubleToTimestamp(scalar.value, true);
  const exact = exactNumberIn(scalar);
  const local = exact ? undefined : localTimeIn(scalar, zone);
  let micros: Long | undefined;
  if (exact) micros = rescale(...exact, 6, "down");
  else if (local !== undefined) micros = toInstant(local, zone);
  return micros !== undefined && fitsBits(micros, 64) ? micros : undefined;
};

export const variantToTime: VariantConversion = (opened, to) =>
  typeof opened === "string" ? stringToTime(opened, to as TimeType) : undefined;

/** The array itself, and no copy. Its elements have yet to go through `orVariantNull`. */
export const variantToElements: VariantConversion = (opened) => (isVariantArray(opened) ? opened : undefined);

export const variantToMembers: VariantConversion = (opened) =>
  isVariantObject(opened) ? membersOf(opened) : undefined;

/** The object itself, from which the fields of a struct are then taken. */
export const variantToObject: VariantConversion = (opened) => (isVariantObject(opened) ? opened : undefined);

export function duplicateKey(name: string): never {
  fail("VARIANT_DUPLICATE_KEY", `An object in a variant cannot have the key ${quoted(name)} twice.`);
}
