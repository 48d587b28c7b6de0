import { literal } from "../../../codegen/tree/build.js";
import * as types from "../../../runtime/types.js";
import { define, type Entry } from "../../language/functions/entry.js";
import { cast } from "../../language/operations/casts.js";
import { ANY } from "../../language/typing/type-sets.js";

function conversion(type: types.DataType, argument: string, result: string): Entry {
  return define(type.kind, {
    doc: `The value cast to ${type}.`,
    example: [`${type.kind}(${argument})`, result],
    params: { value: ANY },
    resolve: ([value], context) => cast(value, type, context),
  });
}

/** The type as Spark's catalogue spells it: in lower case, with no spaces or quotes. */
function catalogName(type: types.DataType): string {
  if (type.kind === "struct") {
    const fields = type.fields.map((field) => `${field.name}:${catalogName(field.type)}`);
    return `struct<${fields.join()}>`;
  }
  if ("collation" in type) return `string collate ${type.collation}`;
  if (!types.isNested(type)) return types.formatType(type).toLowerCase();
  const parts = types.partsOf(type).map((part) => catalogName(part.type));
  return `${type.kind}<${parts.join()}>`;
}

export const CONVERSIONS: readonly Entry[] = [
  conversion(types.BOOLEAN, "'yes'", "true"),
  ...[types.TINYINT, types.SMALLINT, types.INT, types.BIGINT].map((type) => conversion(type, "'12'", "12")),
  ...[types.FLOAT, types.DOUBLE].map((type) => conversion(type, "'12'", "12.0")),
  conversion(types.decimalType(10, 0), "2.5", "3"),
  conversion(types.STRING, "array(1, 2)", "[1, 2]"),
  conversion(types.BINARY, "'abc'", "abc"),
  conversion(types.DATE, "'2024-2-9'", "2024-02-09"),
  conversion(types.TIME, "'5:30 PM'", "17:30:00"),
  conversion(types.TIMESTAMP, "'2024-02-09T10:30'", "2024-02-09 10:30:00"),
  define("typeof", {
    doc: "The name of the value's type.",
    example: ["typeof(array(1))", "array<int>"],
    params: { value: ANY },
    resolve: ([value]) => literal(catalogName(value.type), types.STRING),
  }),
];
