/** The input of a run: its schema, and its rows put through a query. */

import { FieldsInUse } from "../../../codegen/analyses/fields-in-use.js";
import { rulesOut } from "../../../codegen/analyses/ruling-out.js";
import { hasState } from "../../../codegen/tree/facts.js";
import { errorAt, FiresteelError, fail, isOfClass } from "../../../runtime/errors.js";
import { quoteName } from "../../../runtime/types.js";
import { asBadCall, asCall, fileFailure } from "../files/failures.js";
import { type OutputFormat, PART_BYTES, WrongGuess } from "../formats/format.js";
import type { Loss } from "../formats/lossy-guesses.js";
import { namesOf, repeatedName } from "../storage/names.js";
import { type TaskResults, withTrueCounts } from "./counting.js";
import { type Input, openInput } from "./input.js";
import { type BatchResult, type EvaluationJob, type Layout, layoutOf, type RowFault, type Task } from "./job.js";
import type { Progress, Request } from "./options.js";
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

/** A fault, with the file and the line (or row) that has it. */
export type Rejection = Omit<RowFault, "offset"> & {
  readonly file: string;
  readonly unit: string;
  readonly at: number;
};

export interface FilePass {
  readonly query: Query;
  readonly layout: Layout;
  readonly output?: OutputFormat;
  /** Kept up to date as the chunks are taken. */
  readonly counts?: Counts;
  /** Without it, a bad row stops the pass. */
  readonly reject?: (rejections: readonly Rejection[]) => Promise<void>;
}

