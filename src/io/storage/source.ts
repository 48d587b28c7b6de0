/** A file, or bytes in memory. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes where the source ends first. */
  read(start: number, end: number): Uint8Array;
}

export function sourceOf(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}
