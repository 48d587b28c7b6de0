/** The rows in files that Spark wrote. */

import { asNullable, type DataType, partsOf, type StructType, structType, withParts } from "../../../runtime/types.js";
import { badCall } from "../files/failures.js";
import type { Reading } from "../formats/format.js";
import type { CopiedRows } from "../run/copier.js";
import { Dataset } from "../run/dataset.js";
import { type Input, isPipe, pathsOf } from "../run/input.js";
import type { Layout } from "../run/job.js";
import { type Request, requestOf } from "../run/options.js";
import { inFiles } from "../run/projection.js";
import { namesOf, positionOf, positionsOf } from "../storage/names.js";
import type { SparkBatch, SparkColumn, SparkRows, SparkSource } from "./spark-rows.js";

function requestFor(schema: StructType, { reading, threads, warn }: Request, header: boolean): Request {
  const { timeZone, caseSensitive, limits } = reading;
  const declared = asNullable(schema) as StructType;
  // No person saved these files, so nothing in them is tidied away.
  const asWritten = { verbatim: true, keepsEmptyStrings: true, header };
  return { ...requestOf({ threads }), reading: { timeZone, caseSensitive, limits, declared, ...asWritten }, warn };
}

/** The first row of each CSV file that has any. */
function headersOf({ reader, tasks }: Input): (readonly string[])[] {
  const headers = tasks.map(({ part }) => reader.headerOf?.(part) ?? []);
  return headers.filter((names) => names.length > 0);
}

/** Spark writes no header unless it is asked to. A first row is taken for one if it names half of our columns. */
function lacksHeader(input: Input, schema: StructType, reading: Reading): boolean {
  const [first] = headersOf(input);
  if (!first) return false;
  const known = positionsOf(first, namesOf(schema), reading).filter((at) => at >= 0);
  return 2 * known.length < Math.min(first.length, schema.fields.length);
}

/** Our readers give a TIME of a file as its text, so where we have a TIME, a STRING is taken for one. */
function withTimesOf(ours: DataType | undefined, stated: DataType): DataType {
  if (ours?.kind === "time" && stated.kind === "string") return ours;
  if (ours?.kind !== stated.kind) return stated;
  const ourParts = partsOf(ours);
  const parts = partsOf(stated).map((part, i) => ({ ...part, type: withTimesOf(ourParts[i]?.type, part.type) }));
  return withParts(stated, parts);
}

async function columnsInFiles(dataset: Dataset, layout: Layout, reading: Reading): Promise<SparkColumn[] | undefined> {
  const { reader } = dataset.input;
  const ours = inFiles(layout.schema, layout);
  if (!reader.infers) {
    const stated = await dataset.columnsInFiles();
    const partners = positionsOf(namesOf(stated), namesOf(ours), reading);
    return stated.fields.map(({ name, type }, i) => ({
      name,
      type: withTimesOf(ours.fields[partners[i]]?.type, type),
    }));
  }
  if (!reader.headerOf) return undefined;
  const headers = headersOf(dataset.input);
  // Without a header, the cells are our columns in order.
  const named = headers.map((names) => (reading.header ? names : names.map((name, i) => ours.fields[i]?.name ?? name)));
  const names = headers.length > 0 ? new Set(named.flat()) : namesOf(ours);
  return Array.from(names, (name) => ({ name }));
}

async function sparkRowsOf(dataset: Dataset, { reading }: Request): Promise<SparkRows> {
  const layout = await dataset.layout();
  const partitions = namesOf(structType(layout.partitions));
  const stored = await columnsInFiles(dataset, layout, reading);
  const notPartitions = stored?.filter(({ name }) => positionOf(name, partitions, reading) < 0);
  return {
    columns: notPartitions && [...notPartitions, ...partitions.map((name) => ({ name }))],
    isText: dataset.input.reader.infers === true,
    async *batches(positions): AsyncGenerator<SparkBatch> {
      for await (const { chunk, rejections } of dataset.copy(layout, positions))
        yield { ...(chunk as CopiedRows), rejections };
    },
  };
}

/** `request` is that of the statement's run, and `schema` that of its result. */
export function sparkFiles(against: readonly string[], schema: StructType, request: Request): SparkSource {
  return async (use) => {
    const paths = pathsOf(against);
    for (const path of paths)
      if (await isPipe(path))
        badCall(`Spark's rows may have to be read twice, so --against cannot be the pipe ${path}.`);
    let forFiles = requestFor(schema, request, true);
    let dataset = await Dataset.open(paths, forFiles, false);
    try {
      if (lacksHeader(dataset.input, schema, forFiles.reading)) {
        await dataset.close();
        forFiles = requestFor(schema, request, false);
        dataset = await Dataset.open(paths, forFiles, false);
      }
      return await use(await sparkRowsOf(dataset, forFiles));
    } finally {
      await dataset.close();
    }
  };
}
