/** The input of a run: its schema, and its rows put through a query. */

import { FieldsInUse } from "../../../codegen/analyses/fields-in-use.js";
import { FiresteelError, fail, isOfClass } from "../../../runtime/errors.js";
import { quoteName, type StructType, sameType } from "../../../runtime/types.js";
import { asBadCall, asCall } from "../files/failures.js";
import { type OutputFormat, PART_BYTES, WrongGuess } from "../formats/format.js";
import type { Loss } from "../formats/lossy-guesses.js";
import type { TaskResults } from "./counting.js";
import { evaluatedTasks } from "./evaluated-tasks.js";
import { type Input, openInput } from "./input.js";
import { type EvaluationJob, type Layout, layoutOf, type Task } from "./job.js";
import { ownInputOf } from "./no-table.js";
import type { Progress, Request } from "./options.js";
import { namingFile, type PlacedBatch, placedBatches, type Rejection, stopAt } from "./placing.js";
import { Pool } from "./pool.js";
import { analyseQuery, hasOperator, type Query } from "./query.js";
import { guessedLayout, layoutOfSample } from "./samples.js";
import { threadsWorthStarting } from "./threads.js";

export interface Counts {
  /** The rows of the input, the rejected ones among them. */
  read: number;
  written: number;
  rejected: number;
}

export function noCounts(): Counts {
  return { read: 0, written: 0, rejected: 0 };
}

export interface FilePass {
  readonly query: Query;
  readonly layout: Layout;
  readonly output?: EvaluationJob["output"];
  /** Kept up to date as the chunks are taken. */
  readonly counts?: Counts;
  /** Without it, a bad row stops the pass. */
  readonly reject?: (rejections: readonly Rejection[]) => Promise<void>;
}

const LACKS_COLUMN = ["UNRESOLVED_COLUMN", "CANNOT_RESOLVE_STAR_EXPAND"];

function threadsFor({ tasks, bytes }: Input, { threads, query }: Request): number {
  // A function cannot be sent to another thread.
  if (query.compile.functions || query.compile.families) return 1;
  // To share a LIMIT or an OFFSET, threads may have to read a batch again. A compressed file is cut into batches
  // differently each time that it is read, so one thread does all the work.
  const isCounted = hasOperator(query, "limit") || hasOperator(query, "offset");
  if (isCounted && tasks.some(({ part }) => part.file.codec)) return 1;
  return Math.min(threads ?? threadsWorthStarting(bytes), tasks.length);
}

export class Dataset {
  private readonly pool: Pool;

  private constructor(
    readonly input: Input,
    private readonly request: Request,
  ) {
    const tasksAreShort = input.bytes <= 1.5 * PART_BYTES * input.tasks.length;
    this.pool = new Pool(threadsFor(input, request), tasksAreShort);
  }

  /**
   * If it is `live`, or there is a LIMIT, rows from a pipe are taken as they come, and its schema may have to rest on a
   * sample. A statement that reads no table has no paths.
   */
  static async open(paths: readonly string[], request: Request, live: boolean): Promise<Dataset> {
    if (paths.length === 0) return new Dataset(ownInputOf(request), request);
    // This parses the query, so a slip in it is reported before any file is read.
    const hasLimit = asCall(() => hasOperator(request.query, "limit"));
    return new Dataset(await openInput(paths, request, live || hasLimit), request);
  }

  /** Makes a pass whose effects can be taken back. It starts on a guess at the layout, and again if that proves wrong. */
  async withGuessedLayout<T>(pass: (layout: Layout) => Promise<T>): Promise<T> {
    const guess = await guessedLayout(this.input, this.request);
    if (!guess) return pass(await this.layout());
    return pass(guess).catch(async (error) => {
      if (!(error instanceof WrongGuess || error instanceof FiresteelError)) throw error;
      const layout = await this.layout();
      if (error instanceof FiresteelError && sameType(layout.schema, guess.schema)) throw error;
      return pass(layout);
    });
  }

  /** A layout for rows that cannot be taken back. With a LIMIT, a guess will do if a trial as far as that bears it out. */
  async sureLayout(output?: OutputFormat): Promise<Layout> {
    const hasLimit = hasOperator(this.request.query, "limit");
    const guess = hasLimit ? await guessedLayout(this.input, this.request) : undefined;
    if (!guess?.sample) return this.layout();
    try {
      await this.discard(await this.queryFor(guess), guess, output);
      return { ...guess, sample: { ...guess.sample, isFinal: true } };
    } catch (error) {
      if (error instanceof WrongGuess || error instanceof FiresteelError) return this.layout();
      throw error;
    }
  }

  /** Makes a pass that keeps nothing, and gives its counts. */
  private async discard(query: Query, layout: Layout, output?: OutputFormat): Promise<Counts> {
    const counts = noCounts();
    const reject = this.request.rejects === undefined ? undefined : async () => {};
    for await (const _ of this.chunks({ query, layout, output, counts, reject }));
    return counts;
  }

