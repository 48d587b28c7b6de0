/** The data files that paths and globs name, in folders as Spark writes them. */
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { badCall, fileFailure } from "./failures.js";
import { type LabelledFile, type Labels, labelsOf } from "./partitions.js";
import { committedFiles } from "./sink-log.js";
import { namedFileWarning, refuseTable, STREAMING_SINK, TableFinder } from "./table-marks.js";

/** The names of the files that count, where not all do. */
type Committed = { readonly log: string; readonly names: ReadonlySet<string> } | undefined;

function isHidden(name: string): boolean {
  return name.startsWith(".") || (name.startsWith("_") && !name.includes("=")) || name.endsWith("._COPYING_");
}

/** Whether a path that was found has a hidden file or folder in it that none of the given paths spells out. */
export function isPassedOver(found: string, given: readonly string[]): boolean {
  const namesIn = (path: string): string[] => path.split(/[\\/]/);
  return namesIn(found).some((name) => isHidden(name) && !given.some((path) => namesIn(path).includes(name)));
}

/** What a path that is not there matches as a glob, in order of name. */
async function matchesOf(pattern: string, absence: unknown): Promise<string[]> {
  const { glob, hasMagic } = await import("glob");
  const options = { windowsPathsNoEscape: process.platform === "win32", magicalBraces: true };
  if (!hasMagic(pattern, options)) badCall(fileFailure(absence, "read", pattern).reason);
  const matches = (await glob(pattern, options)).filter((path) => !isPassedOver(path, [pattern]));
  return matches.length > 0 ? matches.sort() : badCall(`No file matches ${pattern}.`);
}

class Lister {
  private readonly tables = new TableFinder();
  private readonly sinks = new Map<string, Committed>();

  constructor(private readonly warn: (message: string) => void) {}

  async *filesOf(path: string): AsyncGenerator<LabelledFile> {
    const entry = await stat(path).catch((absence) => matchesOf(path, absence));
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
      const committed = (await stat(match)).isFile() ? this.committedIn(dirname(await realpath(match))) : undefined;
      for await (const file of this.walk(match, [], [], committed)) {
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
    outer: Committed,
  ): AsyncGenerator<LabelledFile> {
    const entry = await stat(path);
    if (entry.isFile() && entry.size > 0) {
      if (!outer || outer.names.has(basename(path))) yield { path, size: entry.size, labels };
      else this.warn(`Files that ${outer.log} does not list as committed are passed over.`);
    }
    if (!entry.isDirectory()) return;
    const real = await realpath(path);
    if (above.includes(real)) return;
    const committed = this.committedIn(real) ?? outer;
    // As in Spark, the folder where the walk starts gives no column.
    const inner = above.length === 0 ? labels : [...labels, ...labelsOf(basename(path))];
    for (const name of (await readdir(path)).sort().filter((name) => !isHidden(name)))
      yield* this.walk(join(path, name), inner, [...above, real], committed);
  }

  /** A streaming sink is read by its log. Any other table is refused. */
  private committedIn(realFolder: string): Committed {
    const table = this.tables.around(realFolder);
    if (!table) return undefined;
    if (table.kind !== STREAMING_SINK) refuseTable(table);
    const log = join(table.folder, table.kind.mark);
    if (!this.sinks.has(log)) this.sinks.set(log, { log, names: committedFiles(log) });
    return this.sinks.get(log);
  }
}

/** The data files at these paths, in order. A file that is named by itself is listed, whatever it is. */
export async function listFiles(paths: readonly string[], warn: (message: string) => void): Promise<LabelledFile[]> {
  const lister = new Lister(warn);
  const files: LabelledFile[] = [];
  for (const path of paths) for await (const file of lister.filesOf(path)) files.push(file);
  return files;
}
