/** `from_xml`. */

import type { XmlElement } from "@rgrove/parse-xml";
import { fail } from "../../errors.js";
import { STEPS_PER_ENTRY, spend } from "../../limits.js";
import { lowerCase } from "../../text/letter-case.js";
import { formatType, isText } from "../../types.js";
import { makeStruct, type Value } from "../../values.js";
import { type ParsedRecord, structParser } from "../bad-records.js";
import { type ReaderTree, unreadable } from "../bare-text.js";
import { datetimeParsersOf, exactDateParser, type RecordOptions, textOption } from "../options.js";
import type { JsonReaderFactory } from "../read.js";
import type { ScalarOptions } from "../read-scalar.js";
import { type FieldTree, fieldsOf } from "../type-tree.js";
import { type Attributes, attributesOf, badRecord, faultIn, fieldNameOf, valueTextOf, XmlEvents } from "./events.js";
import { type XmlOptions, xmlOptionsOf } from "./options.js";
import { xmlTextReaderOf } from "./scalars.js";

interface XmlReadOptions extends XmlOptions {
  readonly parsers: ScalarOptions;
  /** The name of the field that takes any element for which there is no other. */
  readonly wildcard: string;
  readonly caseSensitive: boolean;
}

/** Reads an element whose start tag has been taken, through its end tag. */
type ElementReader<Result = Value> = (events: XmlEvents, attributes: Attributes) => Result;

function valueReaderOf(tree: ReaderTree, settings: XmlReadOptions): (text: string) => Value {
  const read = xmlTextReaderOf(tree, settings.parsers);
  return (raw) => {
    const text = valueTextOf(raw, settings);
    const value = text === null ? null : read(text);
    return value === undefined ? badRecord(unreadable(raw, tree.type)) : value;
  };
}

function mapElementReader(values: ReaderTree, settings: XmlReadOptions): ElementReader {
  const readText = valueReaderOf(values, settings);
  const read = elementReaderOf(values, settings);
  // Here an empty element is NULL even as a struct, and its attributes are passed over.
  const readElement = (events: XmlEvents): Value =>
    values.type.kind === "struct" && events.peek() === null ? (events.next() as null) : read(events, []);
  return (events, attributes) => {
    const entries = new Map(attributes.map(([name, text]) => [name, readText(text)]));
    for (const child of events.children()) {
      spend(STEPS_PER_ENTRY);
      if (typeof child === "string") entries.set(settings.valueTag, readText(child));
      else entries.set(fieldNameOf(child.name, settings), readElement(events));
    }
    return entries;
  };
}

function structElementReader(tree: ReaderTree, settings: XmlReadOptions): ElementReader {
  const fields = fieldsOf(tree);
  const keys = fields.map(({ key }) => key);
  const read = fieldsReader(fields, settings);
  return (events, attributes) => {
    const { values, fault } = read(events, attributes);
    return fault ? badRecord(fault) : makeStruct(keys, values);
  };
}

function elementReaderOf(tree: ReaderTree, settings: XmlReadOptions): ElementReader {
  const { type, parts } = tree;
  const readText = valueReaderOf(tree, settings);
  if (isText(type)) return (events) => readText(events.markup());
  if (type.kind === "struct") return structElementReader(tree, settings);
  // Spark has no rule for an array that is not a field: it fails on most input, in the middle of the row.
  if (type.kind === "array")
    return () => fail("UNSUPPORTED", "from_xml cannot read an array within an array or a map.");
  const readChildren = type.kind === "map" ? mapElementReader(parts[1], settings) : undefined;
  const expectedText = (): never => badRecord(`Expected ${formatType(type)}, got more than a text`);
  return (events, attributes) => {
    const first = events.skipBlanks();
    if (first !== null && typeof first !== "string") return readChildren?.(events, attributes) ?? expectedText();
    // A text that does not fit is left in the stream, so the parent takes it for its own and ends at this end tag.
    const value = first === null ? null : readText(first);
    if (first !== null) events.next();
    events.skipBlanks();
    return events.next() === null ? value : expectedText();
  };
}

/** A field that is an array gathers all the elements of its name. Any other keeps the last. */
function fieldsReader(
  fields: readonly FieldTree<JsonReaderFactory>[],
  settings: XmlReadOptions,
): ElementReader<ParsedRecord> {
  const items = fields.map((field) => (field.type.kind === "array" ? field.parts[0] : field));
  const attributeReaders = fields.map((field) => valueReaderOf(field, settings));
  const textReaders = items.map((item) => valueReaderOf(item, settings));
  const elementReaders = items.map((item) => elementReaderOf(item, settings));
  const keyOf = settings.caseSensitive ? String : lowerCase;
  const positions = new Map(fields.map(({ name }, i) => [keyOf(name), i]));
  const textPosition = fields.findLastIndex(({ name }) => name === settings.valueTag);
  const wildcard = fields.findLastIndex(({ name }, i) => name === settings.wildcard && isText(items[i].type));

  return (events, attributes) => {
    spend(fields.length);
    const values: Value[] = fields.map(() => null);
    const store = (i: number, value: Value): void => {
      if (items[i] === fields[i]) values[i] = value;
      else if (values[i] === null) values[i] = [value];
      else (values[i] as Value[]).push(value);
    };
    const readElement = (element: XmlElement): void => {
      const name = fieldNameOf(element.name, settings);
      const i = positions.get(keyOf(name)) ?? wildcard;
      if (i < 0) events.markup();
      else store(i, elementReaders[i](events, attributesOf(element, settings)));
    };
    for (const [name, text] of attributes) {
      const i = positions.get(keyOf(name));
      if (i !== undefined) values[i] = attributeReaders[i](text);
    }
    let firstFault: string | undefined;
    for (const child of events.children()) {
      if (typeof child !== "string") {
        const fault = faultIn(() => readElement(child));
        firstFault ??= fault;
      } else if (textPosition >= 0) store(textPosition, textReaders[textPosition](child));
    }
    return { values, fault: firstFault };
  };
}

export function xmlParser(
  schema: ReaderTree,
  options: RecordOptions,
  timeZone: string,
  caseSensitive = false,
): (text: string) => Value {
  const settings = {
    ...xmlOptionsOf(options),
    parsers: { ...datetimeParsersOf(options, timeZone), parseDate: exactDateParser(options) },
    wildcard: textOption(options, "wildcardColName") ?? "xs_any",
    caseSensitive,
  };
  return structParser("from_xml", schema, options, (fields) => {
    const read = fieldsReader(fields, settings);
    return (text) => {
      const events = new XmlEvents(text);
      let record: ParsedRecord | undefined;
      const fault = faultIn(() => {
        const root = events.next() as XmlElement;
        record = read(events, attributesOf(root, settings));
      });
      return record ?? { values: fields.map(() => null), fault };
    };
  });
}
