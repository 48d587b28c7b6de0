/** The rows of a data frame, and their schema. Rows that inference has read are kept for the next pass over them. */
import { fail } from "../../runtime/errors.js";
import { withDefaultLimits } from "../../runtime/limits.js";
import type { StructType } from "../../runtime/types.js";
import { inferSchema } from "./infer-schema.js";
import { columnsIn } from "./options/environment.js";
import { type CompileOptions, settingsOf } from "./options/options.js";

/** An iterable that is not an array may be endless, so only so many of its rows are read for its schema. */
const SAMPLE_SIZE = 10_000;

function* resumed(head: readonly object[], rest: Iterator<object>): Generator<object> {
  try {
    yield* head;
    for (let next = rest.next(); !next.done; next = rest.next()) yield next.value;
  } finally {
    rest.return?.();
  }
}

export class RowSource {
  /** The zone of the timestamps in the rows that have none of their own. */
  readonly timeZone: string;
  private columns: StructType | undefined;
  private iterator: Iterator<object> | undefined;
  /** The pass that inference began. */
  private begun: Iterable<object> | undefined;
  /** The rows, if inference came to their end. */
  private whole: readonly object[] | undefined;

  constructor(
    private readonly rows: Iterable<object>,
    private readonly options: CompileOptions,
  ) {
    this.timeZone = settingsOf(options).timeZone;
  }

  /** The option `schema`, or else the one that is inferred. The rows are the caller's own, so no limit holds for that. */
  get schema(): StructType {
    const { rows, options } = this;
    const infer = (): StructType => inferSchema(Array.isArray(rows) ? rows : this.sample());
    this.columns ??= columnsIn({ schema: options.schema ?? withDefaultLimits(infer) }, settingsOf(options));
    return this.columns;
  }

  /** One pass over the rows. */
  open(): Iterable<object> {
    const { rows, begun } = this;
    this.begun = undefined;
    if (begun) return begun;
    if (Array.isArray(rows)) return rows;
    const iterator = rows[Symbol.iterator]();
    if (iterator === this.iterator)
      return (
        this.whole ??
        fail("INVALID_INPUT", "These rows come from an iterator, which has been read already. Give an array.")
      );
    this.iterator = iterator;
    return { [Symbol.iterator]: () => iterator };
  }

  private sample(): readonly object[] {
    const iterator = this.open()[Symbol.iterator]();
    const head: object[] = [];
    while (head.length < SAMPLE_SIZE) {
      const next = iterator.next();
      if (next.done) break;
      head.push(next.value);
    }
    if (head.length < SAMPLE_SIZE) this.whole = head;
    this.begun = this.whole ?? resumed(head, iterator);
    return head;
  }
}
