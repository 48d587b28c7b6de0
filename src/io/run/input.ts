/** From paths to the parts of files. */
import { createReadStream, fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import type { StructField } from "../../../runtime/types.js";
import { badCall, fileFailure } from "../files/failures.js";
import { headOf, type InputFile, inputFile } from "../files/input-file.js";
import { checkIsText, suffixesOf } from "../files/signatures.js";
import { listFiles } from "../folders/folders.js";
import { type LabelledFile, partitioningOf } from "../folders/partitions.js";
import type { FormatReader, InputFormat, Part } from "../formats/format.js";
import type { Loss } from "../formats/lossy-guesses.js";
import { formatOfContent, formatOfName, READERS } from "../formats/registry.js";
import type { Task } from "./job.js";
import type { Request } from "./options.js";
import { Pipe } from "./pipe.js";

export interface Input {
  /** There is none if the statement reads no table. */
  readonly format: InputFormat | undefined;
  readonly reader: FormatReader;
  readonly tasks: readonly Task[];
  /** The columns that folder names give. */
  readonly partitions: readonly StructField[];
  /** Where the type of such a column loses some of a name, as INT does of `zip=01234`. */
  readonly losses: readonly Loss[];
  readonly bytes: number;
  /** The start of a pipe, where that is all that inference may see. */
  readonly sample?: Part;
  close(): void;
}

type InputContents = Omit<Input, "close">;

export const STANDARD_INPUT = "-";
const TELLING_BYTES = 4096;

export function pathsOf(from: string | readonly string[]): readonly string[] {
  const paths = [from].flat();
  const valid = paths.length > 0 && paths.every((path) => typeof path === "string" && !path.includes("\0"));
  return valid ? paths : badCall("The input must be a path, or an array of one or more paths.");
}

async function formatOf(file: InputFile, { reading, warn }: Request): Promise<InputFormat> {
  const stated = reading.inputFormat ?? formatOfName(file.name);
  if (stated === "parquet" || stated === "arrow") return stated;
  const head = await headOf(file, TELLING_BYTES);
  const format = stated ?? formatOfContent(head);
  if (format === "parquet" || format === "arrow") return format;
  checkIsText(head, file.name, stated?.toUpperCase() ?? "JSON or CSV");
  const isLog = suffixesOf(file.name).extension === "log";
  if (isLog && !stated && format === "csv")
    warn("A log is being read as CSV. To read its lines, pass --input-format text.");
  return format;
}

/** `names` has what to call each file that is a copy of a pipe. */
async function splitFiles(
  files: readonly LabelledFile[],
  names: ReadonlyMap<string, string>,
  request: Request,
): Promise<InputContents> {
  const { reading, warn } = request;
  const { columns, values, losses } = partitioningOf(files, reading);
  const tasks: Task[] = [];
  let first: { format: InputFormat; name: string } | undefined;
  for (const [i, { path, size }] of files.entries()) {
    const file = inputFile(path, size, names.get(path));
    const format = await formatOf(file, request);
    first ??= { format, name: file.name };
    if (READERS[format] !== READERS[first.format])
      badCall(`One run reads one format, but ${first.name} is ${first.format} and ${file.name} is ${format}.`);
    const reader = await READERS[format]();
    for (const part of await reader.split(file, reading)) tasks.push({ part, partition: values[i] });
  }
  const format = first?.format ?? "jsonl";
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  const reader = await READERS[format]();
  const parts = tasks.map(({ part }) => part);
  reader.checkTogether?.(parts, reading, warn);
  return { format, reader, tasks, partitions: columns, losses, bytes };
}

/** A pipe that is read as it comes, if its reader is able to. */
async function splitPipe(pipe: Pipe, request: Request): Promise<InputContents | undefined> {
  if (pipe.needsCopy || request.revisitsRows) return undefined;
  const format = await formatOf(pipe.sample, request);
  const reader = await READERS[format]();
  if (!reader.streamsRows) return undefined;
  const [sample] = await reader.split(pipe.sample, request.reading);
  const tasks = [{ part: pipe.ended ? sample : { ...sample, file: pipe.whole }, partition: [] }];
  return { format, reader, tasks, partitions: [], losses: [], bytes: 0, sample: pipe.ended ? undefined : sample };
}

export async function isPipe(path: string): Promise<boolean> {
  if (path === STANDARD_INPUT) return true;
  // A path that is not there may be a glob.
  const stats = await stat(path).catch(() => undefined);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

async function contentsOf(
  paths: readonly string[],
  request: Request,
  live: boolean,
  cleanUps: (() => void)[],
): Promise<InputContents> {
  const { reading, warn } = request;
  const names = new Map<string, string>();
  const onDisk: string[] = [];
  for (const path of paths) {
    if (!(await isPipe(path))) {
      onDisk.push(path);
      continue;
    }
    const stream: Readable = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    cleanUps.push(() => stream.destroy());
    const pipe = await Pipe.open(stream, path === STANDARD_INPUT ? "standard input" : path);
    // A copy lets inference see everything, so it is made wherever nobody is waiting for the first rows.
    const isAwaited = live && !(path === STANDARD_INPUT && fstatSync(0).isFile());
    const needsNoCopy = isAwaited || pipe.ended || reading.declared || reading.inputFormat === "text";
    const piped = paths.length === 1 && needsNoCopy ? await splitPipe(pipe, request) : undefined;
    if (piped) return piped;
    const [copy, remove] = await pipe.spool();
    cleanUps.push(remove);
    names.set(copy, pipe.name);
    onDisk.push(copy);
  }
  return splitFiles(await listFiles(onDisk, warn), names, request);
}

export async function openInput(paths: readonly string[], request: Request, live: boolean): Promise<Input> {
  const cleanUps: (() => void)[] = [];
  const close = (): void => {
    for (const cleanUp of cleanUps) cleanUp();
  };
  try {
    return { ...(await contentsOf(paths, request, live, cleanUps)), close };
  } catch (error) {
    close();
    throw fileFailure(error, "read", (error as NodeJS.ErrnoException).path ?? paths.join(", "));
  }
}
