/** From the types that a file has to those of the run, which come from other files too, or from the caller. */

import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { FiresteelError, fail } from "../../../runtime/errors.js";
import {
  type DataType,
  formatType,
  isNested,
  partsOf,
  quoteName,
  type StructField,
  type StructType,
  sameType,
  structType,
  type Typed,
  withParts,
} from "../../../runtime/types.js";
import { fieldKeys, type MapValue, makeStruct, type StructValue, type Value } from "../../../runtime/values.js";
import { analyseExpression, definitionOf } from "../../api/analyse.js";
import { runnable } from "../../api/backends.js";
import { settingsOf } from "../../api/options.js";
import { commonType } from "../../typing/common-type.js";
import type { Reading } from "./format.js";

export type Conversion = (value: Value) => Value;

/** Where the name is among the names, or -1. The same spelling comes before one in another letter case. */
export function positionOf(name: string, names: readonly string[], { caseSensitive }: Reading): number {
  const exact = names.indexOf(name);
  return exact >= 0 || caseSensitive ? exact : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
}

export function namesOf(type: StructType): string[] {
  return type.fields.map((field) => field.name);
}

/** An expression of one column, `value`, as a function of values in the form that kernels use. */
export function conversionBy(expression: string, from: DataType, timeZone: string, params = {}): Conversion {
  const schema = structType([{ name: "value", type: from, nullable: true }]);
  const { run } = runnable(definitionOf(analyseExpression(expression, { schema, timeZone, params }), KERNEL_ROWS));
  return (value) => run({ value }) as Value;
}

function mergeTypes(a: DataType, b: DataType, path: string, reading: Reading): DataType {
  if (a.kind === "struct" && b.kind === "struct") return mergeStructs(a, b, `${path}.`, reading);
  if (a.kind === b.kind && isNested(a)) {
    const others = partsOf(b);
    const merged = partsOf(a).map(({ type }, i) => mergeTypes(type, others[i].type, path, reading));
    return withParts(
      a,
      merged.map((type) => ({ type, nullable: true })),
    );
  }
  const reason = `The column ${path} is ${formatType(a)} in one file and ${formatType(b)} in another. Choose with --schema.`;
  return commonType(a, b, "numbers", settingsOf({})) ?? fail("CANNOT_MERGE_SCHEMAS", reason);
}

function mergeStructs(a: StructType, b: StructType, prefix: string, reading: Reading): StructType {
  if (sameType(a, b)) return a;
  const names = namesOf(a);
  const fields = [...a.fields];
  for (const field of b.fields) {
    const at = positionOf(field.name, names, reading);
    const path = prefix + quoteName(field.name);
    if (at < 0) fields.push(field);
    else fields[at] = { ...fields[at], type: mergeTypes(fields[at].type, field.type, path, reading) };
  }
  return structType(fields);
}

/** Every field of every schema, matched by name, in the type that holds all of its values. */
export function mergeSchemas(schemas: readonly StructType[], reading: Reading): StructType {
  return schemas.reduce((merged, schema) => mergeStructs(merged, schema, "", reading), structType([]));
}

function structConversion(from: StructType, to: StructType, reading: Reading): Conversion {
  const [fromKeys, keys] = [fieldKeys(from), fieldKeys(to)];
  const fields = to.fields.map((field, i) => {
    const at = positionOf(keys[i], fromKeys, reading);
    const convert = conversion(from.fields[at]?.type ?? field.type, field, reading);
    return (struct: StructValue) => convert(at < 0 ? null : struct[fromKeys[at]]);
  });
  return (struct) =>
    makeStruct(
      keys,
      fields.map((field) => field(struct as StructValue)),
    );
}

function presentConversion(from: DataType, to: DataType, reading: Reading): Conversion {
  if (from.kind === "struct" && to.kind === "struct") return structConversion(from, to, reading);
  if (from.kind !== to.kind || !isNested(from)) {
    return conversionBy(`CAST(value AS ${formatType(to)})`, from, reading.timeZone);
  }
  const [first, second] = partsOf(to).map((part, i) => conversion(partsOf(from)[i].type, part, reading));
  if (to.kind === "array") return (array) => (array as Value[]).map(first);
  return (map) => new Map(Array.from(map as MapValue, ([key, value]) => [first(key), second(value)]));
}

function forbidsNull(type: DataType): boolean {
  const parts = partsOf(type).slice(type.kind === "map" ? 1 : 0);
  return parts.some((part) => !part.nullable || forbidsNull(part.type));
}

/** Casts as ANSI mode does, but matches the fields of structs by name. */
export function conversion(from: DataType, { type, nullable }: Typed, reading: Reading): Conversion {
  if (sameType(from, type) && !forbidsNull(type)) return nullable ? (value) => value : present;
  const convert = presentConversion(from, type, reading);
  return (value) => (value === null ? (nullable ? null : present(value)) : convert(value));
}

export function present(value: Value): Value {
  return value ?? fail("INVALID_INPUT", "The schema says NOT NULL, but there is no value.");
}

/** The failure, with the name of the column at fault. Any other error is thrown as it is. */
export function inColumn(error: unknown, { name }: StructField): FiresteelError {
  if (!(error instanceof FiresteelError)) throw error;
  const reason = error.reason.replace(/ Use try_\w+ to get NULL instead\.$/, "");
  return new FiresteelError(error.code, `${quoteName(name)}: ${reason}`);
}
