/** Parquet, written a row group at a time. */

import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { containsType, type DataType, isFloating, partsOf, type StructType } from "../../../../runtime/types.js";
import {
  fieldKeys,
  type Long,
  type MapValue,
  makeStruct,
  type StructValue,
  type Value,
} from "../../../../runtime/values.js";
import type { Rates } from "../../../../runtime/weights.js";
import { weightOf } from "../../../../runtime/weights.js";
import type { Conversion } from "../conform.js";
import type { Writer } from "../format.js";
import { SPARK_SCHEMA_KEY } from "./field-layouts.js";
import { parquetSchemaOf, sparkJsonOf, storageOf } from "./written-schema.js";

interface Columns {
  readonly values: readonly Value[][];
  /** Roughly the bytes of memory that they take. */
  readonly weight: number;
}

const ROW_GROUP_WEIGHT = 2 ** 23;
const BYTES: Rates = { part: 24, container: 0, character: 1 };

function isLong(type: DataType): boolean {
  return type.kind === "decimal" || storageOf(type).type === "INT64";
}

/** Hyparquet wants a bigint for every `Long`. */
function storing(type: DataType): Conversion {
  if (!containsType(type, isLong)) return (value) => value;
  const parts = partsOf(type).map((part) => storing(part.type));
  const [first, second] = parts;
  const keys = type.kind === "struct" ? fieldKeys(type) : [];
  return (value) => {
    if (value === null) return null;
    if (type.kind === "array") return (value as Value[]).map(first);
    if (type.kind === "map") return new Map(Array.from(value as MapValue, ([k, v]) => [first(k), second(v)]));
    if (type.kind !== "struct") return BigInt(value as Long);
    return makeStruct(
      keys,
      keys.map((key, i) => parts[i]((value as StructValue)[key])),
    );
  };
}

function columnOf(group: readonly Columns[], index: number): Value[] {
  const column: Value[] = [];
  for (const { values } of group) for (const value of values[index]) column.push(value);
  return column;
}

function writeRowGroup(file: ParquetWriter, group: readonly Columns[], { fields }: StructType): void {
  const columnData = fields.map(({ name, type }, i) => ({
    name,
    data: columnOf(group, i),
    // A dictionary would take -0 for 0. Bounds leave out NaN, and Spark would then skip rows that a filter wants.
    ...(containsType(type, isFloating) && { encoding: "PLAIN" as const, statistics: false }),
  }));
  file.write({ columnData, rowGroupSize: Infinity });
}

export const parquetWriter: Writer<Columns> = {
  encoder(type) {
    const keys = fieldKeys(type);
    const conversions = type.fields.map((field) => storing(field.type));
    return (rows) => {
      const values = keys.map((key, i) => rows.map((row) => conversions[i](row[key])));
      return { values, weight: weightOf(values, BYTES) };
    };
  },

  async *assemble(chunks, type) {
    const writer = new ByteWriter();
    const kvMetadata = [{ key: SPARK_SCHEMA_KEY, value: JSON.stringify(sparkJsonOf(type)) }];
    const file = new ParquetWriter({ writer, schema: parquetSchemaOf(type), kvMetadata });
    let group: Columns[] = [];
    let weight = 0;
    for await (const chunk of chunks) {
      group.push(chunk);
      weight += chunk.weight;
      if (weight < ROW_GROUP_WEIGHT) continue;
      writeRowGroup(file, group, type);
      [group, weight] = [[], 0];
      yield writer.getBytes().slice();
      // The buffer starts again, while `offset` goes on counting the bytes of the file.
      writer.index = 0;
    }
    writeRowGroup(file, group, type);
    file.finish();
    yield writer.getBytes();
  },
};