type Batches = AsyncIterable<BatchResult> | Iterable<BatchResult>;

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
    private readonly input: Input,
    private readonly request: Request,
  ) {
    this.pool = new Pool(threadsFor(input, request), input.bytes <= 1.5 * PART_BYTES * input.tasks.length);
  }

  /** If it is `live`, or there is a LIMIT, rows from a pipe are taken as they come, and its schema may have to rest on a sample. */
  static async open(paths: readonly string[], request: Request, live: boolean): Promise<Dataset> {
    // This parses the query, so a slip in it is reported before any file is read.
    const hasLimit = asCall(() => hasOperator(request.query, "limit"));
    return new Dataset(await openInput(paths, request, live || hasLimit), request);
  }

  guessLayout(): Promise<Layout | undefined> {
    return guessedLayout(this.input, this.request);
  }

  /** A layout for rows that cannot be taken back. With a LIMIT, a guess will do if a trial as far as that bears it out. */
  async sureLayout(output?: OutputFormat): Promise<Layout> {
    const guess = hasOperator(this.request.query, "limit") ? await this.guessLayout() : undefined;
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
    const { format, reader, tasks, partitions, sample } = this.input;
    const { reading } = this.request;
    if (reading.declared) return layoutOf(reading.declared, partitions, reading);
    if (sample) return layoutOfSample(sample, true, this.input, this.request);
    const found: unknown[] = [];
    // A schema that a file states is not worth another thread.
    const pool = reader.infers ? this.pool : new Pool(1, false);
    const needed = tasks.filter(({ part }, i) => reader.infers || part.file !== tasks[i - 1]?.part.file);
    for await (const [task, results] of pool.run({ kind: "infer", format, reading }, needed)) {
      for await (const result of this.named(task, results)) found.push(result);
      if (reader.infers) this.report("inferring", 0, found.length);
    }
    return layoutOf(reader.merge(found, reading), partitions, reading);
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
      if ((await this.discard(everything, layout)).written > 0) throw asBadCall(error);
      return everything;
    }
  }

  async *chunks({ query, layout, output, counts = noCounts(), reject }: FilePass): AsyncGenerator<unknown> {
    const { format, tasks, reader } = this.input;
    const { reading, writing, warn } = this.request;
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
    const noteLoss = ({ column, warning }: Loss, fileName: string): void => {
      if (warnings.has(column)) return;
      const message = `${fileName}: ${warning}`;
      warnings.set(column, message);
      if (!isTentative) warn(message);
    };
    for (const { warning } of this.partitionLosses(job)) warn(warning);
    let [done, at, isFinished] = [0, 1, false];
    for await (const [task, batches] of this.results(job)) {
      const { file } = task.part;
      if (file !== tasks[done - 1]?.part.file) at = 1;
      try {
        for await (const { chunk, faults, losses = [], read, written, extent, isLast } of this.named(task, batches)) {
          for (const loss of losses) noteLoss(loss, file.name);
          if (written > 0) yield chunk;
          const rejections = faults.map((fault) => ({
            ...fault,
            file: file.name,
            unit: reader.unit,
            at: at + fault.offset,
          }));
          if (rejections.length > 0) await (reject ? reject(rejections) : stopAt(rejections[0]));
          at += extent;
          counts.read += read;
          counts.written += written;
          counts.rejected += faults.length;
          isFinished = isLast === true;
          this.report("reading", counts.read, done);
        }
      } catch (error) {
        if (!(error instanceof WrongGuess && layout.sample?.isFinal)) throw error;
        fail(
          "INVALID_INPUT",
          `${file.name}, line ${error.line + 1}: This has a new field or a wider type than the lines from which the ` +
            "schema was inferred, and a pipe cannot be read twice. Give the schema with --schema, or read from a file.",
        );
      }
      if (isFinished) break;
      done++;
    }
    if (isTentative) for (const message of warnings.values()) warn(message);
  }

  /** The losses of the columns that folder names give, if the query uses them. */
  private partitionLosses({ query, layout }: EvaluationJob): Loss[] {
    const { losses } = this.input;
    if (losses.length === 0) return [];
    const { fields } = new FieldsInUse(analyseQuery(query, layout)).columnsOf(layout.schema);
    return losses.filter(({ column }) => fields.some(({ name }) => quoteName(name) === column));
  }

  /** The tasks whose statistics show that no row would be kept, with the number of their rows. */
  private ruledOut({ query, layout, reading }: EvaluationJob): Map<Task, number> {
    const { reader, tasks } = this.input;
    const ruledOut = new Map<Task, number>();
    // With a caller's schema, a row that is not kept may still be a bad one.
    if (!reader.statistics || !hasOperator(query, "filter") || reading.declared) return ruledOut;
    // Statistics are found by a column's name.
    if (repeatedName(namesOf(layout.schema), reading) !== undefined) return ruledOut;
    const keepsNone = rulesOut(analyseQuery(query, layout), layout.partitions);
    for (const task of tasks) {
      const statistics = reader.statistics(task.part, reading);
      if (keepsNone(statistics, task.partition)) ruledOut.set(task, statistics.rows);
    }
    return ruledOut;
  }

  /** The batches of each task in turn. One that is ruled out is not read, but its rows are counted. */
  private async *results(job: EvaluationJob): AsyncGenerator<[Task, Batches]> {
    const { tasks } = this.input;
    const ruledOut = this.ruledOut(job);
    const needed = tasks.filter((task) => !ruledOut.has(task));
    const { counts, result, treeFor } = analyseQuery(job.query, job.layout);
    if (counts.includes(0)) return;
    // Each thread would start a seeded generator or a counter afresh.
    const pool = hasState(treeFor(result)) ? new Pool(1, false) : this.pool;
    const isShared = counts.length > 0 && pool.size > 1;
    const running = isShared ? withTrueCounts(pool, job, needed, counts) : (pool.run(job, needed) as TaskResults);
    try {
      for (const task of tasks) {
        const rows = ruledOut.get(task);
        if (rows === undefined) yield (await running.next()).value;
        else yield [task, [{ extent: rows, read: rows, written: 0, chunk: undefined, faults: [], taken: [] }]];
      }
    } finally {
      await running.return(undefined);
    }
  }

  async close(): Promise<void> {
    await this.pool.close();
    this.input.close();
  }

  private async *named<T>({ part }: Task, results: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T> {
    try {
      yield* results;
    } catch (error) {
      throw fileFailure(error, "read", part.file.name);
    }
  }

  private report(stage: Progress["stage"], rows: number, done: number): void {
    const { length } = this.input.tasks;
    this.request.onProgress?.({ stage, rows, fraction: length > 1 ? done / length : undefined });
  }
}

function stopAt({ file, unit, at, ...fault }: Rejection): never {
  throw errorAt(`${file}, ${unit} ${at}`, fault);
}
