import { fail } from "../../runtime/errors.js";
import { csvParser, schemaOfCsv } from "../../runtime/records/csv/from-csv.js";
import { csvPrinter } from "../../runtime/records/csv/to-csv.js";
import { formatType, STRING } from "../../runtime/types.js";
import { define, optional } from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import {
  converting,
  type Format,
  hasVariant,
  inferring,
  OPTIONS,
  optionsOf,
  readersOf,
  refuseVariant,
  SCHEMA,
  schemaArgument,
  TEXT,
  textWriterOf,
  treeOf,
} from "../language/functions/records.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ANY } from "../language/typing/type-sets.js";

const CSV: Format = { name: "CSV", unsupported: [] };

export const csv = new Family("CSV", [
  define("from_csv", {
    doc: "The CSV record as a struct of the schema's fields. What does not fit is NULL, unless the option `mode` is FAILFAST.",
    example: [`from_csv('1,"a,b"', 'id INT, tags STRING')`, "{1, a,b}"],
    pyspark: { literals: ["schema"] },
    params: { csv: TEXT, schema: SCHEMA, options: optional(OPTIONS) },
    resolve([csv, schema, options], context) {
      const type = schemaArgument(schema, context);
      if (type.kind !== "struct") {
        fail("INVALID_SCHEMA.NON_STRUCT_TYPE", `from_csv needs a STRUCT, not ${formatType(type)}.`, schema.span);
      }
      refuseVariant(type, context);
      return converting(csv, type, context, csvParser, readersOf(type), optionsOf(options, context, CSV));
    },
  }),
  define("to_csv", {
    doc: "The struct as a CSV record.",
    example: ["to_csv(named_struct('id', 1, 'tags', 'a,b'))", '1,"a,b"'],
    params: { value: ANY, options: optional(OPTIONS) },
    resolve([value, options], context) {
      const { type } = value;
      const given = optionsOf(options, context, CSV);
      const isStructOrNull = type.kind === "struct" || type.kind === "void";
      if (!isStructOrNull || hasVariant(type)) {
        mismatch("UNSUPPORTED_INPUT_TYPE", `to_csv needs a STRUCT with no VARIANT in it, not ${formatType(type)}.`);
      }
      const writers = treeOf(type, (scalar) => textWriterOf(scalar, context));
      return converting(value, STRING, context, csvPrinter, writers, given);
    },
  }),
  define("schema_of_csv", {
    doc: "The type that Spark infers for a constant CSV record.",
    example: ["schema_of_csv('1,2.5,abc')", "STRUCT<_c0: INT, _c1: DOUBLE, _c2: STRING>"],
    ...inferring("csv", schemaOfCsv, CSV),
  }),
]);
