/** Any value as `CAST(… AS STRING)` gives it. */
import { checkSize, spend } from "../limits.js";
import { formatDecimal } from "../numbers/decimals.js";
import { formatFloating } from "../numbers/floats.js";
import { magnitude } from "../numbers/long.js";
import { dayOf, timeOfDay } from "../time/calendar.js";
import { intervalToString } from "../time/intervals.js";
import { formatClock, formatDate, formatFraction } from "../time/iso.js";
import { toLocal, zoneOf } from "../time/zones.js";
import type { DataType } from "../types.js";
import { fieldKeys, type Long, type MapValue, type StructValue, type Value } from "../values.js";
import { bytesToText } from "./utf8.js";

/** Java's `BigDecimal.toString`, which gives a small number an exponent. */
export function formatScientificDecimal(unscaled: Long, scale: number): string {
  const decimals = String(magnitude(unscaled)).length - 1;
  return decimals - scale < -6
    ? `${formatDecimal(unscaled, decimals)}E${decimals - scale}`
    : formatDecimal(unscaled, scale);
}

function formatDateTime(local: Long): string {
  const time = timeOfDay(local);
  return `${formatDate(dayOf(local))} ${formatClock(time)}${formatFraction(time)}`;
}

const STEPS_TO_SHOW = 20;

export function enclose<T>(
  brackets: string,
  separator: string,
  items: Iterable<T>,
  show: (item: T, index: number) => string,
): string {
  // A string that is added to piece by piece takes many times its length in memory.
  const texts: string[] = [];
  let length = 0;
  for (const item of items) {
    const text = show(item, texts.length);
    texts.push(text);
    length += text.length + separator.length;
    spend(STEPS_TO_SHOW);
    checkSize(length);
  }
  return brackets[0] + texts.join(separator) + brackets[1];
}

export function display(value: Value, type: DataType, timeZone: string, ansi: boolean): string {
  if (value === null) return "null";
  switch (type.kind) {
    case "float":
    case "double":
      return formatFloating(value as number, type.kind === "float");
    case "decimal":
      return (ansi ? formatDecimal : formatScientificDecimal)(value as Long, type.scale);
    case "binary":
      return bytesToText(value as Uint8Array);
    case "date":
      return formatDate(value as number);
    case "timestamp":
      return formatDateTime(toLocal(value as Long, zoneOf(timeZone)));
    case "timestamp_ntz":
      return formatDateTime(value as Long);
    case "year_month_interval":
    case "day_time_interval":
      return intervalToString(value as Long, type);
    case "array":
      return enclose("[]", ", ", value as Value[], (element) => display(element, type.elementType, timeZone, ansi));
    case "map":
      return enclose(
        "{}",
        ", ",
        value as MapValue,
        ([key, entry]) =>
          `${display(key, type.keyType, timeZone, ansi)} -> ${display(entry, type.valueType, timeZone, ansi)}`,
      );
    case "struct":
      return enclose("{}", ", ", fieldKeys(type), (key, i) =>
        display((value as StructValue)[key], type.fields[i].type, timeZone, ansi),
      );
    default:
      return String(value);
  }
}

export function plainText(value: Long | boolean): string {
  return String(value);
}
