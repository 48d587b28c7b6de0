/** Just enough of FlatBuffers, in which Arrow keeps its metadata. A read outside the buffer throws. */

/** Where a field of a table is, or 0 if it is left out. The table is by default the root. */
export function fieldAt(buffer: DataView, place: number, table = buffer.getUint32(0, true)): number {
  const layout = table - buffer.getInt32(table, true);
  const slot = 4 + 2 * place;
  const offset = slot < buffer.getUint16(layout, true) ? buffer.getUint16(layout + slot, true) : 0;
  return offset && table + offset;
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
  if (vector + length * size > buffer.byteLength) throw new Error("its metadata reaches beyond its end");
  return Array.from({ length }, (_, i) => vector + 4 + i * size);
}
