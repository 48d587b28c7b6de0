/** The TypeScript types of a built module's rows and results. */
import { type DataType, elementOf, isPrimitive, mapValueOf, type StructType, type Typed } from "../../runtime/types.js";
import { fieldKeys } from "../../runtime/values.js";
import type { OutputOptions } from "./options.js";

function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

function objectType(properties: readonly string[]): string {
  return properties.length === 0 ? "object" : `{ ${properties.join("; ")} }`;
}

function accepted({ type, nullable }: Typed): string {
  return acceptedPresent(type) + (nullable ? " | null | undefined" : "");
}

function acceptedPresent(type: DataType): string {
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return "number | bigint";
    case "decimal":
      return "number | bigint | string";
    case "date":
    case "timestamp":
      return "string | Date";
    case "array":
      return `(ArrayLike<${accepted(elementOf(type))}> & object)`;
    case "map": {
      const value = accepted(mapValueOf(type));
      return `ReadonlyMap<${acceptedPresent(type.keyType)}, ${value}> | { readonly [key: string]: ${value} }`;
    }
    case "struct": {
      const fields = new Map(type.fields.map((field) => [propertyName(field.name), field]));
      return objectType(
        Array.from(fields, ([name, field]) => `readonly ${name}${field.nullable ? "?" : ""}: ${accepted(field)}`),
      );
    }
    default:
      return returnedPresent(type, {});
  }
}

function returned({ type, nullable }: Typed, output: OutputOptions): string {
  return returnedPresent(type, output) + (nullable ? " | null" : "");
}

function returnedPresent(type: DataType, output: OutputOptions): string {
  switch (type.kind) {
    case "void":
      return "never";
    case "boolean":
      return "boolean";
    case "tinyint":
    case "smallint":
    case "int":
    case "float":
    case "double":
      return "number";
    case "bigint":
      return output.bigint ?? "number | bigint";
    case "decimal":
      return output.decimal ?? "string";
    case "timestamp":
      return output.timestamp ? "Date" : "string";
    case "string":
    case "date":
    case "timestamp_ntz":
    case "year_month_interval":
    case "day_time_interval":
      return "string";
    case "binary":
      return "Uint8Array";
    case "array":
      return `Array<${returned(elementOf(type), output)}>`;
    case "map": {
      const value = returned(mapValueOf(type), output);
      return output.map && isPrimitive(type.keyType)
        ? `Record<string, ${value}>`
        : `Map<${returnedPresent(type.keyType, output)}, ${value}>`;
    }
    case "struct":
      return objectType(fieldKeys(type).map((key, i) => `${propertyName(key)}: ${returned(type.fields[i], output)}`));
  }
}

export function declarationsOf(schema: StructType, result: Typed, output: OutputOptions): string {
  return `export type Row = ${acceptedPresent(schema)};
export type Result = ${returned(result, output)};
export default function evaluate(row${schema.fields.length === 0 ? "?" : ""}: Row): Result;
`;
}
