/**
 * The memory of large buffers. The collector lets tens of megabytes of dead ones pile up on each thread, so those that a
 * run makes in bulk are used again, handed on, or freed as soon as it is done with them.
 */
import { MessageChannel } from "node:worker_threads";
import type { Allocate } from "../../../runtime/batches/values.js";

const LEAST_WORTH_MOVING = 2 ** 10;

/** The buffers behind those of these that are typed arrays, and not small. A small `Buffer` is part of Node's pool. */
export function buffersOf(arrays: readonly unknown[]): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  for (const array of arrays) {
    const least = Buffer.isBuffer(array) ? 2 * Buffer.poolSize : LEAST_WORTH_MOVING;
    if (ArrayBuffer.isView(array) && array.buffer.byteLength >= least) buffers.add(array.buffer as ArrayBuffer);
  }
  return [...buffers];
}

const { port1: closedPort } = new MessageChannel();
closedPort.close();

/** Frees the whole of their buffers, which are empty afterwards. What is sent through a closed port is dropped at once. */
export function release(arrays: readonly unknown[]): void {
  const buffers = buffersOf(arrays);
  if (buffers.length > 0) closedPort.postMessage(null, buffers);
}

// V8 drops its optimised code for typed arrays when a thread first gives up a buffer, so that is done before it has any.
release([new Uint8Array(LEAST_WORTH_MOVING)]);

const LEAST_ARENA_BYTES = 2 ** 16;
/** A block is larger than this only for one array that needs it. */
const MOST_ARENA_BYTES = 2 ** 30;

/** Memory for the arrays of one batch after another. */
export class Arena {
  private block = new Uint8Array();
  private used = 0;
  private readonly outgrown: Uint8Array[] = [];

  readonly allocate: Allocate = (like, length) => {
    if (Array.isArray(like)) return new Array(length) as typeof like;
    // Every array starts at a multiple of eight bytes.
    const size = 8 * Math.ceil((length * like.BYTES_PER_ELEMENT) / 8);
    if (this.used + size > this.block.length) {
      this.outgrown.push(this.block);
      const doubled = Math.min(MOST_ARENA_BYTES, 2 * (this.block.length + size));
      this.block = new Uint8Array(Math.max(LEAST_ARENA_BYTES, doubled, size));
      this.used = 0;
    }
    this.used += size;
    return new (like.constructor as Int32ArrayConstructor)(this.block.buffer, this.used - size, length) as typeof like;
  };

  /** Takes back all that it has given. */
  reset(): void {
    release(this.outgrown.splice(0));
    this.used = 0;
  }

  close(): void {
    release([this.block, ...this.outgrown]);
  }
}
