/** A JavaScript value as syntax with literals at its leaves, so that it is never text to be parsed. */

import { describe } from "../../../runtime/boundary/describe.js";
import { withPath } from "../../../runtime/boundary/invalid-input.js";
import { elementsOf, entriesOf, isObject, itemsOf, timeOf } from "../../../runtime/boundary/objects.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { fail } from "../../../runtime/errors.js";
import { checkDepth } from "../../../runtime/limits.js";
import { realise } from "../../../runtime/prepared.js";
import { BIGINT, BINARY, BOOLEAN, type DataType, DOUBLE, INT, STRING, VOID } from "../../../runtime/types.js";
import { numberLiteral } from "./literals.js";
import { kindOfObject, typeOfKind } from "./object-kinds.js";
import type { Syntax } from "./syntax.js";

/** As PySpark types a literal: a whole number is an INT if it fits in one. */
function primitiveType(value: unknown): DataType | undefined {
  if (value === null || value === undefined) return VOID;
  if (typeof value === "number") {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return DOUBLE;
    return (value | 0) === value ? INT : BIGINT;
  }
  if (typeof value === "bigint") return BIGINT;
  if (typeof value === "string") return STRING;
  return typeof value === "boolean" ? BOOLEAN : undefined;
}

function scalar(value: unknown, type: DataType, path: string): Syntax {
  try {
    const read = realise(descriptorOf(type).read("UTC"));
    const given = type === BINARY ? Uint8Array.from(value as Uint8Array) : value;
    return { kind: "literal", type, value: read(given) };
  } catch (error) {
    throw withPath(error, value, { type, nullable: true }, path);
  }
}

function refuse(value: unknown, path: string): never {
  const isUnknown = isObject(value) && timeOf(value) === undefined;
  const advice = isUnknown
    ? ". Convert it to a plain value, or put it in the row and give its type in the schema."
    : "";
  fail("INVALID_INPUT", `${path}: expected a value that SQL has a type for, got ${describe(value)}${advice}`);
}

/** `path` names the value in messages. `known` gives the syntax of any part that has its own. */
export function valueSyntax(whole: unknown, path: string, known?: (part: unknown) => Syntax | undefined): Syntax {
  const convert = (value: unknown, depth: number): Syntax => {
    checkDepth(depth, path);
    const primitive = primitiveType(value);
    const leaf = primitive ? scalar(value, primitive, path) : known?.(value);
    if (leaf) return leaf;
    if (isObject(value) && typeof value.toSql === "function")
      fail("INVALID_INPUT", `${path}: expected a value, got a Column. Write it into the expression instead.`);
    const kind = isObject(value) ? kindOfObject(value) : undefined;
    if (!kind) refuse(value, path);
    const made = (name: string, parts: ArrayLike<unknown>): Syntax => ({
      kind: "call",
      name,
      args: Array.from(parts, (part) => convert(part, depth + 1)),
    });
    if (kind === "map") return made("map", itemsOf(entriesOf(value as object)).flat());
    if (kind === "struct") return made("named_struct", Object.entries(value as object).flat());
    if (kind === "array") return made("array", elementsOf(value));
    const type = typeOfKind(kind);
    return type ? scalar(value, type, path) : numberLiteral(`${String(value)}BD`);
  };
  return convert(whole, 0);
}
