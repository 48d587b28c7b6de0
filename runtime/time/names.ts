/** The words in dates, in American English as in Spark. */
import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import { formatOffset, type Zone } from "./zones.js";

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const HALF_DAY_NAMES = ["AM", "PM"];
export const ERA_NAMES = ["Before Christ", "Anno Domini"];
export const SHORT_ERA_NAMES = ["BC", "AD"];

/** From 0, for Monday. The name may be cut to two or three letters. */
export function weekdayNamed(name: string): number {
  const lower = name.toLowerCase();
  const isCut = lower.length === 2 || lower.length === 3;
  const index = DAY_NAMES.findIndex((day) => (isCut ? day.slice(0, lower.length) : day).toLowerCase() === lower);
  return index >= 0 ? index : fail("ILLEGAL_DAY_OF_WEEK", `${quoted(name)} is not a day of the week.`);
}

const STEPS_TO_NAME_ZONE = 5000;
const JANUARY_AND_JULY_2024 = [1_704_067_200, 1_719_792_000];
const zoneNames = new Map<string, string>();

/** `Intl` abbreviates only American names. These others go by their initials, some without the S of "Standard". */
const KNOWN_BY_INITIALS =
  /^(Australian \w+|British|China|India|Irish|Israel|Japan|Korean|New Zealand|Newfoundland|\w+ European|\w+ Africa|Hong Kong) (\w+ )?Time$/;
const IDLE_STANDARD = /(?<=European|West Africa|Hong Kong) Standard/;

function askName(id: string, second: number, timeZoneName: "long" | "short"): string {
  spend(STEPS_TO_NAME_ZONE);
  const parts = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName }).formatToParts(second * 1000);
  return parts.find((part) => part.type === "timeZoneName")?.value ?? id;
}

/** "Pacific Standard Time" or "PST". As in Java, it is the name that the zone's standard or summer time has today. */
export function zoneName(zone: Zone, second: number, isLong: boolean): string {
  if (isLong && zone.id === "GMT") return "Greenwich Mean Time";
  const isLongUtc = isLong && zone.id === "UTC";
  if (zone.fixedOffset !== undefined && !isLongUtc) return zone.id;
  const offset = zone.offsetAt(second);
  return remember(zoneNames, `${zone.id} ${offset} ${isLong}`, () => {
    const seasons = JANUARY_AND_JULY_2024.toSorted((a, b) => zone.offsetAt(a) - zone.offsetAt(b));
    const today = seasons.find((season) => zone.offsetAt(season) === offset) ?? seasons[0];
    const name = askName(zone.id, today, isLong ? "long" : "short");
    if (!/\d/.test(name)) return name;
    const long = askName(zone.id, today, "long");
    if (!KNOWN_BY_INITIALS.test(long)) return `GMT${formatOffset(zone.offsetAt(today))}`;
    return long.replace(IDLE_STANDARD, "").replace(/[^A-Z]/g, "");
  });
}
