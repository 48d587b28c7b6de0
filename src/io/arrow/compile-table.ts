import type { Table } from "@uwdata/flechette";
import { FieldsInUse } from "../../../codegen/analyses/fields-in-use.js";
import { compiling } from "../../../codegen/backends.js";
import { COLUMN_ROWS } from "../../../codegen/input/column-rows.js";
import { addToColumns } from "../../../codegen/lower/column-output.js";
import { VectorBuilder } from "../../../runtime/batches/builder.js";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { tagOf } from "../../../runtime/boundary/objects.js";
import { errorAt, fail } from "../../../runtime/errors.js";
import { Driver } from "../../../runtime/queries/driver.js";
import type { RowFunction } from "../../../runtime/queries/row-function.js";
import { bytesIn } from "../../../runtime/typed-arrays.js";
import { formatType, type StructType } from "../../../runtime/types.js";
import { definitionOf } from "../../api/analyse.js";
import { analysePlan, type PlanAnalysis, queryPlan } from "../../api/analyse-plan.js";
import type { CompileRowOptions } from "../../api/compile.js";
import type { Expression } from "../../api/expression.js";
import { type Environment, environmentOf } from "../../api/options/environment.js";
import { withEveryFamily } from "../../api/options/every-family.js";
import type { CompileOptions } from "../../api/options/options.js";
import type { Plan } from "../../language/plan/plan.js";
import { columnFunction } from "../storage/column-function.js";
import { type Conformer, conformerOf } from "../storage/conform.js";
import { undecodable } from "../storage/stored-values.js";
import { type ApacheTable, fromApache } from "./apache.js";
import type { ArrowTable } from "./arrays.js";
import { arrowBatches, arrowSchema, rowCountOf } from "./from-arrow.js";
import { decodeArrow } from "./ipc.js";
import { tableOf, type WrittenArray, writeBatch } from "./to-arrow.js";

/** A table of flechette or of apache-arrow, or the bytes of an Arrow file or stream. */
export type TableInput =
  | { readonly schema: object; readonly children: readonly object[] }
  | { readonly schema: object; readonly batches: readonly object[] }
  | Uint8Array
  | ArrayBuffer;

/** Without a `schema`, each table's own is used. With one, the columns are found by name and cast to it. */
export type CompileTableOptions = Omit<CompileRowOptions, "output">;

/** For how many schemas a function keeps its code. */
const MOST_PROGRAMS = 64;
/** The buffers that a table of up to so many rows has grown are kept for the next, since new ones are slow to get. */
const MOST_ROWS_KEPT = 65_536;

/** A plan that is compiled for one schema. */
interface TableProgram {
  readonly analysis: PlanAnalysis;
  readonly schema: StructType;
  /** The columns in use. */
  readonly columns: StructType;
  readonly run: RowFunction;
}

function programOf(
  plan: Plan,
  environment: Environment,
  schema: StructType,
  backend: CompileOptions["backend"],
): TableProgram {
  const analysis = analysePlan(() => plan, { ...environment, schema });
  const run = columnFunction({ ...definitionOf(analysis, COLUMN_ROWS), addRow: addToColumns }, backend);
  return { analysis, schema, columns: new FieldsInUse(analysis).columnsOf(schema), run };
}

function reading<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw undecodable(error, "The table", "Arrow");
  }
}

function arrowTableOf(input: TableInput): ArrowTable {
  if (tagOf(input) === "ArrayBuffer") return arrowTableOf(new Uint8Array(input as ArrayBuffer));
  if (ArrayBuffer.isView(input)) return reading(() => decodeArrow(bytesIn(input)));
  const { schema, children, batches } = Object(input) as Partial<ArrowTable & ApacheTable>;
  if (schema && Array.isArray(children)) return input as ArrowTable;
  if (schema && Array.isArray(batches)) return reading(() => fromApache(input as ApacheTable));
  badArgument("table", "a table of flechette or apache-arrow, or Arrow IPC bytes", input);
}

/** What a program needs for the tables of one stored schema. It serves one table at a time. */
interface Workspace {
  readonly program: TableProgram;
  readonly conformer: Conformer;
  readonly builder: VectorBuilder;
}

function workspaceOf(program: TableProgram, stored: StructType): Workspace {
  const { analysis, schema, columns } = program;
  const conformer = conformerOf(stored, columns, analysis.settings, schema);
  return { program, conformer, builder: new VectorBuilder(analysis.schema) };
}

function evaluate({ program: { analysis, run }, conformer, builder }: Workspace, table: ArrowTable): Table {
  const driver = new Driver(run, analysis, builder);
  const batches = arrowBatches(table, conformer.positions);
  const results: WrittenArray[] = [];
  for (let first = 0; ; ) {
    const next = reading(() => batches.next());
    if (next.done) return tableOf(analysis.schema, results);
    const [length, vectors] = next.value;
    driver.feedColumns(conformer.conform(length, vectors), (error, index) => {
      throw errorAt(`Row ${first + index + 1}`, error);
    });
    if (builder.length > 0) results.push(writeBatch(builder.takeOwned(), true));
    first += length;
  }
}

/**
 * Compiles `SELECT expressions WHERE where` to a function from an Arrow table to a table of flechette. The code is
 * generated once for each schema that the function meets.
 */
export function compileTable(
  expressions: readonly Expression[],
  tableOptions: CompileTableOptions = {},
): (table: TableInput) => Table {
  const { where, ...options }: CompileRowOptions = tableOptions ?? badArgument("options", "an object", tableOptions);
  const environment = environmentOf(withEveryFamily(options));
  if (options.output !== undefined) fail("INVALID_INPUT", "compileTable has no option output, since it gives columns.");
  const plan = compiling(environment.settings.limits, () => queryPlan(expressions, where, environment));
  const compileFor = (schema: StructType): TableProgram => programOf(plan, environment, schema, options.backend);
  const declared = options.schema === undefined ? undefined : compileFor(environment.schema);
  const programs = new Map<string, TableProgram>();
  const programFor = (stored: StructType, key: string): TableProgram => {
    const program = programs.get(key) ?? compileFor(stored);
    if (programs.size === MOST_PROGRAMS) programs.clear();
    programs.set(key, program);
    return program;
  };
  let idle: { readonly key: string; readonly workspace: Workspace } | undefined;
  return (input) => {
    const table = arrowTableOf(input);
    const stored = reading(() => arrowSchema(table));
    const key = formatType(stored);
    const workspace = idle?.key === key ? idle.workspace : workspaceOf(declared ?? programFor(stored, key), stored);
    // A caller's function may call this one again, and a failure leaves the workspace half used.
    idle = undefined;
    const result = evaluate(workspace, table);
    if (Math.max(rowCountOf(table), result.numRows) <= MOST_ROWS_KEPT) idle = { key, workspace };
    return result;
  };
}
