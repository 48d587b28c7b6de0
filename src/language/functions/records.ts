/** What the JSON, CSV and XML functions share: how they take a schema and options, and how they reach a type's methods. */

import { call, literal, staticArg } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { FiresteelError, fail } from "../../../runtime/errors.js";
import { applyMethod, type Data, type Kernel, Prepared, prepared } from "../../../runtime/prepared.js";
import { withoutQuotes } from "../../../runtime/records/bare-text.js";
import { jsonReaderOf, jsonWriterOf } from "../../../runtime/records/methods.js";
import { type RecordOptions, textOption } from "../../../runtime/records/options.js";
import { typeTree } from "../../../runtime/records/type-tree.js";
import {
  asNullable,
  containsType,
  type DataType,
  formatType,
  isNested,
  isText,
  mapType,
  partsOf,
  STRING,
  sameType,
} from "../../../runtime/types.js";
import { isMap } from "../../../runtime/values.js";
import { constantValue } from "../operations/constants.js";
import { parseTypeText } from "../syntax/schema-json.js";
import { mismatch } from "../typing/mismatch.js";
import { ANY, exactly, type TypeSet } from "../typing/type-sets.js";
import { type Context, constant, optional, prepare, type SignatureSpec } from "./entry.js";

export const TEXT = exactly(STRING);

/** Spark has classes of its own for a bad schema or bad options, so these are checked when the call is resolved. */
export const SCHEMA: TypeSet = { ...ANY, name: "a constant STRING" };
export const OPTIONS: TypeSet = { ...ANY, name: "a constant MAP of strings" };

export interface Format {
  readonly name: "JSON" | "CSV" | "XML";
  /** Spark's options that we lack for this format alone. */
  readonly unsupported: readonly string[];
}

export function optionsOf(node: Node | undefined, context: Context, format: Format): RecordOptions {
  if (!node) return new Map();
  const given = constantValue(node, context);
  if (!isMap(given)) {
    fail("INVALID_OPTIONS.NON_MAP_FUNCTION", "Write the options as constants: map('name', 'value').", node.span);
  }
  if (!sameType(node.type, mapType(STRING, STRING))) {
    fail("INVALID_OPTIONS.NON_STRING_TYPE", "The name and the value of each option must be strings.", node.span);
  }
  // Spark takes a NULL value for the word "null".
  const options = new Map(Array.from(given, ([name, value]) => [(name as string).toLowerCase(), String(value)]));
  const isEnglish = /^en(-US)?$/i.test(textOption(options, "locale") ?? "");
  const unsupported = ["singleVariantColumn", ...format.unsupported];
  if (!isEnglish) unsupported.push("locale");
  for (const name of unsupported) {
    if (textOption(options, name))
      fail("UNSUPPORTED", `The ${format.name} option ${name} is not supported.`, node.span);
  }
  return options;
}

/** Spark reads the text as one type first, so to it any fault in a list of columns is a syntax error. */
function parseSchema(text: string): DataType {
  try {
    return parseTypeText(text);
  } catch (error) {
    const isFault = error instanceof FiresteelError && !["UNSUPPORTED", "LIMIT_EXCEEDED"].includes(error.code);
    const looksLikeOneType = /^\w+\s*([<(]|$)/.test(text.trim());
    if (!isFault || looksLikeOneType) throw error;
    fail("PARSE_SYNTAX_ERROR", error.reason, error.span);
  }
}

export function schemaArgument(node: Node, context: Context): DataType {
  const text = node.type.kind === "string" ? constantValue(node, context) : undefined;
  if (typeof text !== "string") {
    fail("INVALID_SCHEMA.NON_STRING_LITERAL", "The schema must be a constant string, such as 'a INT'.", node.span);
  }
  return asNullable(parseSchema(text));
}

export function requireTextKeys(type: DataType, { name }: Format): void {
  if (containsType(type, (part) => part.kind === "map" && !isText(part.keyType))) {
    mismatch(
      `INVALID_${name}_MAP_KEY_TYPE`,
      `${name}'s keys are strings, so it cannot be read as ${formatType(type)}.`,
    );
  }
}

export function hasVariant(type: DataType): boolean {
  return containsType(type, (part) => part.kind === "variant");
}

export function refuseVariant(type: DataType, { name }: Context): void {
  if (hasVariant(type)) fail("UNSUPPORTED", `${name} does not support VARIANT.`);
}

/** The `TypeTree` of the type, with this method of each scalar. */
export function treeOf(type: DataType, methodOf: (scalar: DataType) => Data): Data {
  const parts = partsOf(type).map((part) => treeOf(part.type, methodOf));
  return new Prepared(typeTree, [type, parts, isNested(type) ? undefined : methodOf(type)]);
}

/** The `TypeTree` by which a record of the type is read. */
export function readersOf(type: DataType): Data {
  return treeOf(type, jsonReaderOf);
}

/** Writes a scalar as bare text. Numbers, dates and times follow `to_json` and its patterns, and the rest follow `show`. */
export function textWriterOf(type: DataType, { timeZone }: Context): Data {
  const { form, display } = descriptorOf(type);
  return form === "number"
    ? prepared(withoutQuotes, jsonWriterOf(type, "spark"))
    : display({ purpose: "table", timeZone, ansi: false });
}

/** Applies to the value the parser or the printer that a kernel makes of a type's methods and the options. */
export function converting(
  value: Node,
  type: DataType,
  context: Context,
  kernel: Kernel,
  methods: Data,
  options: RecordOptions,
): Node {
  if (value.type.kind === "void") return literal(null, type);
  const convert = prepare(kernel, ...[methods, options, context.timeZone, context.caseSensitive].map(staticArg));
  return call({ name: context.name, kernel: applyMethod, returnsNull: true }, [value, convert], type);
}

/** The signature of a function that infers a schema from a constant text, whose parameter has this name. */
export function inferring(param: string, kernel: Kernel, format: Format): SignatureSpec {
  return {
    params: { [param]: constant(TEXT), options: optional(OPTIONS) },
    resolve([text, options], context) {
      if (text.nullable) mismatch("UNEXPECTED_NULL", `${context.name} cannot take NULL.`);
      const staticArgs = [optionsOf(options, context, format), context.timeZone, context.caseSensitive];
      return call({ name: context.name, kernel }, [text], STRING, staticArgs);
    },
  };
}
