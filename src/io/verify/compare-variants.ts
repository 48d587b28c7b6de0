/** Spark has no equality of variants, so two are compared as the JSON that they print as. Numbers are compared by value. */

import { isJsonArray, type Json, JsonNumber, JsonObject, parseJson } from "../../../runtime/json/parse.js";
import { printJson } from "../../../runtime/json/print.js";
import { type Numeral, parseNumeral } from "../../../runtime/numbers/decimals.js";
import { quoteName, VARIANT } from "../../../runtime/types.js";
import { type Mismatch, within } from "./mismatch.js";

/** One text for all the ways to spell a number, such as 1.50 and 15e-1. Anything else is its JSON. */
function canonicalText(json: Json): string {
  const text = printJson(json);
  if (typeof json !== "number" && !(json instanceof JsonNumber)) return text;
  const { negative, digits, scale } = parseNumeral(text) as Numeral;
  const significant = digits.replace(/0+$/, "");
  if (significant === "") return "0";
  const exponent = digits.length - significant.length - scale;
  const sign = negative ? "-" : "";
  return `${sign}${significant}e${exponent}`;
}

function membersByKey({ keys, values }: JsonObject): Map<string, Json> {
  return new Map(keys.map((key, i) => [key, values[i]]));
}

function compareArrays(ours: readonly Json[], spark: readonly Json[]): Mismatch | undefined {
  for (let i = 0; i < Math.max(ours.length, spark.length); i++) {
    const mismatch = compareJson(ours[i], spark[i]);
    if (mismatch) return within(`[${i}]`, mismatch);
  }
  return undefined;
}

function compareObjects(ours: JsonObject, spark: JsonObject): Mismatch | undefined {
  const ourMembers = membersByKey(ours);
  const sparkMembers = membersByKey(spark);
  for (const key of new Set([...ours.keys, ...spark.keys])) {
    const mismatch = compareJson(ourMembers.get(key), sparkMembers.get(key));
    if (mismatch) return within(`.${quoteName(key)}`, mismatch);
  }
  return undefined;
}

function compareJson(ours: Json | undefined, spark: Json | undefined): Mismatch | undefined {
  if (isJsonArray(ours) && isJsonArray(spark)) return compareArrays(ours, spark);
  if (ours instanceof JsonObject && spark instanceof JsonObject) return compareObjects(ours, spark);
  const areBothThere = ours !== undefined && spark !== undefined;
  if (areBothThere && canonicalText(ours) === canonicalText(spark)) return undefined;
  const textOf = (json: Json | undefined): string | undefined => (json === undefined ? undefined : printJson(json));
  return { path: "", type: VARIANT, ours: textOf(ours), spark: textOf(spark) };
}

export function compareVariants(ours: string, spark: string): Mismatch | undefined {
  return ours === spark ? undefined : compareJson(parseJson(ours), parseJson(spark));
}
