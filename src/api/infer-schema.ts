/** The schema of JavaScript rows. Input is never coerced, so unlike Spark's JSON reader this cannot fall back on STRING. */

import { describe } from "../../runtime/boundary/describe.js";
import { TABLE_ADVICE } from "../../runtime/boundary/invalid-input.js";
import { elementsOf, entriesOf, isObject, isPackedNumber, isRecord, timeOf } from "../../runtime/boundary/objects.js";
import { fail } from "../../runtime/errors.js";
import { checkDepth, withDefaultLimits } from "../../runtime/limits.js";
import { parseNumeral } from "../../runtime/numbers/decimals.js";
import { fitsBits } from "../../runtime/numbers/integers.js";
import { toLong } from "../../runtime/numbers/long.js";
import { sortedStruct } from "../../runtime/records/inference.js";
import { parseTimestamp } from "../../runtime/time/iso.js";
import { holdsFloats } from "../../runtime/typed-arrays.js";
import type { StructType } from "../../runtime/types.js";
import * as types from "../../runtime/types.js";
import { hasPlainFields, type Kind, kindOfObject, typeOfKind } from "../language/syntax/object-kinds.js";

/** The kinds of type that take the value as input, the best first. */
function kindsOf(value: unknown, isFloating: boolean): readonly Kind[] {
  switch (typeof value) {
    case "boolean":
      return ["boolean"];
    case "string":
      return value[4] === "-" && parseTimestamp(value) ? ["string", "timestamp"] : ["string"];
    case "number":
      if (Number.isSafeInteger(value) && !isFloating) return ["bigint", "double", "decimal"];
      return Math.abs(value) < 1e38 ? ["double", "decimal"] : ["double"];
    case "bigint":
      if (fitsBits(toLong(value), 64)) return ["bigint", "decimal"];
      return value < 10n ** 38n && value > -(10n ** 38n) ? ["decimal"] : [];
  }
  const kind = isObject(value) ? kindOfObject(value) : undefined;
  if (kind === "bigint") return ["bigint", "decimal"];
  return kind ? [kind] : [];
}

/** Why the value has no kind, and what to do about that. */
function whyNoKind(value: unknown): string {
  if (!isObject(value) || timeOf(value) !== undefined) return `no SQL type holds ${describe(value)}`;
  const advice = isPackedNumber(value) ? TABLE_ADVICE : "Give a schema, or convert it to a plain value";
  return `${describe(value)} does not show its SQL type. ${advice}`;
}

/** What is known of the values at one place in the rows. */
class Inference {
  /** The kinds that take every value so far. */
  private kinds?: readonly Kind[];
  private wholeDigits = 1;
  private scale = 0;
  /** A struct's fields by name; an array's elements or a map's keys at 0, and a map's values at 1. */
  private readonly parts = new Map<string | number, Inference>();

  /** `path` is the way to the value: the row's number, and then a name, or an index or key in an array of its own. */
  add(value: unknown, path: unknown[], isFloating = false): void {
    if (value === null || value === undefined) return;
    checkDepth(path.length, `Row ${path[0]}`);
    const own = kindsOf(value, isFloating);
    if (own.length === 0) refuse(path, whyNoKind(value));
    const kinds = this.kinds?.filter((kind) => own.includes(kind)) ?? own;
    if (kinds.length === 0) {
      const earlier = this.kinds?.[0].toUpperCase();
      refuse(path, `got ${describe(value)} where earlier values are ${earlier}. A schema that says VARIANT takes both`);
    }
    this.kinds = kinds;
    if (kinds.includes("decimal")) this.addDigits(String(value));
    else if (kinds[0] === "array") {
      const elements = elementsOf(value);
      const areFloats = holdsFloats(value);
      for (let i = 0; i < elements.length; i++) this.addPart(0, elements[i], path, [i], areFloats);
    } else if (kinds[0] === "map") {
      for (const [key, entry] of entriesOf(value) as Iterable<[unknown, unknown]>) {
        if (key === null || key === undefined) refuse(path, "a map's key cannot be NULL");
        this.addPart(0, key, path, [key]);
        this.addPart(1, entry, path, [key]);
      }
    } else if (kinds[0] === "struct") this.addFields(value, path);
  }

  addFields(struct: object, path: unknown[]): void {
    for (const [name, field] of Object.entries(struct)) this.addPart(name, field, path, name);
  }

  private addDigits(text: string): void {
    const { digits = "", scale = 0 } = parseNumeral(text) ?? {};
    this.wholeDigits = Math.max(this.wholeDigits, digits.length - scale);
    this.scale = Math.max(this.scale, scale);
  }

  private addPart(name: string | number, value: unknown, path: unknown[], step: unknown, isFloating = false): void {
    path.push(step);
    this.part(name).add(value, path, isFloating);
    path.pop();
  }

  private part(name: string | number): Inference {
    const part = this.parts.get(name) ?? new Inference();
    this.parts.set(name, part);
    return part;
  }

  get struct(): StructType {
    return sortedStruct(Array.from(this.parts, ([name, part]) => [name as string, part.type]));
  }

  private get type(): types.DataType {
    const kind = this.kinds?.[0];
    if (kind === "struct") return this.struct;
    if (kind === "array") return types.arrayType(this.part(0).type);
    if (kind === "map") return types.mapType(this.part(0).type, this.part(1).type);
    if (kind === "decimal") {
      const precision = Math.min(this.wholeDigits + this.scale, types.MAX_PRECISION);
      return types.decimalType(precision, precision - this.wholeDigits);
    }
    return (kind && typeOfKind(kind)) ?? types.STRING;
  }
}

function refuse([row, ...steps]: readonly unknown[], reason: string): never {
  const path = steps.map((step) => (Array.isArray(step) ? `[${describe(step[0])}]` : `.${types.quoteName(`${step}`)}`));
  const place = path.join("").replace(".", ", ");
  fail("INVALID_INPUT", `Cannot infer a schema: row ${row}${place}: ${reason}.`);
}

/**
 * A schema under which all these rows are valid input. As in Spark, fields are sorted by name, integers are BIGINT, and
 * what is only ever NULL is STRING. Rows are counted from 1 in errors.
 */
export function inferSchema(rows: Iterable<object>): StructType {
  if (typeof rows?.[Symbol.iterator] !== "function") {
    fail("INVALID_INPUT", `Expected the rows as an array or another iterable, got ${describe(rows)}.`);
  }
  const inference = new Inference();
  let count = 0;
  for (const row of rows) {
    count++;
    const path = [count];
    if (!isRecord(row)) refuse(path, `expected an object, got ${describe(row)}`);
    if (!hasPlainFields(row))
      refuse(path, `${describe(row)} does not show its columns as fields of its own. Give a schema`);
    withDefaultLimits(() => inference.addFields(row, path));
  }
  return inference.struct;
}
