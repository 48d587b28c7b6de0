/** `from_json` and `schema_of_json`. */

import { fail, quoted } from "../../errors.js";
import { isBlankJson, type Json, JsonNumber, JsonObject, parseLeadingJson } from "../../json/parse.js";
import { parseNumeral } from "../../numbers/decimals.js";
import { withAsciiDigits } from "../../text/code-points.js";
import {
  arrayType,
  type DataType,
  formatType,
  MAX_PRECISION,
  STRING,
  structType,
  TIME,
  TIMESTAMP,
  VOID,
} from "../../types.js";
import { fieldKeys, makeStruct, type StructValue, type Value } from "../../values.js";
import { corruptFieldOf, failsFast, malformedRecord } from "../bad-records.js";
import { exactTypeOf, settleInferred } from "../inference.js";
import { datetimeParsersOf, flagOption, type RecordOptions } from "../options.js";
import { ConversionError, converterOf, type JsonReaderFactory } from "../read.js";
import { type ScalarOptions, timeFromJson, timestampFromJson } from "../read-scalar.js";
import { inferJsonType, type ScalarRule, scalarTypeOf } from "./infer.js";
import { lenienciesOf } from "./options.js";

/** Each key in the text is compared with each name that is sought. */
const MOST_FIELDS_SOUGHT = 16;

function scalarOptionsOf(options: RecordOptions, timeZone: string): ScalarOptions {
  return { ...datetimeParsersOf(options, timeZone), isFiniteOnly: !lenienciesOf(options).allowNonNumericNumbers };
}

/** Where only some fields of a struct are `used`, the others may be left NULL. */
export function jsonParser(
  read: JsonReaderFactory,
  type: DataType,
  options: RecordOptions,
  timeZone: string,
  used?: readonly number[],
): (text: string) => Value {
  const allowed = lenienciesOf(options);
  const isStrict = failsFast("from_json", options);
  const corruptField = corruptFieldOf(type, options);
  const scalars = scalarOptionsOf(options, timeZone);
  const strictly = converterOf(read, { type, nullable: false }, scalars);
  const permissively = converterOf(read, { type, nullable: false }, { ...scalars, isPermissive: true });
  const keys = type.kind === "struct" && fieldKeys(type);
  const nothing = keys ? makeStruct<Value>(keys, new Array(keys.length).fill(null)) : null;
  const takesLoneObject = type.kind === "array" && type.elementType.kind === "struct";
  // A field that does not fit leaves the others as they are, but it makes the record a bad one.
  const maySkip = type.kind === "struct" && !isStrict && corruptField === undefined;
  const usesFew = used && used.length <= MOST_FIELDS_SOUGHT;
  const wanted = maySkip && usesFew ? { keys: used.map((i) => type.fields[i].name) } : undefined;

  return (text) => {
    let json: Json | undefined = parseLeadingJson(text, allowed, wanted);
    if (json === undefined && isBlankJson(text, allowed)) return null;
    if (takesLoneObject && json instanceof JsonObject) json = [json];
    let value = json === undefined ? undefined : strictly(json);
    const isBad = value === undefined || value instanceof ConversionError;
    if (isBad && isStrict) {
      malformedRecord("from_json", text, value instanceof ConversionError ? value.reason : "It is not valid JSON");
    }
    if (isBad && json !== undefined) value = permissively(json);
    if (value === undefined || value instanceof ConversionError) value = nothing && { ...nothing };
    if (corruptField === undefined) return value;
    return { ...(value as StructValue), [corruptField]: isBad ? text : null };
  };
}

function preferredDecimalOf(text: string): DataType {
  const numeral = parseNumeral(text);
  if (numeral && numeral.scale < 0 && numeral.digits.length <= MAX_PRECISION) {
    fail("NEGATIVE_SCALE_DISALLOWED", `With prefersDecimal, ${quoted(text)} would be a DECIMAL with a negative scale.`);
  }
  return exactTypeOf(text);
}

function scalarRuleOf(options: RecordOptions, timeZone: string): ScalarRule {
  const asStrings = flagOption(options, "primitivesAsString");
  const prefersDecimal = flagOption(options, "prefersDecimal");
  const infersTimestamp = flagOption(options, "inferTimestamp");
  const scalars = scalarOptionsOf(options, timeZone);
  const readTime = timeFromJson(TIME, scalars);
  const readTimestamp = timestampFromJson(TIMESTAMP, scalars);
  return (json) => {
    if (typeof json !== "string") {
      if (asStrings) return STRING;
      return prefersDecimal && json instanceof JsonNumber && !json.isInteger
        ? preferredDecimalOf(json.text)
        : scalarTypeOf(json);
    }
    const exact = prefersDecimal ? exactTypeOf(withAsciiDigits(json).replaceAll(",", "")) : VOID;
    if (exact.kind === "decimal") return exact;
    if (infersTimestamp && readTime(json) !== undefined) return TIME;
    return infersTimestamp && readTimestamp(json) !== undefined ? TIMESTAMP : scalarTypeOf(json);
  };
}

export function schemaOfJson(text: string, options: RecordOptions, timeZone: string): string {
  const allowed = lenienciesOf(options);
  const json = isBlankJson(text, allowed) ? null : parseLeadingJson(text, allowed);
  if (json === undefined) fail("MALFORMED_JSON", `${quoted(text)} is not valid JSON.`);
  const type = inferJsonType(json, scalarRuleOf(options, timeZone));
  const settle = (part: DataType): DataType => {
    const settled = settleInferred(part, flagOption(options, "dropFieldIfAllNull"));
    if (settled) return settled;
    return part.kind === "struct" ? structType([]) : STRING;
  };
  const isArrayOfStructs = type.kind === "array" && type.elementType.kind === "struct";
  return formatType(isArrayOfStructs ? arrayType(settle(type.elementType)) : settle(type));
}
