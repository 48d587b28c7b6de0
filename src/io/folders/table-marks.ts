/** Tables that keep a log of which of their files count. Each kind is known by a mark: the subfolder that has the log. */
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fail } from "../../../runtime/errors.js";

export interface TableKind {
  /** What a message calls it. */
  readonly name: string;
  /** The data source with which Spark reads it. A streaming sink needs none. */
  readonly source?: string;
  /** The folder that has the log. */
  readonly mark: string;
  /** How the name of some file in that folder ends, where the folder's own name is too common to tell by. */
  readonly logSuffix?: string;
}

export interface MarkedTable {
  readonly kind: TableKind;
  readonly folder: string;
}

export const STREAMING_SINK: TableKind = { name: "a streaming sink", mark: "_spark_metadata" };

export const TABLE_KINDS: readonly TableKind[] = [
  { name: "a Delta table", source: "delta", mark: "_delta_log" },
  { name: "a Hudi table", source: "hudi", mark: ".hoodie" },
  { name: "an Iceberg table", source: "iceberg", mark: "metadata", logSuffix: ".metadata.json" },
  STREAMING_SINK,
];

/**
 * Whether files that are down these subfolders of a table are its data. The log is not, and a sink has no subfolders but
 * those of its partitions.
 */
export function holdsDataAt(kind: TableKind, subfolders: readonly string[]): boolean {
  return kind === STREAMING_SINK ? subfolders.every((name) => name.includes("=")) : subfolders[0] !== kind.mark;
}

function describe({ kind, folder }: MarkedTable): string {
  const risk = kind.source ? "deleted, outdated or uncommitted" : "uncommitted";
  return `${folder} is ${kind.name}, as its ${kind.mark} folder shows, so its files may hold ${risk} rows`;
}

export function refuseTable(table: MarkedTable): never {
  fail("UNSUPPORTED", `${describe(table)}. Name that folder alone with --remote, and pick rows with -w.`);
}

/** The warning for files of the table that are named by themselves. */
export function namedFileWarning(table: MarkedTable): string {
  return `${describe(table)}. A file that is named by itself is read whole.`;
}

function hasMark(folder: string, { mark, logSuffix }: TableKind): boolean {
  const log = join(folder, mark);
  try {
    if (!statSync(log, { throwIfNoEntry: false })?.isDirectory()) return false;
    return logSuffix === undefined || readdirSync(log).some((name) => name.endsWith(logSuffix));
  } catch {
    // What cannot be looked into, perhaps far above the input, is taken for no mark.
    return false;
  }
}

/** Finds the tables on this machine. It looks at each folder only once. */
export class TableFinder {
  private readonly kinds = new Map<string, readonly TableKind[]>();

  /** The table whose data the folder holds, if any. The path must have no links in it. */
  around(start: string): MarkedTable | undefined {
    const subfolders: string[] = [];
    for (let folder = start; ; folder = dirname(folder)) {
      const kind = this.kindsAt(folder).find((kind) => holdsDataAt(kind, subfolders));
      if (kind) return { kind, folder };
      if (dirname(folder) === folder) return undefined;
      subfolders.unshift(basename(folder));
    }
  }

  private kindsAt(folder: string): readonly TableKind[] {
    const kinds = this.kinds.get(folder) ?? TABLE_KINDS.filter((kind) => hasMark(folder, kind));
    this.kinds.set(folder, kinds);
    return kinds;
  }
}
