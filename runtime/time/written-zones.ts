/** The zones that a date pattern reads from a text, in any letter case. */
import { fail, quoted } from "../errors.js";
import { spellZoneId } from "./zone-names.js";
import { findNamedZone, type Zone, zoneOfShortId } from "./zones.js";

/**
 * The region that Spark reads for each abbreviation, as recorded on Java 25. The region's rules give the offset, so
 * PST in July is summer time. Java has BST and IST for several regions, and takes one that keeps UTC.
 */
const REGIONS_BY_ABBREVIATION: readonly (readonly [RegExp, string])[] = [
  [/^[BI]ST$/, "Africa/Abidjan"],
  [/^SAST$/, "Africa/Johannesburg"],
  [/^WAT$/, "Africa/Lagos"],
  [/^CAT$/, "Africa/Maputo"],
  [/^EAT$/, "Africa/Nairobi"],
  [/^C[SD]?T$/, "America/Chicago"],
  [/^M[SD]?T$/, "America/Denver"],
  [/^A[SD]?T$/, "America/Halifax"],
  [/^AK[SD]?T$/, "America/Juneau"],
  [/^P[SD]?T$/, "America/Los_Angeles"],
  [/^E[SD]?T$/, "America/New_York"],
  [/^N[SD]?T$/, "America/St_Johns"],
  [/^EES?T$/, "Asia/Famagusta"],
  [/^HKS?T$/, "Asia/Hong_Kong"],
  [/^WIB$/, "Asia/Jakarta"],
  [/^WIT$/, "Asia/Jayapura"],
  [/^ID?T$/, "Asia/Jerusalem"],
  [/^PKS?T$/, "Asia/Karachi"],
  [/^WITA$/, "Asia/Makassar"],
  [/^KST$/, "Asia/Seoul"],
  [/^J[SD]?T$/, "Asia/Tokyo"],
  [/^WES?T$/, "Atlantic/Canary"],
  [/^AC[SD]?T$/, "Australia/Adelaide"],
  [/^AW[SD]?T$/, "Australia/Perth"],
  [/^AE[SD]?T$/, "Australia/Sydney"],
  [/^MSK$/, "Europe/Kirov"],
  [/^CES?T$/, "Europe/Paris"],
  [/^NZ[SD]?T$/, "Pacific/Auckland"],
  [/^CHST$/, "Pacific/Guam"],
  [/^H(A?[SD]|A)T$/, "Pacific/Honolulu"],
  [/^SST$/, "Pacific/Pago_Pago"],
];

/** The zone of an id or an offset, or of an abbreviation where the pattern reads those. */
export function findWrittenZone(written: string, readsAbbreviations: boolean): Zone | null {
  const upper = written.toUpperCase();
  const region = readsAbbreviations && REGIONS_BY_ABBREVIATION.find(([form]) => form.test(upper))?.[1];
  if (region) return findNamedZone(region);
  // A pattern does not read the ids of three letters that Java keeps for old programs.
  if (zoneOfShortId(upper)) return null;
  return findNamedZone(upper === "UT" ? upper : spellZoneId(written));
}

const LONG_NAME = /[^\d/]{2,40}? Time\b/iy;

/** Java knows hundreds of names such as "Pacific Standard Time", and `Intl` cannot look one up. */
export function refuseLongZoneName(text: string, at: number): void {
  LONG_NAME.lastIndex = at;
  const name = LONG_NAME.exec(text)?.[0];
  if (name) fail("UNSUPPORTED", `The name of a zone, such as ${quoted(name)}, cannot be read. Its id or offset can.`);
}
