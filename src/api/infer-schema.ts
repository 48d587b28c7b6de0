/** The schema of JavaScript rows. Input is never coerced, so unlike Spark's JSON reader this cannot fall back on STRING. */

import { describe } from "../../runtime/boundary/invalid-input.js";
import { isDateInRange } from "../../runtime/boundary/read-parsed.js";
import { isArrayLike, isPlainObject } from "../../runtime/boundary/read-plain.js";
import { fail } from "../../runtime/errors.js";
import { sortedStruct } from "../../runtime/json/infer.js";
import { checkDepth, withDefaultLimits } from "../../runtime/limits.js";
import { parseNumeral } from "../../runtime/numbers/decimals.js";
import { fitsBits } from "../../runtime/numbers/integers.js";
import { toLong } from "../../runtime/numbers/long.js";
import { parseTimestamp } from "../../runtime/time/iso.js";
import * as types from "../../runtime/types.js";

type Kind = types.DataType["kind"];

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
  if (value instanceof Uint8Array) return ["binary"];
  if (isArrayLike(value)) return ["array"];
  if (value instanceof Map) return ["map"];
  return isDateInRange(value) ? ["timestamp"] : isPlainObject(value) ? ["struct"] : [];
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
    if (own.length === 0) refuse(path, `no SQL type holds ${describe(value)}`);
    const kinds = this.kinds?.filter((kind) => own.includes(kind)) ?? own;
    if (kinds.length === 0) {
      refuse(path, `got ${describe(value)} where earlier values are ${this.kinds?.[0].toUpperCase()}`);
    }
    this.kinds = kinds;
    if (kinds.includes("decimal")) this.addDigits(String(value));
    else if (kinds[0] === "array") {
      const holdsFloats = value instanceof Float64Array || value instanceof Float32Array;
      for (const [i, element] of (value as unknown[]).entries()) this.addPart(0, element, path, [i], holdsFloats);
    } else if (value instanceof Map) {
      for (const [key, entry] of value) {
        if (key === null || key === undefined) refuse(path, "a map's key cannot be NULL");
        this.addPart(0, key, path, [key]);
        this.addPart(1, entry, path, [key]);
      }
    } else if (kinds[0] === "struct") {
      for (const [name, field] of Object.entries(value)) this.addPart(name, field, path, name);
    }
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

  get struct(): types.StructType {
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
    const simple = [types.BOOLEAN, types.BIGINT, types.DOUBLE, types.BINARY, types.TIMESTAMP];
    return simple.find((type) => type.kind === kind) ?? types.STRING;
  }
}

function refuse([row, ...steps]: readonly unknown[], reason: string): never {
  const path = steps.map((step) => (Array.isArray(step) ? `[${describe(step[0])}]` : `.${types.quoteName(`${step}`)}`));
  fail("INVALID_INPUT", `Cannot infer a schema: row ${row}${path.join("").replace(".", ", ")}: ${reason}.`);
}

/**
 * A schema under which all these rows are valid input. As in Spark, fields are sorted by name, integers are BIGINT, and
 * what is only ever NULL is STRING. Rows are counted from 1 in errors.
 */
export function inferSchema(rows: Iterable<object>): types.StructType {
  if (typeof rows?.[Symbol.iterator] !== "function") {
    fail("INVALID_INPUT", `Expected the rows as an array or another iterable, got ${describe(rows)}.`);
  }
  const inference = new Inference();
  let count = 0;
  for (const row of rows) {
    const path = [++count];
    if (!isPlainObject(row)) refuse(path, `expected an object, got ${describe(row)}`);
    withDefaultLimits(() => inference.add(row, path));
  }
  return inference.struct;
}
