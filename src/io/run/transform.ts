/** From files, through a query, to a file or a stream. */

import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { pipeline, type Writable } from "node:stream";
import { FiresteelError } from "../../../runtime/errors.js";
import { sameType } from "../../../runtime/types.js";
import { findWarnings, messageOf } from "../../api/check/warnings.js";
import { release } from "../files/buffers.js";
import { asCall, asRunFailure, badCall } from "../files/failures.js";
import { isOtherFormat, suffixesOf } from "../files/signatures.js";
import { type OutputFormat, WrongGuess } from "../formats/format.js";
import { outputFormatOfName, WRITERS } from "../formats/registry.js";
import { type Counts, Dataset, noCounts, type Rejection } from "./dataset.js";
import { pathsOf } from "./input.js";
import type { Layout } from "./job.js";
import { type Request, requestOf, type TransformOptions } from "./options.js";
import { checkOutputCodec, isReplaceable, OutputFile, wantsGzip } from "./output-file.js";
import { analyseQuery, compileOptionsOf } from "./query.js";
import { RejectsFile } from "./rejects.js";

type OutputChunks = AsyncIterable<Uint8Array | string>;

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

function isSameFile(a: string, b: string): boolean {
  try {
    return resolve(a) === resolve(b) || realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

async function gzipped(bytes: OutputChunks): Promise<OutputChunks> {
  // A failure of either stream comes out of the iteration, so the callback has nothing to do.
  return pipeline(bytes, (await import("node:zlib")).createGzip(), () => {});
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
    await writeAll(isGzip ? await gzipped(bytes) : bytes, (data) => file.write(data), !isGzip);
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
  async function* bytes(): OutputChunks {
    const reject = rejects && ((all: readonly Rejection[]) => rejects.add(all));
    const chunks = dataset.chunks({ query, layout, output, counts, reject });
    yield* writer.assemble(chunks, schema, { ...request.writing, format: output });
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

export async function transform(paths: readonly string[], to: string | Writable, request: Request): Promise<Counts> {
  const { rejects } = request;
  checkTarget(to);
  const output = outputFormatOf(to, request);
  if (rejects !== undefined) checkOutputCodec(rejects);
  if (rejects !== undefined && [...paths, to].some((path) => typeof path === "string" && isSameFile(path, rejects)))
    badCall(`The file of rejects, ${rejects}, must be neither the input nor the output.`);
  const canRedo = typeof to === "string" && isReplaceable(to) && (rejects === undefined || isReplaceable(rejects));
  const dataset = await Dataset.open(paths, request, !canRedo);
  try {
    // A file can be started on a guess, and started again. What goes to a stream must be right the first time.
    const guess = canRedo ? await dataset.guessLayout() : undefined;
    if (!guess) return await writePass(dataset, await dataset.sureLayout(output), to, output, request);
    return await writePass(dataset, guess, to, output, request).catch(async (error) => {
      if (!(error instanceof WrongGuess || error instanceof FiresteelError)) throw error;
      const layout = await dataset.layout();
      if (error instanceof FiresteelError && sameType(layout.schema, guess.schema)) throw error;
      return writePass(dataset, layout, to, output, request);
    });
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
