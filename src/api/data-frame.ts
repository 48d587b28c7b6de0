import { callerRows } from "../../codegen/input/caller-rows.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import type { OutputOptions } from "../../runtime/boundary/write.js";
import type { FiresteelError } from "../../runtime/errors.js";
import { errorAt } from "../../runtime/errors.js";
import type { StructType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { Driver } from "../plan/driver.js";
import type { Plan, Project } from "../plan/plan.js";
import { SCAN } from "../plan/plan.js";
import { parseColumnPath } from "../syntax/column-path.js";
import type { Syntax } from "../syntax/syntax.js";
import { withoutAlias } from "../syntax/syntax.js";
import type { PlanAnalysis } from "./analyse.js";
import { analysePlan, definitionOf, type Expression, syntaxOf } from "./analyse.js";
import { runnable } from "./backends.js";
import { explainAll } from "./explain.js";
import { type CompileOptions, settingsOf } from "./options.js";
import { RowSource } from "./row-source.js";
import { formatSchema, formatTable } from "./table.js";

/** Puts an operator on top of a plan. Its expressions are parsed only then, so that they are held to the limits. */
type PlanExtension = (input: Plan) => Plan;

/** Ends a pass at the first row that fails, and names that row. */
function stopper(driver: Driver): (error: FiresteelError) => never {
  return (error) => {
    throw errorAt(`Row ${driver.read}`, error);
  };
}

function checkedName(name: string): string {
  return typeof name === "string" ? name : badArgument("name", "a column's name", name);
}

function checkedCount(path: string, count: number): number {
  return Number.isInteger(count) && count >= 0 ? count : badArgument(path, "a whole number, zero or more", count);
}

function printed(text: string): string {
  console.log(text);
  return text;
}

/** Rows, and a plan that is compiled to one function when its results are asked for. It never changes. */
export class DataFrame<Row = Record<string, unknown>> implements Iterable<Row> {
  /** @internal */
  constructor(
    private readonly source: RowSource,
    private readonly options: CompileOptions,
    private readonly steps: readonly PlanExtension[],
  ) {}

  /** The columns of the result. */
  get schema(): StructType {
    return this.analyse().schema;
  }

  /** These columns. As in Spark, a string is a name, such as `"id"`, `"address.city"` or `"*"`. */
  select<Result = Record<string, unknown>>(...columns: (Expression | readonly Expression[])[]): DataFrame<Result> {
    const syntax = (column: Expression): Syntax =>
      typeof column === "string" ? parseColumnPath(column) : syntaxOf(column);
    return this.#project(() => ({ items: columns.flat().map(syntax) }));
  }

  /** These columns, each a SQL expression. */
  selectExpr<Result = Record<string, unknown>>(...columns: (Expression | readonly Expression[])[]): DataFrame<Result> {
    return this.#project(() => ({ items: columns.flat().map(syntaxOf) }));
  }

  /** With a column added, or put in the place of one of the same name. A string is SQL. */
  withColumn<Result = Record<string, unknown>>(name: string, value: Expression): DataFrame<Result> {
    return this.#project(() => {
      const [names, operand] = [[checkedName(name)], withoutAlias(syntaxOf(value))];
      return { items: [{ kind: "alias", operand, names, span: operand.span }], keep: {} };
    });
  }

  /** With a column under another name, if there is such a column. */
  withColumnRenamed<Result = Record<string, unknown>>(name: string, newName: string): DataFrame<Result> {
    return this.#project(() => ({ items: [], keep: { rename: [checkedName(name), checkedName(newName)] } }));
  }

  /** Without these columns. A name that no column has is ignored. */
  drop<Result = Record<string, unknown>>(...columns: Expression[]): DataFrame<Result> {
    const nameOf = (column: Expression): string[] => {
      if (typeof column === "string") return [column];
      const syntax = syntaxOf(column);
      return syntax.kind === "name" ? [syntax.name] : [];
    };
    return this.#project(() => ({ items: [], keep: { except: columns.flatMap(nameOf) } }));
  }

  /** The rows for which the condition is true. A string is SQL. */
  where(condition: Expression): DataFrame<Row> {
    return this.followedBy((input) => ({ kind: "filter", input, condition: syntaxOf(condition) }));
  }

  /** Another name for `where`. */
  filter(condition: Expression): DataFrame<Row> {
    return this.where(condition);
  }

  /** The first rows. No more input is read than they need. */
  limit(count: number): DataFrame<Row> {
    checkedCount("limit", count);
    return this.followedBy((input) => ({ kind: "limit", input, count }));
  }

  collect(): Row[] {
    return this.drain(this.options.output ?? {}) as Row[];
  }

  *[Symbol.iterator](): Iterator<Row> {
    const driver = this.start(this.options.output ?? {});
    const stop = stopper(driver);
    for (const row of driver.isDone ? [] : this.source.open()) {
      yield* driver.feed([row], stop) as Row[];
      if (driver.isDone) return;
    }
  }

  /** Prints the first rows as a table, and returns its text. `truncate` is the most characters in a cell, or false. */
  show(count = 20, truncate: number | boolean = 20): string {
    const longest = typeof truncate === "boolean" ? (truncate ? 20 : 0) : checkedCount("truncate", truncate);
    const rows = this.limit(checkedCount("count", count) + 1).drain(undefined) as Value[];
    const { schema, settings } = this.analyse();
    const options = { timeZone: settings.timeZone, truncate: longest, hasMore: rows.length > count };
    return printed(formatTable(schema, rows.slice(0, count), options));
  }

  /** Prints the schema as a tree, and returns its text. */
  printSchema(): string {
    return printed(formatSchema(this.schema));
  }

  /** Prints the plan, the resolved tree, the optimised tree and the generated source, and returns that text. */
  explain(): string {
    return printed(explainAll(this.analyse(), this.options));
  }

  private followedBy<Result>(extension: PlanExtension): DataFrame<Result> {
    return new DataFrame(this.source, this.options, [...this.steps, extension]);
  }

  #project<Result>(describe: () => Pick<Project, "items" | "keep">): DataFrame<Result> {
    return this.followedBy((input) => ({ kind: "project", input, ...describe() }));
  }

  private analyse(): PlanAnalysis {
    const options = { ...this.options, schema: this.options.schema ?? this.source.schema };
    return analysePlan(() => this.steps.reduce<Plan>((input, extend) => extend(input), SCAN), options);
  }

  /** Each pass has a function of its own, so that seeded random numbers start again. */
  private start(output: OutputOptions | undefined): Driver {
    const analysis = this.analyse();
    const definition = definitionOf(analysis, callerRows(analysis.settings.timeZone), output);
    return new Driver(runnable(definition, this.options.backend).run, analysis);
  }

  private drain(output: OutputOptions | undefined): unknown[] {
    const driver = this.start(output);
    return driver.isDone ? [] : driver.feed(this.source.open(), stopper(driver));
  }
}

/** A lazy data frame over any iterable of rows. Without the option `schema`, one is inferred. */
export function dataFrame<Row = Record<string, unknown>>(
  rows: Iterable<object>,
  options: CompileOptions = {},
): DataFrame<Row> {
  if (typeof rows !== "object" || typeof rows?.[Symbol.iterator] !== "function")
    badArgument("rows", "an array or another iterable", rows);
  settingsOf(options);
  return new DataFrame(new RowSource(rows), { ...options }, []);
}
