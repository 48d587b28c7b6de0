/** The zones that a date pattern reads from a text, in any letter case. */
import { fail, quoted } from "../errors.js";
import { spellZoneId } from "./zone-names.js";
import { findNamedZone, type Zone, zoneOfShortId } from "./zones.js";

/**
 * The abbreviations that Spark reads as each region, as recorded on Java 25. The region's rules give the offset, so
 * PST in July is summer time. Java has BST and IST for several regions, and takes one that keeps UTC.
 */
const ABBREVIATIONS = {
  "Africa/Abidjan": "BST IST",
  "Africa/Johannesburg": "SAST",
  "Africa/Lagos": "WAT",
  "Africa/Maputo": "CAT",
  "Africa/Nairobi": "EAT",
  "America/Chicago": "CT CDT CST",
  "America/Denver": "MT MDT MST",
  "America/Halifax": "AT ADT AST",
  "America/Juneau": "AKT AKDT AKST",
  "America/Los_Angeles": "PT PDT PST",
  "America/New_York": "ET EDT EST",
  "America/St_Johns": "NT NDT NST",
  "Asia/Famagusta": "EET EEST",
  "Asia/Hong_Kong": "HKT HKST",
  "Asia/Jakarta": "WIB",
  "Asia/Jayapura": "WIT",
  "Asia/Jerusalem": "IT IDT",
  "Asia/Karachi": "PKT PKST",
  "Asia/Makassar": "WITA",
  "Asia/Seoul": "KST",
  "Asia/Tokyo": "JT JDT JST",
  "Atlantic/Canary": "WET WEST",
  "Australia/Adelaide": "ACT ACDT ACST",
  "Australia/Perth": "AWT AWDT AWST",
  "Australia/Sydney": "AET AEDT AEST",
  "Europe/Kirov": "MSK",
  "Europe/Paris": "CET CEST",
  "Pacific/Auckland": "NZT NZDT NZST",
  "Pacific/Guam": "CHST",
  "Pacific/Honolulu": "HAT HDT HST HADT HAST",
  "Pacific/Pago_Pago": "SST",
};

const REGIONS_BY_ABBREVIATION = new Map(
  Object.entries(ABBREVIATIONS).flatMap(([region, list]) => list.split(" ").map((name) => [name, region] as const)),
);

/** The zone of an id or an offset, or of an abbreviation where the pattern reads those. */
export function findWrittenZone(written: string, readsAbbreviations: boolean): Zone | null {
  const upper = written.toUpperCase();
  const region = readsAbbreviations && REGIONS_BY_ABBREVIATION.get(upper);
  if (region) return findNamedZone(region);
  // A pattern does not read the ids of three letters that Java keeps for old programs.
  if (zoneOfShortId(upper)) return null;
  // `spellZoneId` would give `Ut`, which is no zone.
  return findNamedZone(upper === "UT" ? upper : spellZoneId(written));
}

const LONG_NAME = /[^\d/]{2,40}? Time\b/iy;

/** Java knows hundreds of names such as "Pacific Standard Time", and `Intl` cannot look one up. */
export function refuseLongZoneName(text: string, at: number): void {
  LONG_NAME.lastIndex = at;
  const name = LONG_NAME.exec(text)?.[0];
  if (name) fail("UNSUPPORTED", `The name of a zone, such as ${quoted(name)}, cannot be read. Its id or offset can.`);
}
