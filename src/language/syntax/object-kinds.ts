/** The kind of SQL type that an object stands for where no schema says so: in inference, and as a param or a literal. */

import {
  behavesAsMap,
  isArrayLike,
  isIterable,
  isObject,
  isPackedNumber,
  isRecord,
  jsonOf,
  printedText,
  timeOf,
} from "../../../runtime/boundary/objects.js";
import { isDateInRange, isoTextOf } from "../../../runtime/boundary/read-parsed.js";
import { parseDigits } from "../../../runtime/boundary/read-plain.js";
import { parseNumeral } from "../../../runtime/numbers/decimals.js";
import { fitsBits } from "../../../runtime/numbers/integers.js";
import { toLong } from "../../../runtime/numbers/long.js";
import { parseCalendarInterval } from "../../../runtime/time/calendar-interval-texts.js";
import { parseDate, parseDuration, parsePeriod, parseTimestamp } from "../../../runtime/time/iso.js";
import { parseTime } from "../../../runtime/time/time-texts.js";
import { isBytes } from "../../../runtime/typed-arrays.js";
import * as types from "../../../runtime/types.js";

export type Kind = types.DataType["kind"];

const FIXED_TYPES = [
  types.BOOLEAN,
  types.BIGINT,
  types.DOUBLE,
  types.BINARY,
  types.DATE,
  types.TIME,
  types.TIMESTAMP,
  types.TIMESTAMP_NTZ,
  types.YEAR_TO_MONTH,
  types.DAY_TO_SECOND,
  types.CALENDAR_INTERVAL,
];

/** The type that a value of this kind is given. Undefined where that depends on the value, as for a DECIMAL or an ARRAY. */
export function typeOfKind(kind: Kind): types.DataType | undefined {
  return FIXED_TYPES.find((type) => type.kind === kind);
}

/** The members that the object's classes define, without those that every object has. */
function classMembers(value: object): PropertyDescriptor[] {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return [];
  const names = Reflect.ownKeys(prototype).filter((name) => name !== "constructor");
  return [
    ...names.flatMap((name) => Object.getOwnPropertyDescriptor(prototype, name) ?? []),
    ...classMembers(prototype),
  ];
}

/**
 * Whether the object's own fields are its data, and not the internals of a class that shows its data in some other way.
 * A field is public if the object's JSON has it or, where there is no JSON, if its name starts with neither `_` nor `$`.
 */
export function hasPlainFields(value: Record<string, unknown>): boolean {
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  const names = Object.keys(value);
  if (names.length === 0) return classMembers(value).length === 0;
  const json = jsonOf(value);
  const isPublic = (name: string): boolean => (isObject(json) ? Object.hasOwn(json, name) : !/^[_$]/.test(name));
  return names.some(isPublic) || !classMembers(value).some((member) => member.get);
}

/** How numbers print. Digits with a leading zero do not match, since they are more likely an identifier. */
const PRINTED_NUMBER = /^(?:-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]\d+)?|Infinity)|NaN)$/;

function kindOfNumber(text: string): Kind | undefined {
  const integer = parseDigits(text);
  if (integer !== undefined && fitsBits(toLong(BigInt(integer)), 64)) return "bigint";
  const numeral = parseNumeral(text);
  return numeral && numeral.digits.length - numeral.scale <= types.MAX_PRECISION ? "decimal" : undefined;
}

function kindOfIsoText(text: string): Kind | undefined {
  if (parseDate(text) !== undefined) return "date";
  if (parseTime(text) !== undefined) return "time";
  const timestamp = parseTimestamp(text);
  if (timestamp) return timestamp.offset === undefined ? "timestamp_ntz" : "timestamp";
  if (parseDuration(text) !== undefined) return "day_time_interval";
  if (parsePeriod(text) !== undefined) return "year_month_interval";
  return parseCalendarInterval(text) && "calendar_interval";
}

/** The object's kind, or undefined if it has none or that cannot be told from outside. The first rule that fits decides. */
export function kindOfObject(value: object): Kind | undefined {
  if (isBytes(value)) return "binary";
  if (isArrayLike(value)) return isPackedNumber(value) ? undefined : "array";
  if (behavesAsMap(value)) return "map";
  if (Object.getPrototypeOf(value) === Object.prototype) return isIterable(value) ? "array" : "struct";
  if (timeOf(value) !== undefined) return isDateInRange(value) ? "timestamp" : undefined;
  const printed = printedText(value) ?? "";
  if (PRINTED_NUMBER.test(printed)) return kindOfNumber(printed);
  const json = jsonOf(value);
  if (json !== undefined && !isObject(json)) return kindOfIsoText(isoTextOf(value) ?? "");
  if (isRecord(value) && hasPlainFields(value)) return "struct";
  return isIterable(value) ? "array" : undefined;
}
