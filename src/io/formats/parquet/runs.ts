/** Parquet's encoding of small integers, such as levels: runs of one value, and groups of eight that are packed in bits. */
import { isBitSet } from "../../../../runtime/batches/bitmaps.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";

const GROUP = 8;
/** From this length, a call of the host is quicker than a loop. */
const LONG_RUN = 32;
/** An integer of up to so many bits lies within four bytes, wherever it starts. */
const WIDEST_IN_A_WORD = 25;

/** The bits that it takes to write the integers up to this one. */
export function widthOf(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

export class RunReader {
  private readonly view: DataView;
  /** Where the next run starts. */
  private next = 0;
  private left: number;
  private value = 0;
  /** The bit at which the next integer starts, or -1 in a run of one value. */
  private bit = -1;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly width: number,
  ) {
    if (width > 32) throw new Error("its integers are too wide");
    this.view = dataViewOf(bytes);
    this.left = width === 0 ? 2 ** 30 : 0;
  }

  /** Passes so many integers, if it is plain that they all have this value. */
  skip(value: number, count: number): boolean {
    if (this.left === 0) this.startRun();
    if (this.bit >= 0 || this.value !== value || this.left < count) return false;
    this.left -= count;
    return true;
  }

  /** Gives the greatest of the integers that it reads. */
  read(into: Int32Array, start: number, end: number): number {
    let greatest = 0;
    for (let at = start; at < end; ) {
      if (this.left === 0 && this.width <= 8) {
        at = this.readShortRuns(into, at, end);
        greatest = Math.max(greatest, this.value);
      }
      if (this.left === 0) this.startRun();
      const stop = Math.min(end, at + this.left);
      this.left -= stop - at;
      if (this.bit >= 0) greatest = Math.max(greatest, this.unpack(into, at, stop));
      else if (stop - at > LONG_RUN) into.fill(this.value, at, stop);
      else for (const { value } = this; at < stop; at++) into[at] = value;
      greatest = Math.max(greatest, this.value >>> 0);
      at = stop;
    }
    return greatest;
  }

  /**
   * Reads runs of up to a group's length, such as the levels of short lists make, and leaves the greatest in `value`. It
   * writes a whole group for each, since a loop of uneven length is slow, and stops short of the end.
   */
  private readShortRuns(into: Int32Array, start: number, end: number): number {
    const { bytes } = this;
    let { next } = this;
    let at = start;
    let greatest = 0;
    for (; at + GROUP < end && next + 1 < bytes.length; next += 2) {
      const header = bytes[next];
      if (header & 1 || header === 0 || header > 2 * GROUP) break;
      const value = bytes[next + 1];
      for (let i = 0; i < GROUP; i++) into[at + i] = value;
      if (value > greatest) greatest = value;
      at += header >> 1;
    }
    this.next = next;
    this.value = greatest;
    return at;
  }

  private byte(): number {
    if (this.next >= this.bytes.length) throw new Error("a column has too few values");
    return this.bytes[this.next++];
  }

  private startRun(): void {
    let header = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = this.byte();
      header |= (byte & 0x7f) << shift;
    }
    const length = header >>> 1;
    if (length === 0) throw new Error("a run of values is empty");
    const isPacked = (header & 1) === 1;
    this.left = isPacked ? GROUP * length : length;
    this.bit = isPacked ? 8 * this.next : -1;
    this.value = 0;
    if (isPacked) this.next += length * this.width;
    else for (let shift = 0; shift < this.width; shift += 8) this.value |= this.byte() << shift;
  }

  private unpack(into: Int32Array, start: number, end: number): number {
    const { bytes, view, width } = this;
    const endBit = this.bit + (end - start) * width;
    if (endBit > Math.min(8 * bytes.length, 2 ** 31)) throw new Error("a column has too few values");
    const mask = (1 << width) - 1;
    const endOfWords = width <= WIDEST_IN_A_WORD ? Math.min(endBit, 8 * (bytes.length - 3)) | 0 : 0;
    let at = start;
    let bit = this.bit | 0;
    let greatest = 0;
    for (; bit < endOfWords; bit = (bit + width) | 0) {
      const value = (view.getInt32(bit >> 3, true) >> (bit & 7)) & mask;
      if (value > greatest) greatest = value;
      into[at++] = value;
    }
    for (; at < end; at++, bit += width) {
      into[at] = this.bitsAt(bit);
      greatest = Math.max(greatest, into[at] >>> 0);
    }
    this.bit = endBit;
    return greatest;
  }

  private bitsAt(start: number): number {
    let value = 0;
    for (let i = 0; i < this.width; i++) if (isBitSet(this.bytes, start + i)) value |= 1 << i;
    return value;
  }
}

/** The bytes of an integer, seven bits in each. All but the last have the eighth bit set. */
export function varint(integer: number): number[] {
  return integer < 0x80 ? [integer] : [(integer & 0x7f) | 0x80, ...varint(integer >>> 7)];
}

/** Encodes integers of up to 24 bits. No group is padded, so what this gives can be joined end to end. */
export function writeRuns(integers: Int32Array, width: number): Uint8Array {
  const { length } = integers;
  const bytes = new Uint8Array(((length * (width + 1)) >> 3) + 8 * GROUP);
  let size = 0;
  const writeHeader = (header: number): void => {
    for (const byte of varint(header)) bytes[size++] = byte;
  };
  const endOfRun = (start: number, most = length): number => {
    const value = integers[start];
    let end = start + 1;
    while (end < most && integers[end] === value) end++;
    return end;
  };
  for (let at = 0; at < length; ) {
    let end = at;
    // Groups are packed in bits until a run of one value starts that is at least two groups long.
    for (; end + GROUP <= length; end += GROUP) {
      const endOfTwoGroups = end + 2 * GROUP;
      if (endOfRun(end, Math.min(length, endOfTwoGroups)) >= endOfTwoGroups) break;
    }
    if (end > at) {
      const groups = (end - at) / GROUP;
      writeHeader((groups << 1) | 1);
      for (let bits = 0, count = 0; at < end; at++) {
        bits |= integers[at] << count;
        for (count += width; count >= 8; count -= 8, bits >>>= 8) bytes[size++] = bits;
      }
    } else {
      end = endOfRun(at);
      writeHeader((end - at) << 1);
      for (let shift = 0; shift < width; shift += 8) bytes[size++] = integers[at] >> shift;
      at = end;
    }
  }
  return bytes.subarray(0, size);
}
