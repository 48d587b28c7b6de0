/** `firesteel bench`: both back ends as a program would call them, with every check of input on. */

import { errorAt, FiresteelError } from "../../runtime/errors.js";
import type { StructType } from "../../runtime/types.js";
import { compile } from "../api/compile.js";
import { nanosecondsPerRow } from "../api/timing.js";
import { asCall, badCall } from "../io/files/failures.js";
import { Dataset } from "../io/run/dataset.js";
import { type FileOptions, requestOf } from "../io/run/options.js";
import { compileOptionsOf } from "../io/run/query.js";
import { print } from "./expressions.js";
import { warn } from "./progress.js";

async function sampleOf(dataset: Dataset, count: number): Promise<{ schema: StructType; rows: object[] }> {
  const layout = await dataset.layout();
  let rows: object[] = [];
  for await (const chunk of dataset.chunks({ query: await dataset.queryFor(layout), layout })) {
    rows = rows.concat(chunk as object[]);
    if (rows.length >= count) break;
  }
  return { schema: layout.schema, rows: rows.slice(0, count) };
}

/** `returns` is for the expression alone, so it is kept from the query that reads the rows. */
export async function bench(
  expression: string,
  file: string,
  count: number,
  { returns, ...options }: FileOptions,
): Promise<void> {
  const request = asCall(() => requestOf({ ...options, onWarning: warn }));
  const dataset = await Dataset.open([file], request, false);
  const { schema, rows } = await sampleOf(dataset, count).finally(() => dataset.close());
  if (rows.length === 0) badCall(`There are no rows to time in ${file}.`);
  const compileFor = (backend: FileOptions["backend"]) =>
    asCall(() => compile(expression, { ...compileOptionsOf(request.query), schema, returns, backend }));
  const generated = compileFor("codegen");
  const interpreted = compileFor("interpreter");
  const checked = compileFor("cross-check");
  for (const [i, row] of rows.entries()) {
    try {
      checked(row);
    } catch (error) {
      throw error instanceof FiresteelError ? errorAt(`${file}, row ${i + 1}`, error) : error;
    }
  }
  const fast = nanosecondsPerRow(generated, rows);
  const slow = nanosecondsPerRow(interpreted, rows);
  const line = (name: string, nanoseconds: number): string => {
    const rate = Math.round(1e9 / nanoseconds).toLocaleString("en");
    const time = nanoseconds.toFixed(1);
    return `${name.padEnd(12)}${time.padStart(10)} ns a row${rate.padStart(16)} rows a second`;
  };
  print(line("codegen", fast));
  print(line("interpreter", slow));
  print(`Generated code is ${(slow / fast).toFixed(1)} times as fast, and the two agree on ${rows.length} rows.`);
}
