/** Arrow's types as Spark's, and its values in the form that kernels use. */
import {
  type DataType as ArrowType,
  type Batch,
  type Column,
  type Field,
  IntervalUnit,
  Precision,
  type Table,
  Type,
  tableFromIPC,
} from "@uwdata/flechette";
import { fail } from "../../../../runtime/errors.js";
import { toLong } from "../../../../runtime/numbers/long.js";
import { bytesToText } from "../../../../runtime/text/utf8.js";
import * as types from "../../../../runtime/types.js";
import { fieldKeys, type Long, makeStruct, type StructValue, type Value } from "../../../../runtime/values.js";
import { type Columns, clockText, storedDecimal, toMicros } from "../columnar.js";

type ValueAt = (index: number) => Value;
type Values = Batch<unknown>;

interface Mapping {
  readonly type: types.DataType;
  /** Reads a value that is not NULL. */
  readonly open: (batch: Values) => ValueAt;
}

const MILLIS_PER_DAY = 86_400_000;
/** By width. An integer without a sign takes the next. */
const INTEGERS = [types.TINYINT, types.SMALLINT, types.INT, types.BIGINT, types.decimalType(20, 0)];

function scalar<Stored>(type: types.DataType, convert?: (stored: Stored) => Value): Mapping {
  return {
    type,
    open: (batch) => (i) => {
      const stored = batch.value(i);
      if (stored === undefined) throw new Error("a column has too few values");
      return convert ? convert(stored as Stored) : (stored as Value);
    },
  };
}

function canonical(integer: Long): Long {
  return typeof integer === "bigint" ? toLong(integer) : integer;
}

function orNull({ open }: Mapping, batch: Values): ValueAt {
  const read = open(batch);
  if (batch.nullCount === 0) return read;
  return (i) => (batch.validity && !batch.isValid(i) ? null : read(i));
}

/** Where the parts of a string, a list or a map start and end. */
function extentOf({ type, offsets, sizes }: Values, i: number): [start: number, end: number] {
  const start = "stride" in type ? i * type.stride : Number(offsets[i]);
  return [start, "stride" in type ? start + type.stride : sizes ? start + Number(sizes[i]) : Number(offsets[i + 1])];
}

function collect<T>(batch: Values, i: number, read: (index: number) => T): T[] {
  const [start, end] = extentOf(batch, i);
  if (start < 0 || end > batch.children[0].length) throw new Error("a list reaches beyond its elements");
  const items: T[] = [];
  for (let at = start; at < end; at++) items.push(read(at));
  return items;
}

function listMapping(element: Mapping): Mapping {
  return {
    type: types.arrayType(element.type),
    open: (batch) => {
      const read = orNull(element, batch.children[0]);
      return (i) => collect(batch, i, read);
    },
  };
}

function mapMapping([key, value]: readonly Mapping[]): Mapping {
  return {
    type: types.mapType(key.type, value.type),
    open: (batch) => {
      const [keys, values] = batch.children[0].children;
      const [readKey, readValue] = [key.open(keys), orNull(value, values)];
      return (i) => new Map(collect(batch, i, (at): [Value, Value] => [readKey(at), readValue(at)]));
    },
  };
}

function structOf(fields: readonly Field[], parts: readonly Mapping[]): types.StructType {
  return types.structType(fields.map(({ name }, i) => ({ name: name ?? "", type: parts[i].type, nullable: true })));
}

function structReader(type: types.StructType, readers: readonly ValueAt[]): (index: number) => StructValue {
  const keys = fieldKeys(type);
  return (i) =>
    makeStruct(
      keys,
      readers.map((read) => read(i)),
    );
}

function dictionaryMapping(entry: Mapping): Mapping {
  return {
    type: entry.type,
    open: (batch) => {
      const { dictionary, values } = batch as Values & { dictionary: Column<unknown> };
      const entries = dictionary.data.flatMap((part) => {
        const read = orNull(entry, part);
        return Array.from({ length: part.length }, (_, i) => read(i));
      });
      return (i) => {
        const value = entries[Number(values[i])];
        if (value === undefined) throw new Error("a value is not in its dictionary");
        return value;
      };
    },
  };
}

