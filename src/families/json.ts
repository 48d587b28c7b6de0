import { call, eachElement, element, literal, makeArray, staticArg, using } from "../../codegen/tree/build.js";
import type { Loop, Node } from "../../codegen/tree/nodes.js";
import type { Operation } from "../../codegen/tree/operation.js";
import { getJsonObject, jsonArrayLength, jsonObjectKeys, jsonPathOf, jsonTuple } from "../../runtime/json/extract.js";
import { applyMethod, Prepared } from "../../runtime/prepared.js";
import { jsonParser, schemaOfJson } from "../../runtime/records/json/from-json.js";
import { jsonPrinter } from "../../runtime/records/json/to-json.js";
import { jsonReaderOf, jsonWriterOf } from "../../runtime/records/methods.js";
import { arrayType, type DataType, formatType, INT, isNested, isText, STRING } from "../../runtime/types.js";
import { type Context, define, optional, prepare, rest } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { generators, numbered } from "../language/functions/generating.js";
import {
  converting,
  type Format,
  inferring,
  OPTIONS,
  optionsOf,
  requireTextKeys,
  SCHEMA,
  schemaArgument,
  TEXT,
} from "../language/functions/records.js";
import { cast } from "../language/operations/casts.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ANY } from "../language/typing/type-sets.js";

const JSON_FORMAT: Format = { name: "JSON", unsupported: ["enableDateTimeParsingFallback"] };

function requireNested(type: DataType, { name }: Context): void {
  if (!isNested(type) && type.kind !== "variant")
    mismatch("INVALID_JSON_SCHEMA", `${name} needs a STRUCT, ARRAY, MAP or VARIANT, not ${formatType(type)}.`);
}

function jsonSchemaOf(node: Node, context: Context): DataType {
  const type = schemaArgument(node, context);
  requireNested(type, context);
  requireTextKeys(type, JSON_FORMAT);
  return type;
}

function jsonFields(args: readonly Node[], context: Context): Loop {
  if (!args.every(({ type }) => isText(type))) mismatch("NON_STRING_TYPE", "json_tuple takes only strings.");
  const [text, ...names] = args;
  const keys = names.map((name) => cast(name, STRING, context));
  const operation = { name: context.name, kernel: jsonTuple, acceptsNull: true };
  const tuple = call(operation, [text, makeArray(keys, STRING)], arrayType(text.type));
  return eachElement(makeArray([tuple], tuple.type), (values) => {
    const columns = names.map((_, i) => element(values, literal(i, INT)));
    return [numbered("c", columns)];
  });
}

export const json = new Family("JSON", [
  define("from_json", {
    doc: "The JSON text as a value of the schema's type. What does not fit is NULL, unless the option `mode` is FAILFAST.",
    example: [`from_json('{"a": 1, "b": [2.5]}', 'a INT, b ARRAY<DOUBLE>')`, "{1, [2.5]}"],
    pyspark: { literals: ["schema"] },
    params: { json: TEXT, schema: SCHEMA, options: optional(OPTIONS) },
    resolve([json, schema, options], context) {
      const type = jsonSchemaOf(schema, context);
      const given = [jsonReaderOf(type), type, optionsOf(options, context, JSON_FORMAT), context.timeZone];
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
      const given = optionsOf(options, context, JSON_FORMAT);
      if (value.type.kind !== "void") requireNested(value.type, context);
      return converting(value, STRING, context, jsonPrinter, jsonWriterOf(value.type, "spark"), given);
    },
  }),
  define("schema_of_json", {
    doc: "The type that Spark infers for a constant JSON text.",
    example: [`schema_of_json('{"b": [1, 2.5], "a": 1}')`, "STRUCT<a: BIGINT, b: ARRAY<DOUBLE>>"],
    ...inferring("json", schemaOfJson, JSON_FORMAT),
  }),
  define("get_json_object", {
    doc: "The part of the JSON text at a path of `.name`, `['name']`, `[index]` and `[*]` steps after `$`, or NULL.",
    example: [`get_json_object('{"a": [{"b": 1}, {"b": 2}]}', '$.a[*].b')`, "[1,2]"],
    pyspark: { literals: ["path"] },
    params: { json: TEXT, path: TEXT },
    // Spark evaluates the path even where the text is NULL.
    resolve: ([json, path], { name }) =>
      using("json", json, (text) =>
        using("path", path, (steps) =>
          call({ name, kernel: getJsonObject, returnsNull: true }, [text, prepare(jsonPathOf, steps)], STRING),
        ),
      ),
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
  ...generators([
    define("json_tuple", {
      doc: "One row of the named fields of a JSON object, as strings, in columns `c0`, `c1` and so on.",
      example: [`json_tuple('{"a": 1, "b": [2]}', 'b', 'c')`, "{[2], null}"],
      pyspark: { literals: ["names"] },
      params: { json: ANY, names: rest(ANY) },
      resolve: jsonFields,
    }),
  ]),
]);
