import { runnable } from "../../codegen/backends.js";
import { callerRows } from "../../codegen/input/caller-rows.js";
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { isIterable, isPlainObject } from "../../runtime/boundary/objects.js";
import type { OutputOptions } from "../../runtime/boundary/write.js";
import { errorAt, type FiresteelError, fail } from "../../runtime/errors.js";
import { Driver, rethrow } from "../../runtime/queries/driver.js";
import { ownRows } from "../../runtime/queries/own-input.js";
import { quoteName, type StructType } from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { type Plan, type Project, SCAN } from "../language/plan/plan.js";
import { type Relation, scanOf, type Tables } from "../language/resolve/relation.js";
import { sameName } from "../language/settings.js";
import { parseColumnPath } from "../language/syntax/column-path.js";
import { pathOf, type Syntax, withoutAlias } from "../language/syntax/syntax.js";
import { definitionOf } from "./analyse.js";
import { analysePlan, type PlanAnalysis, relationOf } from "./analyse-plan.js";
import { explainAll } from "./explain.js";
import { type Expression, syntaxOf } from "./expression.js";
import { type DropOptions, dropNulls, type FillValue, fillNulls, type Subset } from "./missing-values.js";
import { type Environment, environmentOf } from "./options/environment.js";
import { type CompileOptions, settingsOf } from "./options/options.js";
import { RowSource } from "./row-source.js";
import { formatSchema, formatTable } from "./text-table.js";

type ParseColumn = (column: Expression) => Syntax;

/** Puts an operator on top of a plan. Its expressions are parsed only then, so that they are held to the limits. */
type PlanExtension = (input: Plan, parse: ParseColumn) => Plan;

/** What the steps of a data frame start from: its rows, or a statement. */
interface Origin {
  readonly plan: Plan;
  readonly tables: Tables;
  /** A statement that reads no table has none. */
  readonly source: RowSource | undefined;
  /** The steps after a script can use its definitions. */
  readonly environment?: Environment;
}

/** One pass over the input, which ends at the first row that fails. */
interface FramePass {
  readonly driver: Driver;
  readonly rows: Iterable<object>;
  readonly stop: (error: FiresteelError) => never;
}

function checkedName(name: string): string {
  return typeof name === "string" ? name : badArgument("name", "a column's name", name);
}

function namedAs(name: string, value: Syntax): Syntax {
  const operand = withoutAlias(value);
  return { kind: "alias", operand, names: [checkedName(name)], span: operand.span };
}

function checkedCount(path: string, count: number): number {
  return Number.isInteger(count) && count >= 0 ? count : badArgument(path, "a whole number, zero or more", count);
}

/** The most characters that `show` puts in a cell, or 0 for no limit. */
function longestCell(truncate: number | boolean): number {
  if (typeof truncate !== "boolean") return checkedCount("truncate", truncate);
  return truncate ? 20 : 0;
}

function printed(text: string): string {
  console.log(text);
  return text;
}

/** Rows, and a plan that is compiled to one function when its results are asked for. It never changes. */
export class DataFrame<Row = Record<string, unknown>> implements Iterable<Row> {
  /** @internal */
  constructor(
    private readonly origin: Origin,
    private readonly options: CompileOptions,
    private readonly steps: readonly PlanExtension[] = [],
  ) {}

  /** @internal */
  get source(): RowSource | undefined {
    return this.origin.source;
  }

