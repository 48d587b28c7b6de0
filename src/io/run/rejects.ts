/** The file in which bad rows are set aside, as JSON Lines. */

import { OutputFile, wantsGzip } from "./output-file.js";
import type { Rejection } from "./placing.js";

function formatRejection({ file, unit, at, code, reason, record }: Rejection): string {
  return `${JSON.stringify({ file, [unit]: at, code, error: reason, record })}\n`;
}

export class RejectsFile {
  private constructor(
    private readonly file: OutputFile,
    private readonly encode: (lines: string) => Uint8Array | string,
  ) {}

  static async open(name: string): Promise<RejectsFile> {
    // A gzip file may be many members, one after another.
    const encode = wantsGzip(name) ? (await import("node:zlib")).gzipSync : String;
    return new RejectsFile(await OutputFile.open(name), encode);
  }

  add(rejections: readonly Rejection[]): Promise<void> {
    return this.file.write(this.encode(rejections.map(formatRejection).join("")));
  }

  async commit(): Promise<void> {
    // Even with no rejects, a gzip file needs one member.
    await this.add([]);
    await this.file.commit();
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
