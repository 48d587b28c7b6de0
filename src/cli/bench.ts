/** `firesteel bench`: both back ends as a program would call them, with every check of input on. */
import { FiresteelError } from "../../runtime/errors.js";
import type { StructType } from "../../runtime/types.js";
import { compile } from "../api/compile.js";
import { asCall, badCall } from "../node/failures.js";
import { Dataset } from "../node/run/dataset.js";
import { type FileOptions, requestOf } from "../node/run/options.js";
import { print } from "./expressions.js";

const TIME_FOR_EACH_MS = 500;
/** Enough that reading the clock costs nothing. */
const CALLS_IN_A_ROUND = 2000;

async function sampleOf(dataset: Dataset, count: number): Promise<{ schema: StructType; rows: object[] }> {
  const layout = await dataset.layout();
  let rows: object[] = [];
  for await (const chunk of dataset.chunks({ query: await dataset.queryFor(layout), layout })) {
    rows = rows.concat(chunk as object[]);
    if (rows.length >= count) break;
  }
  return { schema: layout.schema, rows: rows.slice(0, count) };
}

/** The best round's nanoseconds for a row. */
function time(evaluate: (row: object) => unknown, rows: readonly object[]): number {
  const repeats = Math.ceil(CALLS_IN_A_ROUND / rows.length);
  // The results are kept, so that the engine cannot leave them uncomputed.
  const results = new Array<unknown>(64);
  let best = Infinity;
  for (const end = performance.now() + TIME_FOR_EACH_MS; performance.now() < end; ) {
    const start = performance.now();
    for (let round = 0; round < repeats; round++) {
      for (let i = 0; i < rows.length; i++) results[i % results.length] = evaluate(rows[i]);
    }
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1e6) / (repeats * rows.length);
}

export async function bench(expression: string, file: string, count: number, options: FileOptions): Promise<void> {
  const request = asCall(() => requestOf(options));
  const dataset = await Dataset.open([file], request, false);
  const { schema, rows } = await sampleOf(dataset, count).finally(() => dataset.close());
  if (rows.length === 0) badCall(`There are no rows to time in ${file}.`);
  const [generated, interpreted, checked] = (["codegen", "interpreter", "cross-check"] as const).map((backend) =>
    asCall(() => compile(expression, { ...request.query.compile, schema, backend })),
  );
  for (const [i, row] of rows.entries()) {
    try {
      checked(row);
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      throw new FiresteelError(error.code, `${file}, row ${i + 1}: ${error.reason}`, error.span);
    }
  }
  const [fast, slow] = [time(generated, rows), time(interpreted, rows)];
  const line = (name: string, nanoseconds: number): string =>
    `${name.padEnd(12)}${nanoseconds.toFixed(1).padStart(10)} ns a row${Math.round(1e9 / nanoseconds)
      .toLocaleString("en")
      .padStart(16)} rows a second`;
  print(line("codegen", fast));
  print(line("interpreter", slow));
  print(`Generated code is ${(slow / fast).toFixed(1)} times as fast, and the two agree on ${rows.length} rows.`);
}