  /** @internal This frame as a table of a statement. */
  relation(): Relation {
    const environment = this.#environment();
    return relationOf(() => this.#plan(environment), environment, this.origin.tables);
  }

  /** The columns of the result. */
  get schema(): StructType {
    return this.analyse().schema;
  }

  /** The names of the columns. */
  get columns(): string[] {
    return this.schema.fields.map(({ name }) => name);
  }

  /** These columns. As in Spark, a string is a name, such as `"id"`, `"address.city"` or `"*"`. */
  select<Result = Record<string, unknown>>(...columns: (Expression | readonly Expression[])[]): DataFrame<Result> {
    return this.#project((parse) => ({
      items: columns.flat().map((column) => (typeof column === "string" ? parseColumnPath(column) : parse(column))),
    }));
  }

  /** These columns, each a SQL expression. */
  selectExpr<Result = Record<string, unknown>>(...columns: (Expression | readonly Expression[])[]): DataFrame<Result> {
    return this.#project((parse) => ({ items: columns.flat().map(parse) }));
  }

  /** With a column added, or put in the place of one of the same name. A string is SQL. */
  withColumn<Result = Record<string, unknown>>(name: string, value: Expression): DataFrame<Result> {
    return this.#project((parse) => ({ items: [namedAs(name, parse(value))], keep: {} }));
  }

  /** As `withColumn`, for several at once. A name in one of the values means the column as it was before. */
  withColumns<Result = Record<string, unknown>>(columns: Readonly<Record<string, Expression>>): DataFrame<Result> {
    const entries = Object.entries(isPlainObject(columns) ? columns : badArgument("columns", "an object", columns));
    const settings = settingsOf(this.options);
    for (const [i, [name]] of entries.entries())
      if (entries.slice(0, i).some(([earlier]) => sameName(earlier, name, settings)))
        fail("COLUMN_ALREADY_EXISTS", `The column ${quoteName(name)} is given twice.`);
    return this.#project((parse) => ({ items: entries.map(([name, value]) => namedAs(name, parse(value))), keep: {} }));
  }

  /** With these names for all the columns, in their order. */
  toDF<Result = Record<string, unknown>>(...names: (string | readonly string[])[]): DataFrame<Result> {
    return this.followedBy((input) => ({ kind: "alias", input, names: names.flat().map(checkedName) }));
  }

  /** With a name that can be written before each column's, as in `o.id` and `o.*`. */
  alias(name: string): DataFrame<Row> {
    return this.followedBy((input) => ({ kind: "alias", input, qualifier: [checkedName(name)] }));
  }

  /** With a column under another name, if there is such a column. */
  withColumnRenamed<Result = Record<string, unknown>>(name: string, newName: string): DataFrame<Result> {
    return this.#project(() => ({ items: [], keep: { rename: [checkedName(name), checkedName(newName)] } }));
  }

  /** Without these columns. A name that no column has is ignored. */
  drop<Result = Record<string, unknown>>(...columns: Expression[]): DataFrame<Result> {
    const pathsOf = (column: Expression, parse: ParseColumn): string[][] => {
      const path = typeof column === "string" ? [column] : pathOf(parse(column));
      return path ? [path] : [];
    };
    return this.#project((parse) => ({
      items: [],
      keep: { except: columns.flatMap((column) => pathsOf(column, parse)) },
    }));
  }

  /**
   * With a value in place of each NULL and NaN. One value fills the columns of its kind (numbers, strings or booleans)
   * among `subset`, or among all. An object gives a value for each column that it names.
   */
  fillna(value: FillValue | Readonly<Record<string, FillValue>>, subset?: Subset): DataFrame<Row> {
    return this.followedBy((input) => ({ ...fillNulls(value, subset), input }));
  }

  /** Without the rows that have NULL or NaN in `subset`, or in any column. The arguments may be given as one object. */
  dropna(how?: DropOptions["how"] | DropOptions, thresh?: number | null, subset?: Subset): DataFrame<Row> {
    const options = typeof how === "object" && how !== null ? how : { how, thresh, subset };
    return this.followedBy((input) => ({ ...dropNulls(options), input }));
  }

  /** The rows for which the condition is true. A string is SQL. */
  where(condition: Expression): DataFrame<Row> {
    return this.followedBy((input, parse) => ({ kind: "filter", input, condition: parse(condition) }));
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

  /** The first row, or null if there is none. */
  first(): Row | null {
    return this.limit(1).collect()[0] ?? null;
  }

  /** The number of rows. It computes only the columns that decide that, and keeps no row. */
  count(): number {
    const table: Origin = { plan: SCAN, source: this.source, tables: () => this.relation() };
    const { backend, limits } = this.options;
    const { driver, rows, stop } = new DataFrame(table, { backend, limits }).select().start(undefined);
    let count = 0;
    for (const row of rows) {
      count += driver.feed([row], stop).length;
      if (driver.isDone) break;
    }
    return count;
  }

  *[Symbol.iterator](): Iterator<Row> {
    const { driver, rows, stop } = this.start(this.options.output ?? {});
    for (const row of rows) {
      yield* driver.feed([row], stop) as Row[];
      if (driver.isDone) return;
    }
  }

  /** Prints the first rows as a table, and returns its text. `truncate` is the most characters in a cell, or false. */
  show(count = 20, truncate: number | boolean = 20): string {
    const longest = longestCell(truncate);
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
    return new DataFrame(this.origin, this.options, [...this.steps, extension]);
  }

  #project<Result>(describe: (parse: ParseColumn) => Pick<Project, "items" | "keep">): DataFrame<Result> {
    return this.followedBy((input, parse) => ({ kind: "project", input, ...describe(parse) }));
  }

  #environment(): Environment {
    return this.origin.environment ?? environmentOf(this.options);
  }

  #plan(environment: Environment): Plan {
    const parse: ParseColumn = (column) => syntaxOf(column, environment);
    return this.steps.reduce((input, extend) => extend(input, parse), this.origin.plan);
  }

  private analyse(): PlanAnalysis {
    const environment = this.#environment();
    return analysePlan(() => this.#plan(environment), environment, this.origin);
  }

  /** Each pass has a function of its own, so that seeded random numbers start again. */
  private start(output: OutputOptions | undefined): FramePass {
    const analysis = this.analyse();
    const { source } = this;
    const input = callerRows(source?.timeZone ?? analysis.settings.timeZone);
    const definition = definitionOf(analysis, input, output);
    const driver = new Driver(runnable(definition, this.options.backend).run, analysis);
    const naming = (error: FiresteelError): never => rethrow(errorAt(`Row ${driver.read}`, error));
    const stop = source ? naming : rethrow;
    if (driver.isDone) return { driver, rows: [], stop };
    if (source) return { driver, rows: source.open(), stop };
    return { driver, rows: analysis.ownInput ? ownRows(analysis.ownInput) : [], stop };
  }

  private drain(output: OutputOptions | undefined): unknown[] {
    const { driver, rows, stop } = this.start(output);
    return driver.feed(rows, stop);
  }
}

/** A lazy data frame over any iterable of rows. Without the option `schema`, one is inferred. */
export function dataFrame<Row = Record<string, unknown>>(
  rows: Iterable<object>,
  options: CompileOptions = {},
): DataFrame<Row> {
  if (!isIterable(rows)) badArgument("rows", "an array or another iterable", rows);
  settingsOf(options);
  const source = new RowSource(rows, { ...options });
  return new DataFrame({ plan: SCAN, source, tables: () => scanOf(source.schema) }, { ...options, schema: undefined });
}
