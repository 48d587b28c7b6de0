/** `to_xml`. */

import { fail } from "../../errors.js";
import { spend } from "../../limits.js";
import type { Display } from "../../text/display.js";
import { formatType, isInterval, isNested } from "../../types.js";
import { fieldKeys, type MapValue, type StructValue, type Value } from "../../values.js";
import { checkOptions, datetimeStyleOf, flagOption, type RecordOptions, textOption } from "../options.js";
import type { TypeTree } from "../type-tree.js";
import type { JsonStyle, JsonWriter } from "../write.js";
import { type XmlOptions, xmlOptionsOf } from "./options.js";
import { cannotWrite, XmlOutput } from "./output.js";

/** Spark writes an attribute as it is held, so a DATE there is a count of days. */
type XmlWriterTree = TypeTree<readonly [asContent: JsonWriter, asAttribute: Display]>;

/** A struct's field, a map's entry, or an element of an array. */
type Member = readonly [name: string, tree: XmlWriterTree, value: Value];

interface XmlWriteOptions extends XmlOptions {
  readonly style: JsonStyle;
  /** The tag for the elements of an array within an array. */
  readonly arrayElementName: string;
}

function membersOf({ type, parts }: XmlWriterTree, value: Value): Member[] {
  if (type.kind === "struct") {
    return fieldKeys(type).map((key, i) => [type.fields[i].name, parts[i], (value as StructValue)[key]]);
  }
  return Array.from(value as MapValue, ([key, part]) => [
    typeof key === "string" ? key : cannotWrite(`${formatType(type)}, whose keys are not strings`),
    parts[1],
    part,
  ]);
}

function writeAttribute([name, { type, method }, value]: Member, output: XmlOutput, settings: XmlWriteOptions): void {
  if (value !== null && (isNested(type) || type.kind === "binary")) {
    fail("UNSUPPORTED", `to_xml does not support ${formatType(type)} in an attribute.`);
  }
  const text = value === null ? settings.nullValue : method[1](value);
  if (text !== undefined) output.attribute(name.slice(settings.attributePrefix.length), text);
}

/** An array is written as one element for each of its own, all with the member's name. */
function writeMember([name, tree, value]: Member, output: XmlOutput, settings: XmlWriteOptions): void {
  const isArray = value !== null && tree.type.kind === "array";
  for (const item of isArray ? (value as Value[]) : [value]) {
    if (item === null && settings.nullValue === undefined) continue;
    const write = (): void => writeContent(isArray ? tree.parts[0] : tree, item, output, settings);
    if (name === settings.valueTag) write();
    else output.element(name, write);
  }
}

const STEPS_PER_MEMBER = 5;

function writeMembers(members: readonly Member[], output: XmlOutput, settings: XmlWriteOptions): void {
  spend(members.length * STEPS_PER_MEMBER);
  const isAttribute = ([name]: Member): boolean =>
    name.startsWith(settings.attributePrefix) && name !== settings.valueTag;
  for (const member of members) if (isAttribute(member)) writeAttribute(member, output, settings);
  for (const member of members) if (!isAttribute(member)) writeMember(member, output, settings);
}

function writeContent(tree: XmlWriterTree, value: Value, output: XmlOutput, settings: XmlWriteOptions): void {
  const { type, parts, method } = tree;
  if (value === null) output.text(settings.nullValue as string);
  else if (type.kind === "array") {
    for (const item of value as Value[]) writeMember([settings.arrayElementName, parts[0], item], output, settings);
  } else if (isNested(type)) writeMembers(membersOf(tree, value), output, settings);
  else if (isInterval(type) || type.kind === "calendar_interval") cannotWrite(formatType(type));
  else output.text(method[0](value, settings.style));
}

export function xmlPrinter(schema: XmlWriterTree, options: RecordOptions, timeZone: string): Display {
  checkOptions(options, "attributePrefix", /./s, "some text");
  const settings = {
    ...xmlOptionsOf(options),
    style: datetimeStyleOf(options, timeZone),
    arrayElementName: textOption(options, "arrayElementName") ?? "item",
  };
  const rowTag = textOption(options, "rowTag") ?? "ROW";
  const indent = textOption(options, "indent") ?? "    ";
  const validatesNames = flagOption(options, "validateName", true);
  return (struct) => {
    const output = new XmlOutput(indent, validatesNames);
    output.element(rowTag, () => writeContent(schema, struct, output, settings));
    // Without an indent the row is a line, and Spark ends it.
    if (indent === "") output.text("\n");
    return output.written;
  };
}
