/** From files, through a query, to a file or a stream. */

import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { pipeline, type Writable } from "node:stream";
import type { WriteStream } from "node:tty";
import { findWarnings, messageOf } from "../../api/check/warnings.js";
import { release } from "../files/buffers.js";
import { asCall, asRunFailure, badCall } from "../files/failures.js";
import { isOtherFormat, suffixesOf } from "../files/signatures.js";
import type { OutputFormat, Writing } from "../formats/format.js";
import { outputFormatOfName, WRITERS } from "../formats/registry.js";
import { type Counts, Dataset, noCounts } from "./dataset.js";
import { pathsOf } from "./input.js";
import type { Layout } from "./job.js";
import { type Request, requestOf, type TransformOptions } from "./options.js";
import { checkOutputCodec, isReplaceable, OutputFile, wantsGzip } from "./output-file.js";
import type { Rejection } from "./placing.js";
import { analyseQuery, compileOptionsOf } from "./query.js";
import { RejectsFile } from "./rejects.js";

type OutputChunks = AsyncIterable<Uint8Array | string> | Iterable<string>;

export function checkTarget(to: string | Writable): void {
  if (typeof to !== "string" && typeof to?.write !== "function") badCall("The output must be a path or a stream.");
}

/** It refuses a name that promises what cannot be written. */
export function outputFormatOf(target: string | Writable, { writing }: Request): OutputFormat {
  const name = typeof target === "string" ? target : "";
  const { extension } = suffixesOf(name);
  checkOutputCodec(name);
  if (writing.format === undefined && isOtherFormat(extension))
    badCall(`Firesteel cannot write ${extension} files. It writes ${Object.keys(WRITERS).join(", ")}.`);
  return writing.format ?? outputFormatOfName(name) ?? "jsonl";
}

export function isSameFile(a: string, b: string): boolean {
  try {
    return resolve(a) === resolve(b) || realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

async function gzipped(bytes: OutputChunks): Promise<OutputChunks> {
  const { createGzip } = await import("node:zlib");
  // A failure of either stream comes out of the iteration, so the callback has nothing to do.
  return pipeline(bytes, createGzip(), () => {});
}

function writeTo(stream: Writable, data: Uint8Array | string): Promise<void> {
  return new Promise((done, failed) => stream.write(data, (error) => (error ? failed(error) : done())));
}

async function writeAll(
  bytes: OutputChunks,
  write: (data: Uint8Array | string) => Promise<void>,
  frees: boolean,
): Promise<void> {
  for await (const data of bytes) {
    await write(data);
    if (frees) release([data]);
  }
}

/** Writes it all, through files that are put in place only if the rest goes well. */
export async function deliver(bytes: OutputChunks, target: string | Writable): Promise<void> {
  // Any other stream may keep what it is given.
  if (typeof target !== "string") return writeAll(bytes, (data) => writeTo(target, data), target === process.stdout);
  const file = await OutputFile.open(target);
  try {
    const isGzip = wantsGzip(target);
    const encoded = isGzip ? await gzipped(bytes) : bytes;
    await writeAll(encoded, (data) => file.write(data), !isGzip);
    await file.commit();
  } finally {
    await file.close();
  }
}

export function warnOfText({ query, checksText, warn }: Request, input: Pick<Layout, "schema">): void {
  if (!checksText) return;
  const warnings = findWarnings(compileOptionsOf(query), (environment) => analyseQuery(query, input, environment));
  for (const warning of warnings) warn(messageOf(warning));
}

/** The writing options, with the width of a terminal if the output goes to one. */
export function writingFor(target: string | Writable, { writing }: Request, format: OutputFormat): Writing {
  const { isTTY, columns } = target as Partial<WriteStream>;
  return { ...writing, format, terminalWidth: isTTY ? columns : undefined };
}

/** Refuses a file of rejects that could not be written, or that would take the place of one of these. */
export function checkRejects({ rejects }: Request, others: readonly (string | Writable)[]): void {
  if (rejects === undefined) return;
  checkOutputCodec(rejects);
  if (others.some((path) => typeof path === "string" && isSameFile(path, rejects)))
    badCall(`The file of rejects, ${rejects}, must be neither the input nor the output.`);
}

async function writePass(
  dataset: Dataset,
  layout: Layout,
  target: string | Writable,
  output: OutputFormat,
  request: Request,
): Promise<Counts> {
  const query = await dataset.queryFor(layout);
  const { schema } = analyseQuery(query, layout);
  warnOfText({ ...request, query }, layout);
  const writer = await WRITERS[output]();
  const counts = noCounts();
  const rejects = request.rejects === undefined ? undefined : await RejectsFile.open(request.rejects);
  async function* bytes(): AsyncGenerator<Uint8Array | string> {
    const reject = rejects && ((all: readonly Rejection[]) => rejects.add(all));
    const chunks = dataset.chunks({ query, layout, output, counts, reject });
    yield* writer.assemble(chunks, schema, writingFor(target, request, output));
    // The output may replace the input, so the rejected rows are made safe first.
    await rejects?.commit();
  }
  try {
    await deliver(bytes(), target);
  } finally {
    await rejects?.close();
  }
  return counts;
}

/** A statement that reads no table has no paths. */
export async function transform(paths: readonly string[], to: string | Writable, request: Request): Promise<Counts> {
  const { rejects } = request;
  checkTarget(to);
  const output = outputFormatOf(to, request);
  checkRejects(request, [...paths, to]);
  const canRedo = typeof to === "string" && isReplaceable(to) && (rejects === undefined || isReplaceable(rejects));
  const dataset = await Dataset.open(paths, request, !canRedo);
  const pass = (layout: Layout): Promise<Counts> => writePass(dataset, layout, to, output, request);
  try {
    // A file can be started on a guess, and started again. What goes to a stream must be right the first time.
    return canRedo ? await dataset.withGuessedLayout(pass) : await pass(await dataset.sureLayout(output));
  } catch (error) {
    throw asRunFailure(error);
  } finally {
    await dataset.close();
  }
}

/**
 * Puts the rows of files or folders through `select` and `where`, and writes the results to a file or a stream. The
 * path "-" is standard input. A file is replaced only once it is complete; a stream is left open.
 */
export async function transformFiles(
  from: string | readonly string[],
  to: string | Writable,
  options: TransformOptions = {},
): Promise<Counts> {
  const request = asCall(() => requestOf(options));
  return transform(pathsOf(from), to, request);
}
