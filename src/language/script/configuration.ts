/** What SET and RESET do: they change settings, and give values to `${name}`. */

import { fail, locatedAt, type Span } from "../../../runtime/errors.js";
import { checkLength } from "../../../runtime/limits.js";
import { MICROS_PER_SECOND } from "../../../runtime/time/calendar.js";
import { formatOffset } from "../../../runtime/time/zones.js";
import type { Settings } from "../settings.js";
import { Parser } from "../syntax/parser.js";
import { sourceText } from "../syntax/syntax.js";
import { Tokens } from "../syntax/tokens.js";
import { OUR_SETTINGS, TIME_ZONE } from "./spark-settings.js";

/** A change to one setting. RESET gives no value, and without a key it takes back every change. */
export interface Change {
  readonly key?: string;
  readonly value?: string;
}

const KEY = "(?:`(?<quotedKey>[^`]+)`|(?<key>[\\w.:-]+))";
const SET = new RegExp(`^set(?:\\s+${KEY}(?:\\s*=(?<value>.*))?)?$`, "is");
const RESET = new RegExp(`^reset(?:\\s+${KEY})?$`, "i");

/** Hive's prefixes for a name, which all mean the same to Spark. */
const NAMESPACE = /^(hivevar|hiveconf|sparkconf|spark):/;

/** The zone of `SET TIME ZONE`. It is undefined for LOCAL, which is the zone that the session began with. */
function parseZone(statement: Span): string | undefined {
  const tokens = new Tokens(statement, "The statement");
  tokens.accept("set", "time", "zone");
  const zone = tokens.accept("local") ? undefined : new Parser(tokens).expression();
  tokens.expectEnd();
  if (!zone) return undefined;
  if (zone.kind === "literal" && zone.type.kind === "string") return zone.value as string;
  if (zone.kind === "literal" && zone.type.kind === "day_time_interval")
    return formatOffset(Number(zone.value) / MICROS_PER_SECOND);
  return fail("PARSE_SYNTAX_ERROR", "Expected a zone in quotes, an interval or LOCAL.", zone.span);
}

/** The change that a SET or a RESET makes. One that only shows settings makes none. */
export function parseChange(statement: Span): Change | undefined {
  const text = (sourceText({ span: statement }) as string).trim();
  if (/^set\s+time\s+zone\b/i.test(text)) return { key: TIME_ZONE, value: parseZone(statement) };
  const reset = RESET.exec(text);
  const match =
    reset ?? SET.exec(text) ?? fail("INVALID_SET_SYNTAX", "Write SET key = value, or RESET key.", statement);
  const { quotedKey, key = quotedKey, value } = match.groups as Record<string, string | undefined>;
  if (!reset && value === undefined) return undefined;
  return { key: key?.replace(NAMESPACE, ""), value: value?.trim().replace(/^`(.*)`$/s, "$1") };
}

export function applyChange(values: Map<string, string>, { key, value }: Change): void {
  if (key === undefined) values.clear();
  else if (value === undefined) values.delete(key);
  else values.set(key, value);
}

/** The values that are in force at one place in a script. */
export class Configuration {
  /** The settings that take the place of options. A change replaces this object, so an earlier one can be kept. */
  settings: Partial<Settings>;
  private readonly values: Map<string, string>;

  constructor(earlier?: Configuration) {
    this.settings = earlier?.settings ?? {};
    this.values = new Map(earlier?.values);
  }

  apply(change: Change, span: Span): void {
    const { values } = this;
    const { key } = change;
    applyChange(values, change);
    if (key !== undefined && !OUR_SETTINGS.has(key)) return;
    const changes = [...OUR_SETTINGS].map(([name, read]) => {
      const given = values.get(name);
      return given === undefined ? {} : locatedAt(span, () => read(given));
    });
    this.settings = Object.assign({}, ...changes);
  }

  /** The text with a value for each `${name}` that has one, even within a string. */
  substituted(text: string): string {
    const { values } = this;
    if (values.size === 0 || values.get("spark.sql.variable.substitute")?.toLowerCase() === "false") return text;
    let added = 0;
    return text.replace(/\$\{([^\s${}]+)\}/g, (reference, name: string) => {
      const value = values.get(name.replace(NAMESPACE, "")) ?? reference;
      added += value.length;
      checkLength(added, "The statement, with its values put in,");
      return value;
    });
  }
}
