/** What is at paths on the server: the files that a local run would read there, and the tables that they belong to. */

import { fail } from "../../../runtime/errors.js";
import type { Warn } from "../files/failures.js";
import { isPassedOver } from "../folders/folders.js";
import { checkSameColumns, labelsOf } from "../folders/partitions.js";
import {
  holdsDataAt,
  type MarkedTable,
  namedFileWarning,
  refuseTable,
  TABLE_KINDS,
  type TableKind,
} from "../folders/table-marks.js";
import type { WireOptions } from "./protocol.js";
import { NoAnswer } from "./server-errors.js";
import type { Session } from "./session.js";

export interface ServerFiles {
  /** Their URIs, without escapes, in order of name. */
  readonly files: readonly string[];
  /** With these, a source reads just those files. */
  readonly options: WireOptions;
}

/** Each folder that is searched for marks costs a call, and a table may have thousands of partitions. */
const MOST_FOLDERS_SEARCHED = 64;
const GLOB_MARKS = /[\\*?[\]{}]/g;

/** With this a source goes into every subfolder, and takes no column from their names. */
export const RECURSIVE: WireOptions = { recursiveFileLookup: "true" };

function isGlob(path: string): boolean {
  return path.search(GLOB_MARKS) >= 0;
}

function isOnePlainPath(paths: readonly string[]): boolean {
  return paths.length === 1 && !isGlob(paths[0]);
}

/** The path with its wildcards escaped, since Spark takes every path for a glob. */
export function literalPath(path: string): string {
  return path.replace(GLOB_MARKS, "\\$&");
}

function listing(
  session: Session,
  paths: readonly string[],
  options?: WireOptions,
): Promise<readonly string[] | undefined> {
  return session.filesOf({ format: "binaryFile", paths, options });
}

/** A folder that the server may not look into, such as the top of a bucket, is taken to have no mark. */
function hasAnyMark(session: Session, folder: string, kinds: readonly TableKind[]): Promise<boolean> {
  const marks = kinds.map(({ mark, logSuffix }) => (logSuffix ? `${mark}/*${logSuffix}` : mark));
  // Hadoop drops escapes as it expands braces, so a wildcard stands for each character that would need one.
  const folderGlob = folder.replace(GLOB_MARKS, "?");
  return listing(session, [`${folderGlob}/{${marks}}`]).then(
    (files) => files !== undefined,
    (error) => (error instanceof NoAnswer ? Promise.reject(error) : false),
  );
}

async function tablesAt(session: Session, folder: string): Promise<MarkedTable[]> {
  if (!(await hasAnyMark(session, folder, TABLE_KINDS))) return [];
  const areThere = await Promise.all(TABLE_KINDS.map((kind) => hasAnyMark(session, folder, [kind])));
  return TABLE_KINDS.filter((_, i) => areThere[i]).map((kind) => ({ kind, folder }));
}

/** The kind of table that the paths name, if they name one whole and nothing else. Only then does Spark read its log. */
export async function wholeTableAt(session: Session, paths: readonly string[]): Promise<TableKind | undefined> {
  if (!isOnePlainPath(paths)) return undefined;
  return (await tablesAt(session, paths[0].replace(/\/+$/, "")))[0]?.kind;
}

/** The folders above a file, from the top one, which is a scheme and a host. */
function foldersAbove(file: string): string[] {
  const names = file.split("/");
  return names.slice(3).map((_, depth) => names.slice(0, 3 + depth).join("/"));
}

/** Refuses files of a table that are found in a folder or by a glob, and warns of those that are named by themselves. */
async function checkTablesAround(
  session: Session,
  paths: readonly string[],
  files: readonly string[],
  warn: Warn,
): Promise<void> {
  const folders = [...new Set(files.flatMap(foldersAbove))].sort((a, b) => a.split("/").length - b.split("/").length);
  const found = await Promise.all(folders.slice(0, MOST_FOLDERS_SEARCHED).map((folder) => tablesAt(session, folder)));
  const named = new Set(paths.map((path) => path.split("/").at(-1)));
  for (const table of found.flat()) {
    for (const file of files.filter((file) => file.startsWith(`${table.folder}/`))) {
      const subfolders = file.slice(table.folder.length + 1).split("/");
      const name = subfolders.pop();
      if (!holdsDataAt(table.kind, subfolders)) continue;
      if (named.has(name)) warn(namedFileWarning(table));
      else refuseTable(table);
    }
  }
}

/**
 * The files that a local run would read. It refuses what Spark cannot be made to read alike: by default Spark passes over,
 * in silence, any subfolder that is no partition, and any file that is beside partitions.
 */
export async function serverFilesAt(
  session: Session,
  paths: readonly string[],
  isWholeSink: boolean,
  warn: Warn,
): Promise<ServerFiles> {
  const listings = await Promise.all([listing(session, paths), listing(session, paths, RECURSIVE)]);
  const [usual, all] = listings.map((uris = []) => uris.map(decodeURIComponent).sort());
  const hasGlob = paths.some(isGlob);
  const isHidden = (file: string): boolean => hasGlob && isPassedOver(file, paths);
  const usuallyRead = new Set(usual);
  const isNested = all.some((file) => !usuallyRead.has(file) && !isHidden(file));
  const files = isNested ? all : usual;
  // Of a whole streaming sink, Spark lists only the files that are committed.
  if (!isWholeSink) await checkTablesAround(session, paths, files, warn);
  const hidden = files.find(isHidden);
  if (hidden) fail("UNSUPPORTED", `A cluster would read ${hidden}, which a local run passes over. Narrow the glob.`);
  if (isOnePlainPath(paths))
    checkSameColumns(files.map((path) => ({ path, labels: path.split("/").slice(0, -1).flatMap(labelsOf) })));
  return { files, options: isNested ? RECURSIVE : {} };
}
