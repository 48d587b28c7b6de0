import { Writable } from "node:stream";

/** A stream that keeps what is written to it. */
export class Printed extends Writable {
  text = "";

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    this.text += chunk;
    this.emit("printed");
    done();
  }
}