function mappingsOf(fields: readonly Field[]): Mapping[] {
  return fields.map(({ name, type }) => mappingOf(type) ?? unsupported(name, type));
}

function unsupported(name: string, { typeId }: ArrowType): never {
  const kind = Object.entries(Type).find(([, id]) => id === typeId)?.[0];
  fail("UNSUPPORTED", `The column ${types.quoteName(name)} has Arrow's type ${kind}, for which we have none.`);
}

function mappingOf(type: ArrowType): Mapping | undefined {
  switch (type.typeId) {
    case Type.Null:
      return scalar(types.VOID);
    case Type.Bool:
      return scalar(types.BOOLEAN);
    case Type.Int:
      return scalar(INTEGERS[Math.log2(type.bitWidth / 8) + (type.signed ? 0 : 1)], canonical);
    case Type.Float:
      return scalar(type.precision === Precision.DOUBLE ? types.DOUBLE : types.FLOAT);
    case Type.Decimal:
      return scalar(storedDecimal(type.precision, type.scale), canonical);
    case Type.Utf8:
    case Type.LargeUtf8:
      // Flechette would drop a U+FEFF from the start.
      return {
        type: types.STRING,
        open: (batch) => (i) => bytesToText(batch.values.subarray(...extentOf(batch, i)) as Uint8Array),
      };
    case Type.Utf8View:
      return scalar(types.STRING);
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return scalar(types.BINARY, (bytes: Uint8Array) => new Uint8Array(bytes));
    case Type.Date:
      return scalar(types.DATE, (millis: number) => Math.floor(millis / MILLIS_PER_DAY));
    // The units are seconds, milliseconds, microseconds and nanoseconds, numbered from 0.
    case Type.Timestamp:
      return scalar(type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ, toMicros(3 * type.unit));
    case Type.Duration:
      return scalar(types.DAY_TO_SECOND, toMicros(3 * type.unit));
    case Type.Time:
      return scalar(types.STRING, (count: Long) => clockText(toMicros(3 * type.unit)(count)));
    case Type.Interval:
      return type.unit === IntervalUnit.YEAR_MONTH ? scalar(types.YEAR_TO_MONTH) : undefined;
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return listMapping(mappingsOf(type.children)[0]);
    case Type.Map:
      return mapMapping(mappingsOf((type.children[0].type as { children: Field[] }).children));
    case Type.Struct: {
      const parts = mappingsOf(type.children);
      const struct = structOf(type.children, parts);
      const readersOf = (batch: Values): ValueAt[] => parts.map((part, i) => orNull(part, batch.children[i]));
      return { type: struct, open: (batch) => structReader(struct, readersOf(batch)) };
    }
    case Type.Dictionary: {
      const entry = mappingOf(type.dictionary);
      return entry && dictionaryMapping(entry);
    }
    default:
      return undefined;
  }
}

/** The messages of an IPC stream, in one array or in several. Every number is kept exact. */
export function decodeArrow(messages: Uint8Array | Uint8Array[]): Table {
  return tableFromIPC(messages, { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true });
}

export function arrowSchema({ schema }: Table): types.StructType {
  return structOf(schema.fields, mappingsOf(schema.fields));
}

/** Each record batch of a table from `decodeArrow`. */
export function arrowColumns(table: Table): Columns[] {
  const mappings = mappingsOf(table.schema.fields);
  const schema = structOf(table.schema.fields, mappings);
  return (table.children[0]?.data ?? []).map(({ length }, batch) => ({
    schema,
    count: length,
    open: (column) => orNull(mappings[column], table.children[column].data[batch]),
  }));
}

/** All the rows of a table from `decodeArrow`, of the type that `arrowSchema` gives. */
export function arrowRows(table: Table): StructValue[] {
  return arrowColumns(table).flatMap(({ schema, count, open }) => {
    const read = structReader(
      schema,
      schema.fields.map((_, i) => open(i)),
    );
    return Array.from({ length: count }, (_, i) => read(i));
  });
}
