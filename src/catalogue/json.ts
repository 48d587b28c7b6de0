import { call, staticArg } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import type { Operation } from "../../codegen/tree/operation.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { FiresteelError, fail } from "../../runtime/errors.js";
import { getJsonObject, jsonArrayLength, jsonObjectKeys, jsonPathOf } from "../../runtime/json/extract.js";
import { jsonParser, schemaOfJson } from "../../runtime/json/from-json.js";
import { type JsonOptions, textOption } from "../../runtime/json/options.js";
import { jsonPrinter } from "../../runtime/json/to-json.js";
import { applyMethod, Prepared } from "../../runtime/prepared.js";
import {
  arrayType,
  asNullable,
  containsType,
  type DataType,
  formatType,
  INT,
  isNested,
  mapType,
  STRING,
  sameType,
} from "../../runtime/types.js";
import { isMap } from "../../runtime/values.js";
import { constantValue } from "../operations/constants.js";
import { parseTypeText } from "../syntax/schema-json.js";
import { mismatch } from "../typing/mismatch.js";
import { ANY, exactly, type TypeSet } from "../typing/type-sets.js";
import { type Context, constant, define, type Entry, optional, prepare } from "./entry.js";

const TEXT = exactly(STRING);

/** Spark has classes of its own for a bad schema or bad options, so these are checked when the call is resolved. */
const SCHEMA: TypeSet = { ...ANY, name: "a constant STRING" };
const OPTIONS: TypeSet = { ...ANY, name: "a constant MAP of strings" };

/** Spark's options that we lack, each with the values that change nothing. */
const UNSUPPORTED_OPTIONS = {
  locale: /^en(-US)?$/i,
  enableDateTimeParsingFallback: /^$/,
  singleVariantColumn: /^$/,
};

function optionsOf(node: Node | undefined, context: Context): JsonOptions {
  if (!node) return new Map();
  const given = constantValue(node, context);
  if (!isMap(given)) {
    fail("INVALID_OPTIONS.NON_MAP_FUNCTION", "Write the options as constants: map('name', 'value').", node.span);
  }
  if (!sameType(node.type, mapType(STRING, STRING)) || [...given.values()].includes(null)) {
    fail("INVALID_OPTIONS.NON_STRING_TYPE", "The name and the value of each option must be strings.", node.span);
  }
  const options = new Map(Array.from(given, ([name, value]) => [(name as string).toLowerCase(), value as string]));
  for (const [name, harmless] of Object.entries(UNSUPPORTED_OPTIONS)) {
    const value = textOption(options, name);
    if (value && !harmless.test(value)) fail("UNSUPPORTED", `The JSON option ${name} is not supported.`, node.span);
  }
  return options;
}

function requireNested(type: DataType, { name }: Context): void {
  if (!isNested(type) && type.kind !== "variant")
    mismatch("INVALID_JSON_SCHEMA", `${name} needs a STRUCT, ARRAY, MAP or VARIANT, not ${formatType(type)}.`);
}

