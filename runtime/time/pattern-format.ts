/** Writing a timestamp by a date pattern. */

import { checkSize, spend } from "../limits.js";
import { padDigits } from "../numbers/whole-digits.js";
import type { Long } from "../values.js";
import {
  type CivilDate,
  civilFromDays,
  dayOf,
  dayOfYear,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  secondOf,
  timeOfDay,
  weekday,
} from "./calendar.js";
import { formatByLayout } from "./fixed-layouts.js";
import { DAY_NAMES, ERA_NAMES, HALF_DAY_NAMES, MONTH_NAMES, SHORT_ERA_NAMES, zoneName } from "./names.js";
import type { DatePattern, PatternPart } from "./patterns.js";
import { formatOffset, toLocal, type Zone } from "./zones.js";

export const STEPS_PER_PART = 3;
const QUARTERS = ["1st", "2nd", "3rd", "4th"];
const MODIFIED_JULIAN_DAY_OF_1970 = 40_587;

function signed(value: number, width: number): string {
  return value < 0 ? `-${padDigits(-value, width)}` : padDigits(value, width);
}

function yearText(year: number, width: number): string {
  if (width === 2) return padDigits(Math.abs(year) % 100, 2);
  const text = signed(year, width);
  return width > 3 && year > 0 && text.length > width ? `+${text}` : text;
}

function nameText(name: string, width: number): string {
  return width === 4 ? name : name.slice(0, 3);
}

function offsetText(offset: number, { letter, text }: PatternPart): string {
  const full = formatOffset(offset);
  if (text === "O") return offset === 0 ? "GMT" : `GMT${full.replace(/^(.)0|:00$/g, "$1")}`;
  if (text === "OOOO" || text === "ZZZZ") return offset === 0 ? "GMT" : `GMT${full}`;
  if (offset === 0 && (letter === "X" || text === "ZZZZZ")) return "Z";
  const style = letter === "Z" && text.length < 4 ? 2 : text.length;
  const end = style === 1 && full.startsWith("00", 4) ? 3 : 6;
  const kept = style > 3 ? full : full.slice(0, end);
  return style === 3 || style === 5 ? kept : kept.replaceAll(":", "");
}

function dateText({ letter, text }: PatternPart, days: number, { year, month, day }: CivilDate): string {
  const width = text.length;
  switch (letter) {
    case "M":
      return width > 2 ? nameText(MONTH_NAMES[month - 1], width) : padDigits(month, width);
    case "d":
      return padDigits(day, width);
    case "D":
      return padDigits(dayOfYear(days), width);
    case "E":
      return nameText(DAY_NAMES[weekday(days)], width);
    case "F":
      return String(Math.ceil(day / 7));
    case "G": {
      const names = width === 4 ? ERA_NAMES : SHORT_ERA_NAMES;
      return names[year > 0 ? 1 : 0];
    }
    case "g":
      return signed(days + MODIFIED_JULIAN_DAY_OF_1970, width);
    default: {
      const quarter = Math.ceil(month / 3);
      if (width === 4) return `${QUARTERS[quarter - 1]} quarter`;
      return width === 3 ? `Q${quarter}` : padDigits(quarter, width);
    }
  }
}

/** `nanos` are those since midnight. */
export function timeText({ letter, text }: PatternPart, nanos: number): string {
  const time = nanos / 1000;
  const hour = (time / MICROS_PER_HOUR) | 0;
  const width = text.length;
  switch (letter) {
    case "H":
      return padDigits(hour, width);
    case "m":
      return padDigits(((time / MICROS_PER_MINUTE) | 0) % 60, width);
    case "s":
      return padDigits(((time / MICROS_PER_SECOND) | 0) % 60, width);
    case "S":
      return padDigits(nanos % 1e9, 9).slice(0, width);
    case "a":
      return HALF_DAY_NAMES[hour < 12 ? 0 : 1];
    case "k":
      return padDigits(hour || 24, width);
    case "h":
      return padDigits(hour % 12 || 12, width);
    default:
      return padDigits(hour % 12, width);
  }
}

function zoneText(part: PatternPart, second: number, zone: Zone): string {
  if (part.letter === "V") return zone.id;
  if (part.letter === "z") return zoneName(zone, second, part.text.length === 4);
  return offsetText(zone.offsetAt(second), part);
}

function formatParts(instant: Long, local: Long, { parts, hasEra }: DatePattern, zone: Zone): string {
  const days = dayOf(local);
  const time = timeOfDay(local);
  const date = civilFromDays(days);
  let text = "";
  for (const part of parts) {
    if (part.kind === "text") text += part.text;
    else if (part.kind === "time") text += timeText(part, time * 1000);
    else if (part.letter === "y") {
      const year = hasEra && date.year < 1 ? 1 - date.year : date.year;
      text += yearText(year, part.text.length);
    } else if (part.kind === "date") text += dateText(part, days, date);
    else if (part.kind === "zone") text += zoneText(part, secondOf(instant), zone);
  }
  return text;
}

/** What the zone's clocks show at the instant. For a DATE or a TIMESTAMP_NTZ, give its microseconds and UTC. */
export function formatByPattern(instant: Long, pattern: DatePattern, zone: Zone): string {
  spend(pattern.parts.length * STEPS_PER_PART);
  const local = toLocal(instant, zone);
  const text = (pattern.layout && formatByLayout(local, pattern.layout)) ?? formatParts(instant, local, pattern, zone);
  checkSize(text.length);
  return text;
}
