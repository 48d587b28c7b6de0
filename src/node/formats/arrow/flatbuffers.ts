/** Just enough of FlatBuffers, in which Arrow keeps its metadata. A read outside the buffer throws. */

/** Where a field of a table is, or 0 if it is left out. The table is by default the root. */
export function fieldAt(buffer: Buffer, place: number, table = buffer.readUInt32LE(0)): number {
  const layout = table - buffer.readInt32LE(table);
  const slot = 4 + 2 * place;
  const offset = slot < buffer.readUInt16LE(layout) ? buffer.readUInt16LE(layout + slot) : 0;
  return offset && table + offset;
}

/** Where the table or the vector that a field points to is, or 0. */
export function targetAt(buffer: Buffer, place: number, table?: number): number {
  const at = fieldAt(buffer, place, table);
  return at && at + buffer.readUInt32LE(at);
}

/** Where each item of a vector is. An item takes `size` bytes, or else is a pointer. */
export function itemsAt(buffer: Buffer, place: number, table?: number, size = 4): number[] {
  const vector = targetAt(buffer, place, table);
  const length = vector && buffer.readUInt32LE(vector);
  if (vector + length * size > buffer.length) throw new Error("its metadata reaches beyond its end");
  return Array.from({ length }, (_, i) => vector + 4 + i * size);
}
