/** The kinds of value that a JSON Schema allows, and the SQL type that takes several of them. */

import { describe } from "../../../runtime/boundary/describe.js";
import type { DataType, Typed } from "../../../runtime/types.js";
import * as types from "../../../runtime/types.js";
import { childOf, entriesAt, type JsonPlace, refuseAt } from "./document.js";

export const JSON_KINDS = ["null", "boolean", "integer", "number", "string", "array", "object"] as const;
export type JsonKind = (typeof JSON_KINDS)[number];

function kindOfValue({ value }: JsonPlace): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isSafeInteger(value) ? "integer" : typeof value;
}

function kindsNamedBy(name: JsonPlace): JsonKind[] {
  const kind = JSON_KINDS.find((kind) => kind === name.value);
  if (!kind) refuseAt(name, `expected one of JSON's types, got ${describe(name.value)}`);
  return kind === "number" ? ["integer", "number"] : [kind];
}

/** The kinds that the schema's own `type`, `enum` and `const` allow. */
export function kindsAllowedBy(schema: JsonPlace): JsonKind[] {
  const type = childOf(schema, "type");
  const constant = childOf(schema, "const");
  const lists: string[][] = [];
  if (Array.isArray(type.value)) lists.push(entriesAt(schema, "type", "array").flatMap(kindsNamedBy));
  else if (type.value !== undefined) lists.push(kindsNamedBy(type));
  if (childOf(schema, "enum").value !== undefined) lists.push(entriesAt(schema, "enum", "array").map(kindOfValue));
  if (constant.value !== undefined) lists.push([kindOfValue(constant)]);
  return JSON_KINDS.filter((kind) => lists.every((list) => list.includes(kind)));
}

function isWrittenAsString(type: DataType): boolean {
  return type.kind === "string" || types.isDatetime(type);
}

function hasSameParts(a: DataType, b: DataType): boolean {
  if (a.kind !== "struct" || b.kind !== "struct") return a.kind === b.kind;
  return a.fields.length === b.fields.length && a.fields.every(({ name }, i) => name === b.fields[i].name);
}

/** The one SQL type that takes the values of both, if there is one. */
function commonType(a: DataType, b: DataType): DataType | undefined {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (types.isIntegral(a) && types.isIntegral(b)) return types.BIGINT;
  if (types.isNumeric(a) && types.isNumeric(b)) return types.DOUBLE;
  if (isWrittenAsString(a) && isWrittenAsString(b)) return types.STRING;
  if (!hasSameParts(a, b)) return undefined;
  const others = types.partsOf(b);
  const parts: Typed[] = [];
  for (const [i, part] of types.partsOf(a).entries()) {
    const type = commonType(part.type, others[i].type);
    if (!type) return undefined;
    parts.push({ type, nullable: part.nullable || others[i].nullable });
  }
  return types.withParts(a, parts);
}

/** The type of a value that may have any of these. */
export function unionOf(members: readonly DataType[]): DataType {
  return members.reduce<DataType>((a, b) => commonType(a, b) ?? types.VARIANT, types.VOID);
}
