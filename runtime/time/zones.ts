/** Time zones, from the host's `Intl`, which is slow: each zone keeps the offsets that it has looked up. */
import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { add, subtract } from "../numbers/long.js";
import type { Long } from "../values.js";
import { checkedMicros, MICROS_PER_SECOND, secondOf } from "./calendar.js";
import { formatClock } from "./iso.js";
import { isJavaZoneId } from "./zone-names.js";

export interface Zone {
  readonly id: string;
  /** The offset, in a zone that has only one. */
  readonly fixedOffset: number | undefined;
  /** Seconds ahead of UTC, at an instant given in seconds since 1970. */
  offsetAt(second: number): number;
}

const DAY = 86_400;
const STEPS_TO_ASK_INTL = 200;
const STEPS_TO_LOAD_ZONE = 5000;
const MOST_DAYS_KEPT = 100_000;
/** The last second that `Date` can hold, less a margin. */
const LAST_SECOND = 8.6e12;

function parseOffset(text: string): number | undefined {
  const match = /^([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/.exec(text);
  if (!match) return undefined;
  const [hours, minutes, seconds] = [2, 3, 4].map((group) => Number(match[group] ?? match[group + 3] ?? 0));
  const size = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || size > 18 * 3600) return undefined;
  return match[1] === "-" ? 0 - size : size;
}

/** `+01:00`, with the seconds only if there are any. */
export function formatOffset(seconds: number): string {
  const sign = seconds < 0 ? "-" : "+";
  return sign + formatClock(Math.abs(seconds) * MICROS_PER_SECOND).replace(/:00$/, "");
}

function regionZone(id: string): Zone | undefined {
  spend(STEPS_TO_LOAD_ZONE);
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  // Intl ignores letter case, and Java does not. Intl shows the right case only for a zone's main id.
  const known = format.resolvedOptions().timeZone;
  const differsInCase = known !== id && known.toLowerCase() === id.toLowerCase();
  if (!/^[A-Z]/.test(id) || differsInCase) return undefined;
  const ask = (second: number): number => {
    spend(STEPS_TO_ASK_INTL);
    const clamped = Math.max(-LAST_SECOND, Math.min(LAST_SECOND, second));
    const text = format.format(clamped * 1000);
    return parseOffset(text.slice(text.indexOf("GMT") + 3)) ?? 0;
  };
  // No zone changes its offset twice in a day.
  const days = new Map<number, { before: number; change: number; after: number }>();
  const offsetAt = (second: number): number => {
    const day = Math.floor(second / DAY);
    let offsets = days.get(day);
    if (!offsets) {
      let start = day * DAY;
      let change = start + DAY;
      const before = ask(start);
      const after = ask(change);
      while (before !== after && change - start > 1) {
        const middle = Math.floor((start + change) / 2);
        if (ask(middle) === before) start = middle;
        else change = middle;
      }
      offsets = { before, change, after };
      if (days.size >= MOST_DAYS_KEPT) days.clear();
      days.set(day, offsets);
    }
    return second < offsets.change ? offsets.before : offsets.after;
  };
  return { id, fixedOffset: undefined, offsetAt };
}

/** The abbreviations that Java takes, each with the zone that it stands for. */
const SHORT_IDS = `ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Buenos_Aires ART=Africa/Cairo
AST=America/Anchorage BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare CNT=America/St_Johns CST=America/Chicago
CTT=Asia/Shanghai EAT=Africa/Addis_Ababa ECT=Europe/Paris EST=America/Panama HST=Pacific/Honolulu
IET=America/Indianapolis IST=Asia/Kolkata JST=Asia/Tokyo MIT=Pacific/Apia MST=America/Phoenix NET=Asia/Yerevan
NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix PRT=America/Puerto_Rico PST=America/Los_Angeles
SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh`;

/** The region that an id of three letters, such as PST, stands for. */
export function zoneOfShortId(id: string): string | undefined {
  const at = id.length === 3 ? SHORT_IDS.indexOf(`${id}=`) : -1;
  return at < 0 ? undefined : SHORT_IDS.slice(at + 4).split(/\s/, 1)[0];
}

function loadZone(written: string): Zone | null {
  const id = zoneOfShortId(written) ?? written;
  const prefix = /^(?:Z$|UTC?|GMT)?/.exec(id)?.[0] ?? "";
  const offset = id && id === prefix ? 0 : parseOffset(id.slice(prefix.length));
  if (offset === undefined) return regionZone(id) ?? null;
  return {
    id: offset === 0 ? prefix || "Z" : prefix + formatOffset(offset),
    fixedOffset: offset,
    offsetAt: () => offset,
  };
}

const zones = new Map<string, Zone | null>();

export function findZone(id: string): Zone | null {
  return remember(zones, id, loadZone);
}

function invalidZone(id: string): never {
  fail("INVALID_TIMEZONE", `${quoted(id)} is not a time zone such as "Europe/Berlin" or "+01:00".`);
}

/** The zone of the option `timeZone`, which takes some ids that Java does not, such as "Asia/kolkata". */
export function zoneOf(id: string): Zone {
  return findZone(id) ?? invalidZone(id);
}

function loadNamedZone(id: string): Zone | null {
  const zone = findZone(id);
  return zone && (zone.fixedOffset !== undefined || isJavaZoneId(zone.id)) ? zone : null;
}

const namedZones = new Map<string, Zone | null>();

/** The zone that an expression or its data names, which must be spelled as Java spells it. */
export function findNamedZone(id: string): Zone | null {
  return remember(namedZones, id, loadNamedZone);
}

export function namedZone(id: string): Zone {
  return findNamedZone(id) ?? invalidZone(id);
}

/** What a clock in the zone shows at the instant. */
export function toLocal(instant: Long, zone: Zone): Long {
  const offset = zone.fixedOffset ?? zone.offsetAt(secondOf(instant));
  return add(instant, offset * MICROS_PER_SECOND);
}

/**
 * The instant at which a clock in the zone shows this. As in Java, a reading that the clocks skip is moved on by
 * the length of the gap, and one that they show twice gives the first instant.
 */
export function toInstant(local: Long, zone: Zone): Long {
  if (zone.fixedOffset !== undefined) return subtract(local, zone.fixedOffset * MICROS_PER_SECOND);
  const second = secondOf(local);
  const before = zone.offsetAt(second - DAY);
  const after = zone.offsetAt(second + DAY);
  const isAfter =
    before !== after && zone.offsetAt(second - before) !== before && zone.offsetAt(second - after) === after;
  const offset = isAfter ? after : before;
  return subtract(local, offset * MICROS_PER_SECOND);
}

/** `toLocal` or `toInstant`, where the result is a value, and so must be in a timestamp's range. */
export function shiftTimestamp(micros: Long, zone: Zone, shift: typeof toLocal): Long {
  return checkedMicros(shift(micros, zone));
}

/** As `toInstant`, but an overlap keeps the offset of the instant that the reading was worked out from. */
export function toInstantNear(local: Long, zone: Zone, origin: Long): Long {
  if (zone.fixedOffset !== undefined) return toInstant(local, zone);
  const instant = subtract(local, zone.offsetAt(secondOf(origin)) * MICROS_PER_SECOND);
  return toLocal(instant, zone) === local ? instant : toInstant(local, zone);
}
