/** From the types that a file or a table has to those of the run, which come from other files too, or from the caller. */

import { runnable } from "../../../codegen/backends.js";
import { KERNEL_ROWS } from "../../../codegen/input/kernel-rows.js";
import { VectorBuilder } from "../../../runtime/batches/builder.js";
import { nullVector, Vector } from "../../../runtime/batches/vector.js";
import { FiresteelError, fail } from "../../../runtime/errors.js";
import { BadRecord, type Columns } from "../../../runtime/queries/driver.js";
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
} from "../../../runtime/types.js";
import { fieldKeys, type MapValue, makeStruct, type StructValue, type Value } from "../../../runtime/values.js";
import { analyseExpression, definitionOf } from "../../api/analyse.js";
import type { Settings } from "../../language/settings.js";
import { sourcesOf } from "./names.js";

type Matching = Pick<Settings, "timeZone" | "caseSensitive">;

type Conversion = (value: Value) => Value;

/** An expression of one column, `value`, as a function of values in the form that kernels use. */
function conversionBy(expression: string, from: DataType, timeZone: string): Conversion {
  const schema = structType([{ name: "value", type: from, nullable: true }]);
  const analysis = analyseExpression(expression, { schema, timeZone });
  const { run } = runnable(definitionOf(analysis, KERNEL_ROWS));
  return (value) => run({ value }) as Value;
}

function structConversion(from: StructType, to: StructType, matching: Matching): Conversion {
  const fromKeys = fieldKeys(from);
  const keys = fieldKeys(to);
  const fields = sourcesOf(to, from, matching).map((at, i) => {
    const field = to.fields[i];
    const convert = conversion(from.fields[at]?.type ?? field.type, field, matching);
    return (struct: StructValue) => convert(at < 0 ? null : struct[fromKeys[at]]);
  });
  return (struct) =>
    makeStruct(
      keys,
      fields.map((field) => field(struct as StructValue)),
    );
}

function presentConversion(from: DataType, to: DataType, matching: Matching): Conversion {
  if (from.kind === "struct" && to.kind === "struct") return structConversion(from, to, matching);
  if (from.kind !== to.kind || !isNested(from)) {
    return conversionBy(`CAST(value AS ${formatType(to)})`, from, matching.timeZone);
  }
  const [first, second] = partsOf(to).map((part, i) => conversion(partsOf(from)[i].type, part, matching));
  if (to.kind === "array") return (array) => (array as Value[]).map(first);
  return (map) => new Map(Array.from(map as MapValue, ([key, value]) => [first(key), second(value)]));
}

function forbidsNull(type: DataType): boolean {
  const parts = partsOf(type).slice(type.kind === "map" ? 1 : 0);
  return parts.some((part) => !part.nullable || forbidsNull(part.type));
}

function fitsAsItIs(from: DataType, to: DataType): boolean {
  return sameType(from, to) && !forbidsNull(to);
}

/** Casts as ANSI mode does, but matches the fields of structs by name. */
export function conversion(from: DataType, { type, nullable }: Typed, matching: Matching): Conversion {
  if (fitsAsItIs(from, type)) return nullable ? (value) => value : present;
  const convert = presentConversion(from, type, matching);
  return (value) => {
    if (value !== null) return convert(value);
    return nullable ? null : present(value);
  };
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

/** Converts a vector that is not of the field's type. A value that does not fit makes its row a bad record. */
function vectorConversion(from: DataType, field: StructField, matching: Matching) {
  let convert: Conversion;
  try {
    convert = conversion(from, field, matching);
  } catch (error) {
    throw inColumn(error, field);
  }
  const fits = fitsAsItIs(from, field.type);
  const builder = new VectorBuilder(field.type);
  return (vector: Vector, badRecords: Map<number, BadRecord>): Vector => {
    if (fits && (field.nullable || vector.validity === null)) return vector;
    for (let row = 0; row < vector.length; row++) {
      try {
        builder.add(convert(vector.get(row)));
      } catch (error) {
        if (!badRecords.has(row)) badRecords.set(row, new BadRecord(inColumn(error, field)));
        builder.addNull();
      }
    }
    return builder.take();
  };
}

/** Makes batches that have the wanted columns, in the wanted types, from stored ones. */
export interface Conformer {
  /** The places, among the stored columns, of those to read. */
  readonly positions: readonly number[];
  /** Takes those columns, which have this length. A wanted column that is not stored is NULL. */
  conform(length: number, stored: readonly Vector[]): Columns;
}

/** The wanted columns are some of those of `schema`, all of which have a say in how names are matched. */
export function conformerOf(stored: StructType, wanted: StructType, matching: Matching, schema: StructType): Conformer {
  const isWanted = new Set(wanted.fields);
  const places = sourcesOf(schema, stored, matching).filter((_, i) => isWanted.has(schema.fields[i]));
  const positions = places.filter((at) => at >= 0);
  const sources = places.map((at) => positions.indexOf(at));
  const conversions = wanted.fields.map((field, i) =>
    vectorConversion(stored.fields[places[i]]?.type ?? field.type, field, matching),
  );
  return {
    positions,
    conform(length, columns) {
      const badRecords = new Map<number, BadRecord>();
      const children = conversions.map((convert, i) =>
        convert(columns[sources[i]] ?? nullVector(wanted.fields[i].type, length), badRecords),
      );
      return { vector: new Vector(wanted, length, null, { children }), badRecords };
    },
  };
}
