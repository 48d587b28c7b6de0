import type { Plan } from "../../codegen/plan.js";
import { call } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { FiresteelError } from "../../runtime/errors.js";
import { BOOLEAN, type StructType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import type { Chain } from "../resolve/chain.js";
import { parseColumnPath } from "../syntax/column-path.js";
import type { Syntax } from "../syntax/syntax.js";
import { analyseChain, type Expression, type RowAnalysis, syntaxOf } from "./analyse.js";
import { runnable } from "./backends.js";
import { planOf } from "./compile.js";
import { explain, formatExplanation } from "./explain.js";
import { badOption, type CompileOptions, settingsOf } from "./options.js";
import { RowSource } from "./row-source.js";
import { formatSchema, formatTable } from "./table.js";

/** What one pass over the rows knows. It is over once any `limit` is reached, since no later row could get past that. */
interface Pass {
  isOver: boolean;
}

type Planner = (analysis: RowAnalysis, options: CompileOptions) => Plan;
type Step = (chain: Chain, pass: Pass) => void;

function limitStep(count: number): Step {
  const test = (name: string, kernel: () => boolean): Node =>
    call({ name, kernel, neverFails: true, volatile: true }, [], BOOLEAN);
  return (chain, pass) => {
    let left = count;
    pass.isOver ||= left === 0;
    const isWithinLimit = (): boolean => {
      pass.isOver ||= left === 1;
      return left-- > 0;
    };
    const isBelowLimit = (): boolean => left > 0;
    chain.gate(test("limit", isWithinLimit), test("below limit", isBelowLimit));
  };
}

function atRow(error: unknown, number: number): unknown {
  if (!(error instanceof FiresteelError)) return error;
  const options = "cause" in error ? { cause: error.cause } : undefined;
  return new FiresteelError(error.code, `Row ${number}: ${error.reason}`, error.span, options);
}

function checkedName(name: string): string {
  return typeof name === "string" ? name : badOption("name", "a column's name", name);
}

function checkedCount(path: string, count: number): number {
  return Number.isInteger(count) && count >= 0 ? count : badOption(path, "a whole number, zero or more", count);
}

function printed(text: string): string {
  console.log(text);
  return text;
}

/** Rows, and a chain of steps that is compiled to one function when its results are asked for. It never changes. */
export class DataFrame<Row = Record<string, unknown>> implements Iterable<Row> {
  /** @internal */
  constructor(
    private readonly source: RowSource,
    private readonly options: CompileOptions,
    private readonly steps: readonly Step[],
  ) {}

  /** The columns of the result. */
  get schema(): StructType {
    return this.analyse().schema;
  }

  /** These columns. As in Spark, a string is a name, such as `"id"`, `"address.city"` or `"*"`. */
  select<Result = Record<string, unknown>>(...columns: (Expression | readonly Expression[])[]): DataFrame<Result> {
    const syntax = (column: Expression): Syntax =>
      typeof column === "string" ? parseColumnPath(column) : syntaxOf(column);
    return this.followedBy((chain) => chain.select(columns.flat().map(syntax)));
  }

  /** These columns, each a SQL expression. */
  selectExpr<Result = Record<string, unknown>>(...columns: (Expression | readonly Expression[])[]): DataFrame<Result> {
    return this.followedBy((chain) => chain.select(columns.flat().map(syntaxOf)));
  }

  /** With a column added, or put in the place of one of the same name. A string is SQL. */
  withColumn<Result = Record<string, unknown>>(name: string, value: Expression): DataFrame<Result> {
    return this.followedBy((chain) => chain.withColumn(checkedName(name), syntaxOf(value)));
  }

  /** With a column under another name, if there is such a column. */
  withColumnRenamed<Result = Record<string, unknown>>(name: string, newName: string): DataFrame<Result> {
    return this.followedBy((chain) => chain.rename(checkedName(name), checkedName(newName)));
  }

  /** Without these columns. A name that no column has is ignored. */
  drop<Result = Record<string, unknown>>(...columns: Expression[]): DataFrame<Result> {
    const nameOf = (column: Expression): string[] => {
      if (typeof column === "string") return [column];
      const syntax = syntaxOf(column);
      return syntax.kind === "name" ? [syntax.name] : [];
    };
    return this.followedBy((chain) => chain.drop(columns.flatMap(nameOf)));
  }

  /** The rows for which the condition is true. A string is SQL. */
  where(condition: Expression): DataFrame<Row> {
    return this.followedBy((chain) => chain.where(syntaxOf(condition)));
  }

  /** Another name for `where`. */
  filter(condition: Expression): DataFrame<Row> {
    return this.where(condition);
  }

  /** The first rows. No more input is read than they need. */
  limit(count: number): DataFrame<Row> {
    return this.followedBy(limitStep(checkedCount("limit", count)));
  }

  collect(): Row[] {
    return this.drain(planOf) as Row[];
  }

  *[Symbol.iterator](): Iterator<Row> {
    const [pass, feed] = this.start(planOf);
    if (pass.isOver) return;
    for (const row of this.source.open()) {
      yield* feed(row, []) as Row[];
      if (pass.isOver) return;
    }
  }

  /** Prints the first rows as a table, and returns its text. `truncate` is the most characters in a cell, or false. */
  show(count = 20, truncate: number | boolean = 20): string {
    const unconverted = (analysis: RowAnalysis): Plan => ({ ...planOf(analysis, {}), tree: analysis.tree });
    const longest = typeof truncate === "boolean" ? (truncate ? 20 : 0) : checkedCount("truncate", truncate);
    const rows = this.limit(checkedCount("count", count) + 1).drain(unconverted) as Value[];
    const { schema, settings } = this.analyse();
    const options = { timeZone: settings.timeZone, truncate: longest, hasMore: rows.length > count };
    return printed(formatTable(schema, rows.slice(0, count), options));
  }

  /** Prints the schema as a tree, and returns its text. */
  printSchema(): string {
    return printed(formatSchema(this.schema));
  }

  /** Prints the resolved tree, the optimised tree and the generated source, and returns that text. */
  explain(): string {
    return printed(formatExplanation(explain(planOf(this.analyse(), this.options))));
  }

  private followedBy<Result>(step: Step): DataFrame<Result> {
    return new DataFrame(this.source, this.options, [...this.steps, step]);
  }

  private analyse(pass: Pass = { isOver: false }): RowAnalysis {
    return analyseChain({ ...this.options, schema: this.options.schema ?? this.source.schema }, (chain) => {
      for (const step of this.steps) step(chain, pass);
    });
  }

  /** Each pass has its own function, which holds its limits' counts. `feed` adds an input row's results to `output`. */
  private start(plan: Planner): [Pass, feed: (row: object, output: unknown[]) => unknown[]] {
    const pass = { isOver: false };
    const analysis = this.analyse(pass);
    const { run } = runnable(plan(analysis, this.options), this.options.backend);
    let number = 0;
    const feed = (row: object, output: unknown[]): unknown[] => {
      number++;
      try {
        const result = run(row);
        if (analysis.generates) for (const each of result as unknown[]) output.push(each);
        else if (result !== null) output.push(result);
        return output;
      } catch (error) {
        throw atRow(error, number);
      }
    };
    return [pass, feed];
  }

  private drain(plan: Planner): unknown[] {
    const [pass, feed] = this.start(plan);
    const output: unknown[] = [];
    if (pass.isOver) return output;
    for (const row of this.source.open()) {
      feed(row, output);
      if (pass.isOver) break;
    }
    return output;
  }
}

/** A lazy data frame over any iterable of rows. Without the option `schema`, one is inferred. */
export function dataFrame<Row = Record<string, unknown>>(
  rows: Iterable<object>,
  options: CompileOptions = {},
): DataFrame<Row> {
  if (typeof rows !== "object" || typeof rows?.[Symbol.iterator] !== "function")
    badOption("rows", "an array or another iterable", rows);
  settingsOf(options);
  return new DataFrame(new RowSource(rows), { ...options }, []);
}
