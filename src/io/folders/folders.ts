/** The data files that paths and globs name, in folders as Spark writes them. */
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { badCall, fileFailure, type Warn } from "../files/failures.js";
import { type LabelledFile, type Labels, labelsOf } from "./partitions.js";
import { committedFiles } from "./sink-log.js";
import { namedFileWarning, refuseTable, STREAMING_SINK, TableFinder } from "./table-marks.js";

/** A streaming sink: the folder of its log, and the names of the files that the log lists. */
interface StreamingSink {
  readonly log: string;
  readonly committed: ReadonlySet<string>;
}

function isHidden(name: string): boolean {
  const isMetadata = name.startsWith("_") && !name.includes("=");
  return name.startsWith(".") || isMetadata || name.endsWith("._COPYING_");
}

/** Whether a path that was found has a hidden file or folder in it that none of the given paths spells out. */
export function isPassedOver(found: string, given: readonly string[]): boolean {
  const namesIn = (path: string): string[] => path.split(/[\\/]/);
  return namesIn(found).some((name) => isHidden(name) && !given.some((path) => namesIn(path).includes(name)));
}

/** What a path that is not there matches as a glob, in order of name. */
async function matchesOf(pattern: string, statError: unknown): Promise<string[]> {
  const { glob, hasMagic } = await import("glob");
  const options = { windowsPathsNoEscape: process.platform === "win32", magicalBraces: true };
  if (!hasMagic(pattern, options)) badCall(fileFailure(statError, "read", pattern).reason);
  const matches = (await glob(pattern, options)).filter((path) => !isPassedOver(path, [pattern]));
  return matches.length > 0 ? matches.sort() : badCall(`No file matches ${pattern}.`);
}

class Lister {
  private readonly tables = new TableFinder();
  private readonly sinks = new Map<string, StreamingSink>();

  constructor(private readonly warn: Warn) {}

  async *filesOf(path: string): AsyncGenerator<LabelledFile> {
    const entry = await stat(path).catch((statError) => matchesOf(path, statError));
    if (Array.isArray(entry)) return yield* this.matchedFiles(entry);
    if (entry.isDirectory()) return yield* this.walk(path, [], [], undefined);
    // A path such as /dev/stdin may stand for a file that is in no folder.
    const table = this.tables.around(dirname(await realpath(path).catch(() => path)));
    if (table) this.warn(namedFileWarning(table));
    yield { path, size: entry.size, labels: [] };
  }

  private async *matchedFiles(matches: readonly string[]): AsyncGenerator<LabelledFile> {
    // With `**`, a glob matches both a folder and the files in it.
    const seen = new Set<string>();
    for (const match of matches) {
      const sink = (await stat(match)).isFile() ? this.sinkAround(dirname(await realpath(match))) : undefined;
      for await (const file of this.walk(match, [], [], sink)) {
        if (!seen.has(file.path)) yield file;
        seen.add(file.path);
      }
    }
  }

  /**
   * The file, or the files in the folder. `above` has the real paths of the folders on the way here, since a link may
   * lead back to one.
   */
  private async *walk(
    path: string,
    labels: Labels,
    above: readonly string[],
    sink: StreamingSink | undefined,
  ): AsyncGenerator<LabelledFile> {
    const entry = await stat(path);
    if (entry.isFile() && entry.size > 0) {
      if (!sink || sink.committed.has(basename(path))) yield { path, size: entry.size, labels };
      else this.warn(`Files that ${sink.log} does not list as committed are passed over.`);
    }
    if (!entry.isDirectory()) return;
    const real = await realpath(path);
    if (above.includes(real)) return;
    const innerSink = this.sinkAround(real) ?? sink;
    // As in Spark, the folder where the walk starts gives no column.
    const innerLabels = above.length === 0 ? labels : [...labels, ...labelsOf(basename(path))];
    for (const name of (await readdir(path)).sort().filter((name) => !isHidden(name)))
      yield* this.walk(join(path, name), innerLabels, [...above, real], innerSink);
  }

  /** The streaming sink whose data the folder holds, if any. A table of any other kind is refused. */
  private sinkAround(realFolder: string): StreamingSink | undefined {
    const table = this.tables.around(realFolder);
    if (!table) return undefined;
    if (table.kind !== STREAMING_SINK) refuseTable(table);
    const log = join(table.folder, table.kind.mark);
    if (!this.sinks.has(log)) this.sinks.set(log, { log, committed: committedFiles(log) });
    return this.sinks.get(log);
  }
}

/** The data files at these paths, in order. A file that is named by itself is listed, whatever it is. */
export async function listFiles(paths: readonly string[], warn: Warn): Promise<LabelledFile[]> {
  const lister = new Lister(warn);
  const files: LabelledFile[] = [];
  for (const path of paths) for await (const file of lister.filesOf(path)) files.push(file);
  return files;
}
