/** A file that appears whole or not at all: it is written beside its target, and renamed at the end. */
import { existsSync, statSync, writeFileSync } from "node:fs";
import { type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { removeAtExit } from "../files/clean-up.js";
import { badCall, fileFailure } from "../files/failures.js";
import { suffixesOf } from "../files/signatures.js";

export class OutputFile {
  private constructor(
    private readonly name: string,
    private readonly handle: FileHandle,
    /** A device or a pipe has none, and is written as it is. */
    private readonly draft?: { path: string; target: string; replaces: boolean; remove: () => void },
  ) {}

  static async open(name: string): Promise<OutputFile> {
    const old = await stat(name).catch(() => undefined);
    if (old?.isDirectory()) badCall(`Cannot write ${name}: it is a folder.`);
    try {
      if (!isReplaceable(name)) return new OutputFile(name, await open(name, "a"));
      // Through a link, it is the file linked to that is replaced.
      const target = old ? await realpath(name) : name;
      const unique = Math.random().toString(36).slice(2);
      const path = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
      const remove = removeAtExit(path);
      const handle = await open(path, "wx", old?.mode);
      if (old) await handle.chmod(old.mode);
      return new OutputFile(name, handle, { path, target, replaces: old !== undefined, remove });
    } catch (error) {
      badCall(fileFailure(error, "write", name).reason);
    }
  }

  private readonly failed = (error: unknown): never => {
    throw fileFailure(error, "write", this.name);
  };

  async write(data: Uint8Array | string): Promise<void> {
    if (!this.draft) return this.handle.writeFile(data).catch(this.failed);
    // A write to a file lands in the system's cache sooner than it could be handed to another thread.
    try {
      writeFileSync(this.handle.fd, data);
    } catch (error) {
      this.failed(error);
    }
  }

  async commit(): Promise<void> {
    // The old file goes only once the new one is safely on the disk.
    if (this.draft?.replaces) await this.handle.datasync().catch(this.failed);
    await this.handle.close().catch(this.failed);
    if (this.draft) await rename(this.draft.path, this.draft.target).catch(this.failed);
  }

  /** Drops whatever has not been committed. */
  async close(): Promise<void> {
    this.draft?.remove();
    await this.handle.close();
  }
}

/** False for a device or a pipe, from which what is written cannot be taken back. */
export function isReplaceable(name: string): boolean {
  // These names stand for a descriptor, though a regular file may be behind it.
  if (/^\/(dev\/(std(out|err)$|fd\/)|proc\/)/.test(name)) return false;
  return !existsSync(name) || statSync(name).isFile();
}

export function wantsGzip(name: string): boolean {
  return suffixesOf(name).codec === "gzip";
}

/** Refuses the name of a file to write if it promises a codec other than gzip. */
export function checkOutputCodec(name: string): void {
  const { codec } = suffixesOf(name);
  if (codec === undefined || codec === "gzip") return;
  badCall(
    `Firesteel cannot write ${codec}, which the name ${name} promises. It writes gzip, for a name that ends in .gz.`,
  );
}
