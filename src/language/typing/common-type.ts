/** The type in which values of different types meet, as in the branches of a CASE or the sides of a comparison. */

import {
  BIGINT,
  type DataType,
  DOUBLE,
  INTERVAL_UNITS,
  intervalType,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  isText,
  partsOf,
  sameType,
  type Typed,
  withParts,
} from "../../../runtime/types.js";
import { type Settings, sameName } from "../settings.js";
import { commonText, holdsCollation } from "./collations.js";
import { decimalFor, wholeDigits, widerDecimal } from "./decimal-types.js";

/** How far types may widen to meet: only to a type that loses nothing, to any wider number too, or also between strings and the rest. */
export type Widening = "tightest" | "numbers" | "strings";

const WIDTHS: readonly DataType["kind"][] = [
  "tinyint",
  "smallint",
  "int",
  "bigint",
  "float",
  "double",
  "date",
  "timestamp_ntz",
  "timestamp",
];

function wider(a: DataType, b: DataType): DataType {
  return WIDTHS.indexOf(a.kind) > WIDTHS.indexOf(b.kind) ? a : b;
}

function commonNumber(a: DataType, b: DataType, widening: Widening, { ansi }: Settings): DataType | undefined {
  if (a.kind !== "decimal" && b.kind !== "decimal") {
    // ANSI mode does not put an integer in a FLOAT.
    return ansi && wider(a, b).kind === "float" ? DOUBLE : wider(a, b);
  }
  const [decimal, other] = a.kind === "decimal" ? [a, b] : [decimalFor(b), a];
  if (isIntegral(other) && wholeDigits(decimal) >= decimalFor(other).precision) return decimal;
  if (widening === "tightest") return undefined;
  return isFloating(other) ? DOUBLE : widerDecimal(decimal, decimalFor(other));
}

/** In ANSI mode a string takes the other type, widened; otherwise the other becomes a string. */
function commonWithString(string: DataType, other: DataType, { ansi }: Settings): DataType | undefined {
  if (isNested(other) || other.kind === "calendar_interval") return undefined;
  if (!ansi) return other.kind === "boolean" || other.kind === "binary" ? undefined : string;
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isInterval(other) ? undefined : other;
}

/** Whether two nested types are of one kind and, if they are structs, have the same names in the same order. */
export function haveSameParts(a: DataType, b: DataType, settings: Settings): boolean {
  if (a.kind !== "struct" || b.kind !== "struct") return a.kind === b.kind;
  return (
    a.fields.length === b.fields.length && a.fields.every(({ name }, i) => sameName(name, b.fields[i].name, settings))
  );
}

function commonNested(a: DataType, b: DataType, widening: Widening, settings: Settings): DataType | undefined {
  if (!haveSameParts(a, b, settings)) return undefined;
  const left = partsOf(a);
  const right = partsOf(b);
  const parts: Typed[] = [];
  for (const [i, part] of left.entries()) {
    const type = commonType(part.type, right[i].type, widening, settings);
    if (!type) return undefined;
    const castMayGiveNull = mayBecomeNull(part.type, type) || mayBecomeNull(right[i].type, type);
    if (castMayGiveNull && a.kind === "map" && i === 0) return undefined;
    parts.push({ type, nullable: part.nullable || right[i].nullable || castMayGiveNull });
  }
  return withParts(a, parts);
}

/** Whether Spark reckons that a cast can turn a value into NULL, which rules the cast out for a map's keys. */
export function mayBecomeNull(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameType(from, to) || isText(to) || isNested(from)) return false;
  if (isText(from)) return to.kind !== "binary";
  if (from.kind === "time") return to.kind === "tinyint" || to.kind === "smallint" || to.kind === "decimal";
  if (to.kind === "decimal") {
    if (from.kind === "boolean") return wholeDigits(to) < 1;
    const source = decimalFor(from);
    const roundingCarry = to.scale < source.scale ? 1 : 0;
    return isFloating(from) || wholeDigits(to) < wholeDigits(source) + roundingCarry;
  }
  if (from.kind === "date" || to.kind === "date") return from.kind !== "timestamp" && to.kind !== "timestamp";
  if (from.kind === "timestamp") return isIntegral(to) && to.kind !== "bigint";
  if (to.kind === "timestamp") return isFloating(from);
  const isFractional = isNumeric(from) && !isIntegral(from);
  return isFractional && isIntegral(to);
}

export function commonType(a: DataType, b: DataType, widening: Widening, settings: Settings): DataType | undefined {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (a.kind === b.kind && isNested(a)) return commonNested(a, b, widening, settings);
  if (isText(a) && isText(b)) return commonText(a, b);
  if (sameType(a, b)) return a;
  if (isNumeric(a) && isNumeric(b)) return commonNumber(a, b, widening, settings);
  if (isDatetime(a) && isDatetime(b)) return wider(a, b);
  if (a.kind === "time" && b.kind === "time") return a.precision > b.precision ? a : b;
  if (isInterval(a) && isInterval(b) && a.kind === b.kind) {
    const units = INTERVAL_UNITS.filter((unit) => [a.start, a.end, b.start, b.end].includes(unit));
    return intervalType(units[0], units.at(-1));
  }
  if (widening !== "strings") return undefined;
  if (isText(a)) return commonWithString(a, b, settings);
  return isText(b) ? commonWithString(b, a, settings) : undefined;
}

/** For types that differ only in their collations, and in the names of their fields, which are then the first's. */
export function commonButForNames(a: DataType, b: DataType): DataType | undefined {
  if (isText(a) && isText(b)) return commonText(a, b);
  const hasCollatedParts = isNested(a) && (holdsCollation(a) || holdsCollation(b));
  if (!hasCollatedParts) return sameType(a, b, () => true) ? a : undefined;
  const others = partsOf(b);
  if (a.kind !== b.kind || partsOf(a).length !== others.length) return undefined;
  const parts = partsOf(a).map((part, i) => ({ ...part, type: commonButForNames(part.type, others[i].type) }));
  return parts.every((part): part is Typed => part.type !== undefined) ? withParts(a, parts) : undefined;
}

function holdsStrings(type: DataType): boolean {
  return isText(type) || (type.kind === "array" && holdsStrings(type.elementType));
}

/** The common type of one or more. Outside ANSI mode strings go first, since two other types may meet only in STRING. */
export function commonTypeOf(types: readonly DataType[], widening: Widening, settings: Settings): DataType | undefined {
  const ordered = settings.ansi
    ? types
    : [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))];
  return ordered.reduce<DataType | undefined>(
    (common, type) => common && commonType(common, type, widening, settings),
    ordered[0],
  );
}
