/** Just enough of FlatBuffers, in which Arrow keeps its metadata. A read outside the buffer throws. */

/** A table's layout starts with its own size and that of the table. */
const LAYOUT_HEAD = 4;

function checkEnd(buffer: DataView, end: number): void {
  if (end > buffer.byteLength) throw new Error("its metadata reaches beyond its end");
}

/** Where a field of a table is, or 0 if it is left out. The table is by default the root. */
export function fieldAt(buffer: DataView, place: number, table = buffer.getUint32(0, true)): number {
  const layout = table - buffer.getInt32(table, true);
  const size = buffer.getInt16(layout, true);
  checkEnd(buffer, layout + size);
  const slot = LAYOUT_HEAD + 2 * place;
  const offset = slot < size ? buffer.getUint16(layout + slot, true) : 0;
  const isAligned = table % 4 === 0 && layout % 2 === 0 && size % 2 === 0;
  if (!isAligned || size < LAYOUT_HEAD || offset >= buffer.getInt16(layout + 2, true))
    throw new Error("its metadata is out of shape");
  return offset && table + offset;
}

/** A count or an offset of 64 bits. For a field that is left out, `at` is 0, and so is the result. */
export function countAt(buffer: DataView, at: number): number {
  return at && Number(buffer.getBigUint64(at, true));
}

/** Where the table or the vector that a field points to is, or 0. */
export function targetAt(buffer: DataView, place: number, table?: number): number {
  const at = fieldAt(buffer, place, table);
  return at && at + buffer.getUint32(at, true);
}

/** Where each item of a vector is. An item takes `size` bytes, or else is a pointer. */
export function itemsAt(buffer: DataView, place: number, table?: number, size = 4): number[] {
  const vector = targetAt(buffer, place, table);
  const length = vector && buffer.getUint32(vector, true);
  checkEnd(buffer, vector + length * size);
  return Array.from({ length }, (_, i) => vector + 4 + i * size);
}

/** Checks a field that is a string, which ends with a zero byte. */
export function checkString(buffer: DataView, place: number, table: number): void {
  const start = targetAt(buffer, place, table);
  if (start === 0) return;
  const isSound = start % 4 === 0 && buffer.getUint8(start + 4 + buffer.getUint32(start, true)) === 0;
  if (!isSound) throw new Error("a name is out of shape");
}