/** Spark reads the text as one type first, so to it any fault in a list of columns is a syntax error. */
function parseSchema(text: string): DataType {
  try {
    return parseTypeText(text);
  } catch (error) {
    const isFault = error instanceof FiresteelError && !["UNSUPPORTED", "LIMIT_EXCEEDED"].includes(error.code);
    if (!isFault || /^\w+\s*([<(]|$)/.test(text.trim())) throw error;
    fail("PARSE_SYNTAX_ERROR", error.reason, error.span);
  }
}

function schemaArgument(node: Node, context: Context): DataType {
  const text = node.type.kind === "string" ? constantValue(node, context) : undefined;
  if (typeof text !== "string") {
    fail("INVALID_SCHEMA.NON_STRING_LITERAL", "The schema must be a constant string, such as 'a INT'.", node.span);
  }
  const type = asNullable(parseSchema(text));
  requireNested(type, context);
  if (containsType(type, (part) => part.kind === "map" && part.keyType.kind !== "string")) {
    mismatch("INVALID_JSON_MAP_KEY_TYPE", `JSON's keys are strings, so it cannot be read as ${formatType(type)}.`);
  }
  return type;
}

export const JSON_FUNCTIONS: readonly Entry[] = [
  define("from_json", {
    doc: "The JSON text as a value of the schema's type. What does not fit is NULL, unless the option `mode` is FAILFAST.",
    example: [`from_json('{"a": 1, "b": [2.5]}', 'a INT, b ARRAY<DOUBLE>')`, "{1, [2.5]}"],
    pyspark: { literals: ["schema"] },
    params: { json: TEXT, schema: SCHEMA, options: optional(OPTIONS) },
    resolve([json, schema, options], context) {
      const type = schemaArgument(schema, context);
      const given = [descriptorOf(type).readJson, type, optionsOf(options, context), context.timeZone];
      const parser = prepare(jsonParser, ...given.map(staticArg));
      const forFields: Operation["prune"] = (used) => [1, new Prepared(jsonParser, [...given, used])];
      const prune = type.kind === "struct" && parser.kind === "static" ? forFields : undefined;
      return call({ name: context.name, kernel: applyMethod, returnsNull: true, prune }, [json, parser], type);
    },
  }),
  define("to_json", {
    doc: "The struct, array or map as JSON text, without its NULL fields unless the option `ignoreNullFields` is false.",
    example: ["to_json(named_struct('a', 1, 'b', array('x')))", '{"a":1,"b":["x"]}'],
    params: { value: ANY, options: optional(OPTIONS) },
    resolve([value, options], context) {
      const given = [descriptorOf(value.type).writeJson("spark"), optionsOf(options, context), context.timeZone];
      const printer = prepare(jsonPrinter, ...given.map(staticArg));
      if (value.type.kind !== "void") requireNested(value.type, context);
      return call({ name: context.name, kernel: applyMethod, returnsNull: true }, [value, printer], STRING);
    },
  }),
  define("schema_of_json", {
    doc: "The type that Spark infers for a constant JSON text.",
    example: [`schema_of_json('{"b": [1, 2.5], "a": 1}')`, "STRUCT<a: BIGINT, b: ARRAY<DOUBLE>>"],
    params: { json: constant(TEXT), options: optional(OPTIONS) },
    resolve([json, options], context) {
      if (json.nullable) mismatch("UNEXPECTED_NULL", "schema_of_json cannot take NULL.");
      const staticArgs = [optionsOf(options, context), context.timeZone];
      return call({ name: context.name, kernel: schemaOfJson }, [json], STRING, staticArgs);
    },
  }),
  define("get_json_object", {
    doc: "The part of the JSON text at a path of `.name`, `['name']`, `[index]` and `[*]` steps after `$`, or NULL.",
    example: [`get_json_object('{"a": [{"b": 1}, {"b": 2}]}', '$.a[*].b')`, "[1,2]"],
    pyspark: { literals: ["path"] },
    params: { json: TEXT, path: TEXT },
    resolve: ([json, path], { name }) =>
      call({ name, kernel: getJsonObject, returnsNull: true }, [json, prepare(jsonPathOf, path)], STRING),
  }),
  define("json_array_length", {
    doc: "The number of elements in the JSON text, or NULL if it is not an array.",
    example: ["json_array_length('[1, [2, 3]]')", "2"],
    params: { json: TEXT },
    returns: INT,
    kernel: jsonArrayLength,
    returnsNull: true,
  }),
  define("json_object_keys", {
    doc: "The keys of the JSON text, in order, or NULL if it is not an object.",
    example: [`json_object_keys('{"b": 1, "a": {"c": 2}}')`, "[b, a]"],
    params: { json: TEXT },
    returns: arrayType(STRING),
    kernel: jsonObjectKeys,
    returnsNull: true,
  }),
];
