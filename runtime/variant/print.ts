/** A variant as JSON: as text, and as the value that a caller gets. */

import { floatingToJson, quoteJson } from "../json/print.js";
import { checkSize } from "../limits.js";
import { formatDecimal } from "../numbers/decimals.js";
import { formatFloating } from "../numbers/floats.js";
import { subtract } from "../numbers/long.js";
import type { JsonWriter } from "../records/write.js";
import { toUnbrokenBase64 } from "../text/base-n.js";
import { displayDateTime, displayInstant } from "../text/display.js";
import { bytesToText } from "../text/utf8.js";
import { MICROS_PER_SECOND } from "../time/calendar.js";
import { formatDate } from "../time/iso.js";
import { formatOffset, toLocal, type Zone, zoneOf } from "../time/zones.js";
import { type Long, makeStruct, type Value } from "../values.js";
import { scalarOf, TypedScalar, type VariantScalar } from "./scalars.js";
import { type Folder, foldVariant, type Variant } from "./values.js";

/** The scalar as `CAST(… AS STRING)` gives a value of its type. */
export function scalarText({ kind, value, scale }: VariantScalar, zone: Zone): string {
  switch (kind) {
    case "boolean":
    case "string":
      return String(value);
    case "binary":
      return bytesToText(value);
    case "bigint":
    case "decimal":
      return formatDecimal(value, scale);
    case "float":
    case "double":
      return formatFloating(value, kind === "float");
    case "date":
      return formatDate(value);
    case "timestamp":
      return displayInstant(value, zone);
    case "timestamp_ntz":
      return displayDateTime(value);
  }
}

/** Hours and minutes, without any seconds. */
function offsetAt(instant: Long, zone: Zone): string {
  const micros = subtract(toLocal(instant, zone), instant);
  const seconds = Number(micros) / MICROS_PER_SECOND;
  return seconds === 0 ? "+00:00" : formatOffset(seconds).slice(0, 6);
}

function scalarJson(scalar: VariantScalar, zone: Zone): string {
  const { kind, value } = scalar;
  if (kind === "float" || kind === "double") return floatingToJson(value, kind === "float");
  if (kind === "binary") return `"${toUnbrokenBase64(value)}"`;
  const text = scalarText(scalar, zone);
  if (kind === "boolean" || kind === "bigint" || kind === "decimal") return text;
  return quoteJson(kind === "timestamp" ? text + offsetAt(value, zone) : text);
}

function joined(parts: readonly string[], checkLength: (length: number) => void): string {
  checkLength(parts.reduce((length, part) => length + part.length, parts.length));
  return parts.join(",");
}

export function variantText(variant: Variant, zone: Zone, checkLength = checkSize): string {
  return foldVariant<string>(variant, {
    scalar: (opened) => (opened === null ? "null" : scalarJson(scalarOf(opened), zone)),
    array: (elements) => `[${joined(elements, checkLength)}]`,
    object(names, texts) {
      const members = names.map((name, i) => `${quoteJson(name)}:${texts[i]}`);
      return `{${joined(members, checkLength)}}`;
    },
  });
}

export function variantTextInUtc(variant: Variant): string {
  return variantText(variant, zoneOf("UTC"));
}

export const variantToJson: JsonWriter = (variant, { zone = zoneOf("UTC"), checkLength = () => {}, verbatim }) => {
  const text = variantText(variant as Variant, zone, checkLength);
  return verbatim ? verbatim(text) : text;
};

/** What `JSON.parse` makes of the scalar's JSON, but that an integer loses no digit. */
function callersScalar(opened: Value): unknown {
  const isFraction = typeof opened === "number" && !Number.isInteger(opened);
  if (opened === null || typeof opened === "string" || typeof opened === "boolean" || isFraction) return opened;
  const scalar = scalarOf(opened);
  const isInteger = (scalar.kind === "bigint" || scalar.kind === "decimal") && scalar.scale === 0;
  return isInteger ? scalar.value : JSON.parse(scalarJson(scalar, zoneOf("UTC")));
}

const FOR_CALLER: Folder<unknown> = { scalar: callersScalar, array: (elements) => elements, object: makeStruct };

/** A new JSON value, which shares nothing with the row. */
export function variantForCaller(variant: Variant): unknown {
  return foldVariant(variant, FOR_CALLER);
}

/** Whether the number prints with just the digits of this unscaled decimal. */
function hasDigits(number: number, unscaled: Long): boolean {
  return number.toExponential().replace(/\.|e.*/g, "") === String(unscaled);
}

/** As `callersScalar`, but an exact number is its text where a plain number would lose a digit, and -0 is 0. */
function scalarForJson(opened: Value): unknown {
  const plain = callersScalar(opened);
  if (typeof plain === "bigint") return String(plain);
  if (typeof plain !== "number") return plain;
  if (opened instanceof TypedScalar && opened.scalar.kind === "decimal") {
    const { value, scale } = opened.scalar;
    if (scale > 0 && !hasDigits(plain, value)) return formatDecimal(value, scale);
  }
  return plain === 0 ? 0 : plain;
}

/** As `variantForCaller`, for a result that `JSON.stringify` takes without loss. */
export function variantForJson(variant: Variant): unknown {
  return foldVariant(variant, { ...FOR_CALLER, scalar: scalarForJson });
}