  async layout(): Promise<Layout> {
    const { partitions, sample } = this.input;
    const { reading } = this.request;
    if (sample && !reading.declared) return layoutOfSample(sample, true, this.input, this.request);
    return layoutOf(reading.declared ?? (await this.columnsInFiles()), partitions, reading);
  }

  /** The columns that the files state, or that are inferred from all of them. */
  async columnsInFiles(): Promise<StructType> {
    const { format, reader, tasks } = this.input;
    const { reading } = this.request;
    const found: unknown[] = [];
    // A schema that a file states is not worth another thread.
    const pool = reader.infers ? this.pool : new Pool(1, false);
    const needed = tasks.filter(({ part }, i) => reader.infers || part.file !== tasks[i - 1]?.part.file);
    for await (const [task, results] of pool.run({ kind: "infer", format, reading }, needed)) {
      for await (const result of namingFile(task, results)) found.push(result);
      if (reader.infers) this.report("inferring", 0, found.length);
    }
    return reader.merge(found, reading);
  }

  /** The request's query, checked against the layout. */
  async queryFor(layout: Layout): Promise<Query> {
    const { query } = this.request;
    try {
      analyseQuery(query, layout);
      return query;
    } catch (error) {
      const lacksColumn = error instanceof FiresteelError && isOfClass(error.code, LACKS_COLUMN);
      if (!lacksColumn || layout.schema.fields.length > 0 || layout.sample) throw asBadCall(error);
      // Input with no column at all may be unreadable, which is the fault to report, or empty, which gives no rows.
      const everything = {
        ...query,
        select: ["*"],
        where: undefined,
        statement: undefined,
        limit: undefined,
        compile: { ...query.compile, computed: undefined },
      };
      const { written } = await this.discard(everything, layout);
      if (written > 0) throw asBadCall(error);
      return everything;
    }
  }

  async *chunks(pass: FilePass): AsyncGenerator<unknown> {
    for await (const { chunk, written } of this.batches(pass)) if (written > 0) yield chunk;
  }

  async *batches({ query, layout, output, counts = noCounts(), reject }: FilePass): AsyncGenerator<PlacedBatch> {
    const { input } = this;
    const { reading, writing, warn } = this.request;
    const { format } = input;
    const job: EvaluationJob = {
      kind: "evaluate",
      format,
      reading,
      query,
      layout,
      output,
      writing,
      stopsAtFault: !reject,
    };
    // A guessed schema may yet be replaced, so its losses are reported only once the pass has borne it out.
    const isTentative = layout.sample?.isFinal === false;
    const warnings = new Map<string, string>();
    const noteLoss = ({ column, warning }: Loss, { part }: Task): void => {
      if (warnings.has(column)) return;
      const message = `${part.file.name}: ${warning}`;
      warnings.set(column, message);
      if (!isTentative) warn(message);
    };
    for (const { warning } of this.partitionLosses(job)) warn(warning);
    try {
      for await (const batch of placedBatches(input, evaluatedTasks(input, job, this.pool))) {
        const { within, rejections, losses = [] } = batch;
        for (const loss of losses) noteLoss(loss, within.task);
        yield batch;
        if (rejections.length > 0) await (reject ? reject(rejections) : stopAt(rejections[0]));
        counts.read += batch.read;
        counts.written += batch.written;
        counts.rejected += rejections.length;
        this.report("reading", counts.read, within.index);
      }
    } catch (error) {
      if (!(error instanceof WrongGuess && layout.sample?.isFinal)) throw error;
      // Only a pipe gets here, and a pipe is one task.
      const { name } = input.tasks[0].part.file;
      fail(
        "INVALID_INPUT",
        `${name}, line ${error.line + 1}: This has a new field or a wider type than the lines from which the schema ` +
          "was inferred, and a pipe cannot be read twice. Give the schema with --schema, or read from a file.",
      );
    }
    if (isTentative) for (const message of warnings.values()) warn(message);
  }

  /** The columns at these positions of the layout, as they are. Each batch's chunk is `CopiedRows`. */
  copy(layout: Layout, positions: readonly number[]): AsyncGenerator<PlacedBatch> {
    const { format, tasks } = this.input;
    const results = this.pool.run({ kind: "copy", format, reading: this.request.reading, layout, positions }, tasks);
    return placedBatches(this.input, results as TaskResults);
  }

  /** The losses of the columns that folder names give, if the query uses them. */
  private partitionLosses({ query, layout }: EvaluationJob): Loss[] {
    const { losses } = this.input;
    if (losses.length === 0) return [];
    const { fields } = new FieldsInUse(analyseQuery(query, layout)).columnsOf(layout.schema);
    return losses.filter(({ column }) => fields.some(({ name }) => quoteName(name) === column));
  }

  async close(): Promise<void> {
    await this.pool.close();
    this.input.close();
  }

  private report(stage: Progress["stage"], rows: number, done: number): void {
    const { length } = this.input.tasks;
    this.request.onProgress?.({ stage, rows, fraction: length > 1 ? done / length : undefined });
  }
}
