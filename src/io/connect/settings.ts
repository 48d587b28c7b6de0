/** The settings under which Spark gives our answers. */

import type { Place } from "../../language/script/catalog.js";
import { applyChange } from "../../language/script/configuration.js";
import type { ScriptSession } from "../../language/script/session.js";
import type { Settings } from "../../language/settings.js";
import type { WireOptions } from "./protocol.js";

export function sparkSettings(settings: Settings): WireOptions {
  const { ansi, timeZone, caseSensitive, legacySizeOfNull, mapKeyDedupPolicy } = settings;
  return {
    "spark.sql.ansi.enabled": String(ansi),
    "spark.sql.session.timeZone": timeZone,
    "spark.sql.caseSensitive": String(caseSensitive),
    "spark.sql.legacy.sizeOfNull": String(legacySizeOfNull),
    "spark.sql.mapKeyDedupPolicy": mapKeyDedupPolicy,
    "spark.sql.timeType.enabled": "true",
    // Else the server would expand its own variables, even within a string.
    "spark.sql.variable.substitute": "false",
    "spark.sql.parser.escapedStringLiterals": "false",
  };
}

/** As `sparkSettings`, with all the other settings of Spark's that a script has set before this place. */
export function settingsAt(place: Place, session: ScriptSession): WireOptions {
  const values = new Map<string, string>();
  for (const [{ command }, { time }] of session.places) {
    if (time >= place.time) break;
    if (command.kind === "set") applyChange(values, command);
  }
  const forSpark = [...values].filter(([key]) => key.startsWith("spark."));
  return { ...Object.fromEntries(forSpark), ...sparkSettings(place.settings) };
}
