/** A JavaScript value as syntax with literals at its leaves, so that it is never text to be parsed. */

import { badArgument, withPath } from "../../runtime/boundary/invalid-input.js";
import { isArrayLike, isPlainObject } from "../../runtime/boundary/read-plain.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { checkDepth } from "../../runtime/limits.js";
import { realise } from "../../runtime/prepared.js";
import { BIGINT, BINARY, BOOLEAN, type DataType, DOUBLE, INT, STRING, TIMESTAMP, VOID } from "../../runtime/types.js";
import type { Syntax } from "./syntax.js";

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
    const read = realise(descriptorOf(type).read("UTC"));
    return { kind: "literal", type, value: read(type === BINARY ? Uint8Array.from(value as Uint8Array) : value) };
  } catch (error) {
    throw withPath(error, value, { type, nullable: true }, path);
  }
}

/** `path` names the value in messages. `known` gives the syntax of any part that has its own. */
export function valueSyntax(whole: unknown, path: string, known?: (part: unknown) => Syntax | undefined): Syntax {
  const convert = (value: unknown, depth: number): Syntax => {
    checkDepth(depth, path);
    const type = scalarType(value);
    const leaf = type ? scalar(value, type, path) : known?.(value);
    if (leaf) return leaf;
    const made = (name: string, parts: readonly unknown[]): Syntax => ({
      kind: "call",
      name,
      args: Array.from(parts, (part) => convert(part, depth + 1)),
    });
    if (value instanceof Map) return made("map", [...value].flat());
    if (isPlainObject(value)) return made("named_struct", Object.entries(value).flat());
    if (isArrayLike(value)) return made("array", Array.from(value));
    badArgument(path, "a value that SQL has a type for", value);
  };
  return convert(whole, 0);
}
