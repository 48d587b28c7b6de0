/** `schema_of_xml`. VOID stands for what is still unknown, as it does for JSON. */

import type { XmlElement } from "@rgrove/parse-xml";
import { spend } from "../../limits.js";
import { foldAsJava } from "../../text/letter-case.js";
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  formatType,
  isDatetime,
  isNested,
  STRING,
  type StructType,
  structType,
  TIMESTAMP,
  VOID,
} from "../../types.js";
import { corruptFieldName, failsFast, malformedRecord } from "../bad-records.js";
import { parseJavaFloating, parseJavaInteger } from "../bare-text.js";
import { exactTypeOf, mergeInferred, settleInferred, sortedStruct } from "../inference.js";
import { flagOption, type RecordOptions } from "../options.js";
import { nonNumberTyper, STEPS_TO_INFER } from "../text-types.js";
import { type Attributes, attributesOf, faultIn, fieldNameOf, valueTextOf, XmlEvents } from "./events.js";
import { type XmlOptions, xmlOptionsOf } from "./options.js";

interface XmlInferOptions extends XmlOptions {
  readonly typeOf: (text: string) => DataType;
  readonly caseSensitive: boolean;
}

type NamedType = readonly [name: string, type: DataType];

function textTyper(options: RecordOptions, xmlOptions: XmlOptions, timeZone: string): (text: string) => DataType {
  if (!flagOption(options, "inferSchema", true)) return () => STRING;
  const prefersDecimal = flagOption(options, "prefersDecimal");
  const otherTypeOf = nonNumberTyper(options, timeZone, true);
  return (raw) => {
    spend(STEPS_TO_INFER);
    const text = valueTextOf(raw, xmlOptions);
    if (!text) return VOID;
    if (parseJavaInteger(text, 64) !== undefined) return BIGINT;
    const exact = prefersDecimal ? exactTypeOf(text.replaceAll(",", "")) : VOID;
    if (exact.kind === "decimal") return exact;
    // Here a DOUBLE is written in digits alone: not as NaN, nor with a suffix as in 1d.
    const isInDigits = /^[+-]?[\d.]/.test(text) && !/[df]$/i.test(text);
    return isInDigits && parseJavaFloating(text) !== undefined ? DOUBLE : otherTypeOf(text);
  };
}

/** One field for each name, in the spelling that came first. */
function groupFields(
  fields: readonly NamedType[],
  merge: (a: DataType, b: DataType) => DataType,
  { caseSensitive }: XmlInferOptions,
): NamedType[] {
  const groups = new Map<string, NamedType>();
  for (const [name, type] of fields) {
    const key = caseSensitive ? name : foldAsJava(name);
    const earlier = groups.get(key);
    groups.set(key, earlier ? [earlier[0], merge(earlier[1], type)] : [name, type]);
  }
  return [...groups.values()];
}

function namedTypesOf({ fields }: StructType): NamedType[] {
  return fields.map(({ name, type }) => [name, type]);
}

/** Beyond the rules for JSON, one value fits among many, and a bare text fits a struct that has a field for its text. */
function mergeXmlTypes(a: DataType, b: DataType, settings: XmlInferOptions): DataType {
  const { valueTag } = settings;
  const merge = (x: DataType, y: DataType): DataType => mergeXmlTypes(x, y, settings);
  if (a.kind === "array" || b.kind === "array") {
    const [x, y] = [a, b].map((type) => (type.kind === "array" ? type.elementType : type));
    return arrayType(merge(x, y));
  }
  if (a.kind !== "struct" && b.kind === "struct") return merge(b, a);
  if (a.kind === "struct" && (b.kind === "struct" || a.fields.some(({ name }) => name === valueTag))) {
    const others: NamedType[] = b.kind === "struct" ? namedTypesOf(b) : [[valueTag, b]];
    const fields = [...namedTypesOf(a), ...others];
    return sortedStruct(groupFields(fields, merge, settings));
  }
  return a !== b && isDatetime(a) && isDatetime(b) ? TIMESTAMP : mergeInferred(a, b);
}

function attributeTypes(attributes: Attributes, { typeOf }: XmlInferOptions): NamedType[] {
  return attributes.map(([name, text]) => [name, typeOf(text)]);
}

/** The fields for an element's content, after the `earlier` ones. A name that repeats is an array. */
function inferFields(events: XmlEvents, settings: XmlInferOptions, earlier: readonly NamedType[] = []): NamedType[] {
  const fields = [...earlier];
  for (const child of events.children()) {
    if (typeof child === "string") fields.push([settings.valueTag, settings.typeOf(child)]);
    else fields.push([fieldNameOf(child.name, settings), inferElement(child, events, settings)]);
  }
  const mergeRepeated = (a: DataType, b: DataType): DataType =>
    mergeXmlTypes(a.kind === "array" ? a : arrayType(a), b, settings);
  return groupFields(fields, mergeRepeated, settings);
}

function inferElement(element: XmlElement, events: XmlEvents, settings: XmlInferOptions): DataType {
  const content = inferFields(events, settings);
  const attributes = attributeTypes(attributesOf(element, settings), settings);
  const [name, type] = content[0] ?? [settings.valueTag, VOID];
  const isOnlyText = content.length <= 1 && name === settings.valueTag && !isNested(type);
  return isOnlyText && attributes.length === 0 ? type : sortedStruct([...content, ...attributes]);
}

export function schemaOfXml(text: string, options: RecordOptions, timeZone: string, caseSensitive = false): string {
  const xmlOptions = xmlOptionsOf(options);
  const settings = { ...xmlOptions, typeOf: textTyper(options, xmlOptions, timeZone), caseSensitive };
  const isStrict = failsFast("schema_of_xml", options);
  const events = new XmlEvents(text);
  let fields: NamedType[] = [[corruptFieldName(options), STRING]];
  const fault = faultIn(() => {
    const attributes = attributesOf(events.next() as XmlElement, settings);
    fields = inferFields(events, settings, attributeTypes(attributes, settings));
  });
  if (fault && isStrict) malformedRecord("schema_of_xml", text, fault);
  const settled = settleInferred(sortedStruct(fields));
  return formatType(settled ?? structType([]));
}
