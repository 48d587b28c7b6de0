/** Input that can be read only once. */
import { mkdtemp, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { removeAtExit } from "../files/clean-up.js";
import { inflated } from "../files/decompression.js";
import { fileFailure } from "../files/failures.js";
import type { InputFile } from "../files/input-file.js";
import { codecOf, SIGNATURE_BYTES } from "../files/signatures.js";

/** Input of this size is quick to infer a schema from. */
export const SAMPLE_BYTES = 2 ** 24;
/** A pipe that is open for so long after its first line is a live one, whose rows must not be held back. */
const PATIENCE_MS = 1000;

/** A stream whose start can be looked at before it is read. */
export class Pipe {
  private readonly taken: Buffer[] = [];
  private size = 0;
  private next: Promise<IteratorResult<Buffer>> | undefined;
  ended = false;
  /** Whether it is zstd, which can be decompressed only from a copy. */
  needsCopy = false;

  private constructor(
    private readonly chunks: AsyncIterator<Buffer>,
    readonly name: string,
  ) {}

  static async open(stream: AsyncIterable<Buffer>, name: string): Promise<Pipe> {
    const raw = new Pipe(stream[Symbol.asyncIterator](), name);
    // No magic has a line feed in it, and a live pipe may be slow to give a second line.
    while (raw.size < SIGNATURE_BYTES && !raw.ended && !raw.hasLine()) await raw.take();
    const codec = codecOf(raw.head(SIGNATURE_BYTES), name);
    raw.needsCopy = codec === "zstd";
    const pipe = codec && codec !== "zstd" ? new Pipe(inflated(raw.content(), codec, name), name) : raw;
    await pipe.takeSample();
    return pipe;
  }

  head(length: number): Buffer {
    return Buffer.concat(this.taken, Math.min(length, this.size));
  }

  /** What has come so far, as a file that can be read many times. */
  get sample(): InputFile {
    const { taken } = this;
    return this.asFile({
      async *[Symbol.asyncIterator]() {
        yield* taken;
      },
    });
  }

  get whole(): InputFile {
    return this.asFile(this.content());
  }

  /** Copies it all to a file, and gives its path with the function that removes it. */
  async spool(): Promise<[string, () => void]> {
    try {
      const folder = await mkdtemp(join(tmpdir(), "firesteel-"));
      const remove = removeAtExit(folder);
      const path = join(folder, "input");
      await writeFile(path, this.content());
      return [path, remove];
    } catch (error) {
      throw fileFailure(error, "write", `a copy of ${this.name} in ${tmpdir()}`);
    }
  }

  private asFile(piped: AsyncIterable<Buffer>): InputFile {
    return { path: "", name: this.name, size: this.size, piped };
  }

  /** Takes a chunk, unless the deadline comes first. */
  private async take(deadline?: Promise<undefined>): Promise<boolean> {
    this.next ??= this.chunks.next();
    const result = await (deadline ? Promise.race([this.next, deadline]) : this.next);
    if (!result) return false;
    this.next = undefined;
    if (result.done) this.ended = true;
    else {
      this.taken.push(result.value);
      this.size += result.value.length;
    }
    return !this.ended;
  }

  private hasLine(): boolean {
    return this.taken.at(-1)?.includes("\n") === true;
  }

  private async takeSample(): Promise<void> {
    const wantsMore = (): boolean => !this.ended && this.size < SAMPLE_BYTES;
    while (wantsMore() && !this.hasLine()) await this.take();
    const deadline = setTimeout(PATIENCE_MS, undefined, { ref: false });
    while (wantsMore()) {
      const hasCome = await this.take(deadline);
      if (!hasCome) break;
    }
  }

  private async *content(): AsyncGenerator<Buffer> {
    do yield* this.taken.splice(0);
    while (!this.ended && (await this.take()));
  }
}
