/** The values of `:name` markers. Each becomes syntax with literals at its leaves, and is never text to be parsed. */
import { withPath } from "../../runtime/boundary/invalid-input.js";
import { readArray } from "../../runtime/boundary/read-plain.js";
import { readNullable } from "../../runtime/boundary/read-value.js";
import { checkDepth } from "../../runtime/limits.js";
import { BIGINT, BINARY, BOOLEAN, type DataType, DOUBLE, INT, STRING, TIMESTAMP, VOID } from "../../runtime/types.js";
import type { Syntax } from "../syntax/syntax.js";
import { badOption, type CompileOptions, isPlainObject } from "./options.js";

/** As PySpark types a literal: a whole number is an INT if it fits in one. */
function scalarType(value: unknown): DataType | undefined {
  if (value === null || value === undefined) return VOID;
  if (typeof value === "number") {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return DOUBLE;
    return (value | 0) === value ? INT : BIGINT;
  }
  if (typeof value === "bigint") return BIGINT;
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return BOOLEAN;
  if (value instanceof Date) return TIMESTAMP;
  return value instanceof Uint8Array ? BINARY : undefined;
}

function scalar(value: unknown, type: DataType, path: string): Syntax {
  try {
    return {
      kind: "literal",
      type,
      value: readNullable(type === BINARY ? Uint8Array.from(value as Uint8Array) : value, type, "UTC"),
    };
  } catch (error) {
    throw withPath(error, value, { type, nullable: true }, path);
  }
}

function valueSyntax(value: unknown, path: string, depth: number): Syntax {
  checkDepth(depth, path);
  const type = scalarType(value);
  if (type) return scalar(value, type, path);
  const made = (name: string, parts: readonly unknown[]): Syntax => ({
    kind: "call",
    name,
    args: Array.from(parts, (part) => valueSyntax(part, path, depth + 1)),
  });
  if (value instanceof Map) return made("map", [...value].flat());
  if (isPlainObject(value)) return made("named_struct", Object.entries(value).flat());
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
  return isList ? made("array", readArray(value) ?? []) : badOption(path, "a value that SQL has a type for", value);
}

export function paramsOf({ params = {} }: CompileOptions): ReadonlyMap<string, Syntax> {
  return new Map(
    Object.entries(params).map(([name, value]) => [name, valueSyntax(value, `options.params.${name}`, 0)]),
  );
}
