/** Layouts that rest on the start of the input, so that a run need not first read all of it. */

import { startOfFile } from "../files/input-file.js";
import { PART_BYTES, type Part } from "../formats/format.js";
import type { Input } from "./input.js";
import { type Layout, layoutOf } from "./job.js";
import type { Request } from "./options.js";
import { SAMPLE_BYTES } from "./pipe.js";
import { hasOperator } from "./query.js";

/** `isFinal` if the run cannot start again when the rest of the input proves it wrong. */
export async function layoutOfSample(
  part: Part,
  isFinal: boolean,
  { reader, partitions }: Input,
  { reading }: Request,
): Promise<Layout> {
  const found = await reader.infer(part, reading);
  return { ...layoutOf(reader.merge([found], reading), partitions, reading), sample: { found, isFinal } };
}

/**
 * The layout that the first part suggests, if that saves a pass and the reader can tell when it is wrong. What lies past a
 * LIMIT is never read to bear a guess out, so there a guess is made only if the input is too large to infer quickly.
 */
export async function guessedLayout(input: Input, request: Request): Promise<Layout | undefined> {
  const { reader, tasks, bytes } = input;
  const hasLimit = hasOperator(request.query, "limit");
  const isWorthIt = hasLimit ? bytes > SAMPLE_BYTES : tasks.length > 1;
  if (!reader.infers || request.reading.declared || !isWorthIt) return undefined;
  // A part may be a whole file, if that cannot be split.
  const [{ part }] = tasks;
  const sample = hasLimit ? { ...part, file: startOfFile(part.file, PART_BYTES) } : part;
  return layoutOfSample(sample, false, input, request);
}
