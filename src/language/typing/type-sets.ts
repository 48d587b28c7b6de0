/** The sets of types that a function can ask for, and the implicit casts that bring an argument into one. */

import type { DataType } from "../../../runtime/types.js";
import * as types from "../../../runtime/types.js";
import type { Settings } from "../settings.js";
import { mayBecomeNull } from "./common-type.js";
import { decimalFor } from "./decimal-types.js";

export interface TypeSet {
  readonly name: string;
  readonly has: (type: DataType) => boolean;
  /** The member that a value of another type is cast to, if any. */
  readonly castFor: (type: DataType, settings: Settings) => DataType | undefined;
}

export type ExpectedType = DataType | TypeSet;

function castsImplicitly(from: DataType, to: DataType, settings: Settings): boolean {
  if (from.kind === "void" || types.sameType(from, to)) return true;
  if (types.isNested(from) || types.isNested(to)) {
    const given = types.partsOf(from);
    const expected = types.partsOf(to);
    if (from.kind !== to.kind || given.length !== expected.length) return false;
    if (from.kind === "map" && mayBecomeNull(given[0].type, expected[0].type)) return false;
    // ANSI mode reads a string as another type only at the top.
    const isRead = (i: number): boolean =>
      settings.ansi && given[i].type.kind === "string" && expected[i].type.kind !== "string";
    return given.every((part, i) => !isRead(i) && castsImplicitly(part.type, expected[i].type, settings));
  }
  if (types.isText(to)) return !types.isText(from) && (settings.ansi || from.kind !== "calendar_interval");
  if (from.kind === "time") return types.isDatetime(to);
  if (types.isText(from)) {
    const needsAnsi = to.kind === "boolean" || types.isInterval(to);
    return to.kind !== "void" && (settings.ansi || !needsAnsi);
  }
  return (types.isNumeric(from) && types.isNumeric(to)) || (types.isDatetime(from) && types.isDatetime(to));
}

export function toSet(expected: ExpectedType): TypeSet {
  if (!("kind" in expected)) return expected;
  return {
    get name() {
      return types.formatType(expected);
    },
    has: (type) => types.sameType(type, expected),
    castFor: (type, settings) => (castsImplicitly(type, expected, settings) ? expected : undefined),
  };
}

/** A set into which NULL, and values of the types that `from` allows, are cast as `fallback`. */
function set(name: string, has: TypeSet["has"], fallback?: DataType, from?: (type: DataType) => boolean): TypeSet {
  return { name, has, castFor: (type) => (type.kind === "void" || from?.(type) ? fallback : undefined) };
}

/** Any of these. A value of another type is cast to the first that will have it. */
export function oneOf(...members: ExpectedType[]): TypeSet {
  const sets = members.map(toSet);
  return {
    name: sets.map((member) => member.name).join(" or "),
    has: (type) => sets.some((member) => member.has(type)),
    castFor: (type, settings) =>
      sets.reduce<DataType | undefined>((found, member) => found ?? member.castFor(type, settings), undefined),
  };
}

/** With no implicit cast but that of NULL, as for the functions in Spark that only check their arguments' types. */
export function exactly(expected: ExpectedType): TypeSet {
  const { name, has, castFor } = toSet(expected);
  return { name, has, castFor: (type, settings) => (type.kind === "void" ? castFor(type, settings) : undefined) };
}

/** With no implicit cast at all, not even that of NULL. */
export function strictly(expected: ExpectedType): TypeSet {
  return { ...toSet(expected), castFor: () => undefined };
}

export const ANY = set("any type", () => true);
export const NUMERIC = set("a number", types.isNumeric, types.DOUBLE, (type) => type.kind === "string");
export const INTEGRAL = set("an integer", types.isIntegral, types.INT);
export const ARRAY = set("an ARRAY", (type) => type.kind === "array");
export const MAP = set("a MAP", (type) => type.kind === "map");
export const STRUCT = set("a STRUCT", (type) => type.kind === "struct");
export const YEAR_MONTH = set(
  "a year-month INTERVAL",
  (type) => type.kind === "year_month_interval",
  types.YEAR_TO_MONTH,
);
export const DAY_TIME = set("a day-time INTERVAL", (type) => type.kind === "day_time_interval", types.DAY_TO_SECOND);
export const ANY_TIMESTAMP = oneOf(types.TIMESTAMP, types.TIMESTAMP_NTZ);

/** A TIME of any precision. Only ANSI mode takes a timestamp for one. */
export const ANY_TIME: TypeSet = {
  name: "TIME",
  has: (type) => type.kind === "time",
  castFor: (type, { ansi }) => {
    if (type.kind === "void" || type.kind === "string") return types.TIME;
    return ansi && types.isDatetime(type) ? types.TIME : undefined;
  },
};

export const DECIMAL: TypeSet = {
  name: "a DECIMAL",
  has: (type) => type.kind === "decimal",
  castFor: (type) =>
    types.isNumeric(type) || type.kind === "string" || type.kind === "void" ? decimalFor(type) : undefined,
};

/** For the functions in which an untyped NULL passes for an array or a map. */
export const ARRAY_OR_NULL = set(ARRAY.name, ARRAY.has, types.arrayType(types.VOID));
export const MAP_OR_NULL = set(MAP.name, MAP.has, types.mapType(types.VOID, types.VOID));
