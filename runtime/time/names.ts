/** The words in dates, in American English as in Spark. */
import { remember } from "../cache.js";
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import type { Zone } from "./zones.js";

export const MONTH_NAMES =
  /* @__PURE__ */ "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = /* @__PURE__ */ "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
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
const zoneNames = new Map<string, string>();

/** "Pacific Standard Time" or "PST". `Intl` has few abbreviations, and the rest are taken to be the initials. */
export function zoneName(zone: Zone, second: number, isLong: boolean): string {
  if (/[+-]\d\d:|^Z$/.test(zone.id)) return zone.id;
  const ask = (locale: string, timeZoneName: "long" | "short"): string => {
    spend(STEPS_TO_NAME_ZONE);
    const format = new Intl.DateTimeFormat(locale, { timeZone: zone.id === "UT" ? "UTC" : zone.id, timeZoneName });
    const parts = format.formatToParts(Math.max(0, Math.min(second, 2 ** 37)) * 1000);
    return parts.find((part) => part.type === "timeZoneName")?.value ?? zone.id;
  };
  return remember(zoneNames, `${zone.id} ${zone.offsetAt(second)} ${isLong}`, () => {
    if (zone.id === "GMT") return isLong ? "Greenwich Mean Time" : zone.id;
    if (isLong) return ask("en-US", "long");
    const short = [ask("en-US", "short"), ask("en-GB", "short")].find((name) => !/\d/.test(name));
    return short ?? ask("en-US", "long").replace(/[^A-Z\d:+-]/g, "");
  });
}
