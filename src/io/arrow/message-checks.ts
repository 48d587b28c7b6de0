/**
 * Arrow has no checksums, and flechette takes every count on trust: a damaged one would exhaust the heap, or give other
 * rows. So the counts of a message are first checked against one another, and against the schema.
 */
import { type DataType as ArrowType, type Field, Type, Version } from "@uwdata/flechette";
import { countUnset } from "../../../runtime/batches/bitmaps.js";
import { fail } from "../../../runtime/errors.js";
import { dataViewOf } from "../../../runtime/typed-arrays.js";
import type { ArrowArray } from "./arrays.js";
import { checkString, countAt, fieldAt, itemsAt, targetAt } from "./flatbuffers.js";
import { headEnd, headerAt, headOf, MESSAGE, MESSAGE_TYPE, messageType } from "./message-head.js";

/** The places of fields in Arrow's tables. */
const SCHEMA = { fields: 1, notes: 2 };
const FIELD = { name: 0, kind: 2, type: 3, fields: 5, notes: 6 };
const UNION = { typeIds: 1 };
const RECORDS = { length: 0, nodes: 1, buffers: 2, bufferCounts: 4 };
const DICTIONARY = { id: 0, records: 1 };
/** An array has a length and a count of NULLs, and a buffer has an offset and a length. */
const PAIR_BYTES = 16;
const ALIGNMENT = 8;
/** Writers pad a buffer to a multiple of 8 bytes, or of as many as this. */
const MOST_PADDING = 64;

/** How many buffers an array has, where that is not two. A view has more, which its batch counts. */
const BUFFER_COUNTS = new Map<number, number>([
  [Type.Null, 0],
  [Type.Struct, 1],
  [Type.FixedSizeList, 1],
  [Type.Utf8, 3],
  [Type.LargeUtf8, 3],
  [Type.Binary, 3],
  [Type.LargeBinary, 3],
  [Type.ListView, 3],
  [Type.LargeListView, 3],
]);

function checkedHead(message: Uint8Array): DataView {
  const head = headOf(message);
  const versionAt = fieldAt(head, MESSAGE.version);
  if (!versionAt || head.getInt16(versionAt, true) < Version.V4)
    fail("UNSUPPORTED", "It has a message in the form of Arrow 0.7 or earlier, which we cannot read.");
  itemsAt(head, MESSAGE.notes);
  return head;
}

function checkType(head: DataView, field: number): void {
  const kind = head.getUint8(fieldAt(head, FIELD.kind, field));
  const type = targetAt(head, FIELD.type, field);
  if (type === 0) throw new Error("a column has no type");
  const firstParameter = fieldAt(head, 0, type);
  if (kind === Type.Union) itemsAt(head, UNION.typeIds, type);
  // Polars writes these, though Arrow has no such type.
  if (kind === Type.Int && head.getInt32(firstParameter, true) === 128)
    fail("UNSUPPORTED", "It has a column of 128-bit integers, for which we have no type. Cast it to a decimal first.");
}

function checkFields(head: DataView, table: number, places = SCHEMA): void {
  itemsAt(head, places.notes, table);
  for (const at of itemsAt(head, places.fields, table)) {
    const field = at + head.getUint32(at, true);
    checkString(head, FIELD.name, field);
    checkType(head, field);
    checkFields(head, field, FIELD);
  }
}

export function checkSchema(message: Uint8Array): void {
  const head = checkedHead(message);
  checkFields(head, headerAt(head));
}

/** The type of each array that holds a column, in the order of a batch. A dictionary's entries are in another batch. */
function arraysOf(type: ArrowType): ArrowType[] {
  const children: readonly Field[] = ("children" in type && type.children) || [];
  return [type, ...children.flatMap((child) => arraysOf(child.type))];
}

/** The type of the entries of the dictionary with this number. */
function entriesOf(columns: readonly ArrowType[], id: number): ArrowType {
  const types = columns.flatMap(arraysOf);
  for (const type of types) {
    if (type.typeId !== Type.Dictionary) continue;
    if (type.id === id) return type.dictionary;
    types.push(...arraysOf(type.dictionary));
  }
  throw new Error("a dictionary belongs to no column");
}

function checkArrays(head: DataView, batch: number, columns: readonly ArrowType[][]): void {
  const rows = countAt(head, fieldAt(head, RECORDS.length, batch));
  const nodes = itemsAt(head, RECORDS.nodes, batch, PAIR_BYTES);
  if (nodes.length !== columns.flat().length) throw new Error("a batch and its schema differ in their columns");
  let next = 0;
  for (const arrays of columns) {
    if (countAt(head, nodes[next]) !== rows) throw new Error("a column and its batch differ in length");
    next += arrays.length;
  }
}

function checkBuffers(head: DataView, batch: number, arrays: readonly ArrowType[], bodyLength: number): void {
  const buffers = itemsAt(head, RECORDS.buffers, batch, PAIR_BYTES);
  const counts = [
    ...arrays.map(({ typeId }) => BUFFER_COUNTS.get(typeId) ?? 2),
    ...itemsAt(head, RECORDS.bufferCounts, batch, 8).map((at) => countAt(head, at)),
  ];
  if (buffers.length !== counts.reduce((sum, count) => sum + count, 0))
    throw new Error("a batch and its schema differ in their buffers");
  let end = 0;
  for (const at of buffers) {
    const start = countAt(head, at);
    const length = countAt(head, at + 8);
    if (length === 0) continue;
    if (start < end || start % ALIGNMENT !== 0) throw new Error("a buffer is out of its place");
    end = start + length;
  }
  if (end > bodyLength || end + MOST_PADDING < bodyLength) throw new Error("the buffers of a batch do not fill it");
}

/** Checks a batch of rows or of a dictionary's entries, in a stream whose columns have these types. */
export function checkBatch(message: Uint8Array, types: readonly ArrowType[]): void {
  const head = checkedHead(message);
  const header = headerAt(head);
  const holdsRows = messageType(head) === MESSAGE_TYPE.records;
  const batch = holdsRows ? header : targetAt(head, DICTIONARY.records, header);
  const dictionaryId = holdsRows ? undefined : countAt(head, fieldAt(head, DICTIONARY.id, header));
  const columns = dictionaryId === undefined ? types : [entriesOf(types, dictionaryId)];
  const arrays = columns.map(arraysOf);
  checkArrays(head, batch, arrays);
  checkBuffers(head, batch, arrays.flat(), message.length - headEnd(dataViewOf(message)));
}

/** Checks each count of NULLs in a decoded array against its bits, which are not looked at where that count is 0. */
export function checkNulls({ type, length, nullCount, validity, children = [], dictionary }: ArrowArray): void {
  if (validity?.length && 8 * validity.length < length) throw new Error("a column has too few bits for its NULLs");
  const found = validity?.length ? countUnset(validity, length) : 0;
  if (type.typeId !== Type.Null && nullCount !== found) throw new Error("a column miscounts its NULLs");
  for (const part of [...children, ...(dictionary?.data ?? [])]) checkNulls(part);
}
