import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { xmlParser } from "../../runtime/records/xml/from-xml.js";
import { schemaOfXml } from "../../runtime/records/xml/infer.js";
import { xmlPrinter } from "../../runtime/records/xml/to-xml.js";
import { formatType, STRING } from "../../runtime/types.js";
import { define, optional } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import {
  converting,
  type Format,
  inferring,
  OPTIONS,
  optionsOf,
  readersOf,
  refuseVariant,
  requireTextKeys,
  SCHEMA,
  schemaArgument,
  TEXT,
  textWriterOf,
  treeOf,
} from "../language/functions/records.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ANY } from "../language/typing/type-sets.js";

const XML: Format = { name: "XML", unsupported: ["rowValidationXSDPath"] };

export const xml = new Family("XML", [
  define("from_xml", {
    doc: "The XML element as a struct of the schema's fields. An attribute's field starts with `_`, and a repeated element is an array.",
    example: [`from_xml('<p id="7"><a>1</a><a>2</a></p>', '_id INT, a ARRAY<INT>')`, "{7, [1, 2]}"],
    pyspark: { literals: ["schema"] },
    params: { xml: TEXT, schema: SCHEMA, options: optional(OPTIONS) },
    resolve([xml, schema, options], context) {
      const type = schemaArgument(schema, context);
      const given = optionsOf(options, context, XML);
      refuseVariant(type, context);
      if (type.kind !== "struct") mismatch("INVALID_XML_SCHEMA", `from_xml needs a STRUCT, not ${formatType(type)}.`);
      requireTextKeys(type, XML);
      return converting(xml, type, context, xmlParser, readersOf(type), given);
    },
  }),
  define("to_xml", {
    doc: "The struct as an XML element, without its NULL fields. A field whose name starts with `_` is an attribute.",
    example: ["to_xml(named_struct('_id', 7, '_VALUE', 'a & b'))", '<ROW id="7">a &amp; b</ROW>'],
    params: { value: ANY, options: optional(OPTIONS) },
    resolve([value, options], context) {
      const { type } = value;
      const given = optionsOf(options, context, XML);
      refuseVariant(type, context);
      if (type.kind !== "struct" && type.kind !== "void") {
        mismatch("UNEXPECTED_INPUT_TYPE", `to_xml needs a STRUCT, not ${formatType(type)}.`);
      }
      const asHeld = { purpose: "json key", timeZone: context.timeZone, ansi: false } as const;
      const writers = treeOf(type, (scalar) => [textWriterOf(scalar, context), descriptorOf(scalar).display(asHeld)]);
      return converting(value, STRING, context, xmlPrinter, writers, given);
    },
  }),
  define("schema_of_xml", {
    doc: "The type that Spark infers for a constant XML element.",
    example: [`schema_of_xml('<p id="7"><a>1</a><a>2.5</a></p>')`, "STRUCT<_id: BIGINT, a: ARRAY<DOUBLE>>"],
    ...inferring("xml", schemaOfXml, XML),
  }),
]);
