/** JSON as a variant. */

import { attempt } from "../attempt.js";
import { fail, quoted } from "../errors.js";
import { isJsonArray, type Json, JsonNumber, JsonObject, parseLeadingJson } from "../json/parse.js";
import { spend } from "../limits.js";
import type { JsonReaderFactory } from "../records/read.js";
import { makeStruct, type Value } from "../values.js";
import { numberScalar } from "./scalars.js";
import { orVariantNull, type Variant } from "./values.js";

export const MALFORMED = "MALFORMED_RECORD_IN_PARSING";

function malformed(reason: string): never {
  fail(`${MALFORMED}.WITHOUT_SUGGESTION`, reason);
}

function wellFormed(text: string): string {
  return /\p{Cs}/u.test(text) ? malformed(`The JSON string ${quoted(text)} holds half of a surrogate pair.`) : text;
}

/** V8 gives an object a second store for the keys that look like indexes, which is slow to make and to list. */
const STEPS_PER_OBJECT = 20;

function variantOf(json: Json): Value {
  if (json instanceof JsonNumber) {
    // A number that JavaScript would write in just this way means the same as the text does.
    const number = Number(json.text);
    return Number.isFinite(number) && String(number) === json.text ? number : (numberScalar(json.text) as never);
  }
  if (isJsonArray(json)) return json.map(variantOf);
  if (!(json instanceof JsonObject)) return typeof json === "string" ? wellFormed(json) : json;
  spend(STEPS_PER_OBJECT);
  const object = makeStruct(json.keys.map(wellFormed), json.values.map(variantOf));
  if (Object.keys(object).length < json.keys.length) malformed("An object in the JSON has one key twice.");
  return object;
}

export function parseVariant(text: string): Variant {
  const json = parseLeadingJson(text, {});
  if (json === undefined) malformed(`${quoted(text)} is not valid JSON. Use try_parse_json to get NULL instead.`);
  return orVariantNull(variantOf(json));
}

export const variantFromJson: JsonReaderFactory = () => (json) =>
  attempt([MALFORMED], () => orVariantNull(variantOf(json))) ?? undefined;
