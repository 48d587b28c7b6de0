import type { StructType } from "../../../runtime/types.js";
import { asCall, asRunFailure, badCall } from "../files/failures.js";
import { Dataset } from "./dataset.js";
import { pathsOf } from "./input.js";
import { type FileOptions, requestOf } from "./options.js";

/** The rows of files or folders, put through `select` and `where`, with values as `compileRow` gives them. */
export async function* readFiles<Row = Record<string, unknown>>(
  from: string | readonly string[],
  options: FileOptions = {},
): AsyncGenerator<Row> {
  const request = asCall(() => requestOf(options));
  if (request.rejects !== undefined) badCall("Only transformFiles has the option rejects.");
  const dataset = await Dataset.open(pathsOf(from), request, true);
  try {
    const layout = await dataset.sureLayout();
    const pass = { query: await dataset.queryFor(layout), layout };
    for await (const rows of dataset.chunks(pass)) yield* rows as Row[];
  } catch (error) {
    throw asRunFailure(error);
  } finally {
    await dataset.close();
  }
}

/** The schema that Spark infers from the whole of files or folders. */
export async function inferFileSchema(
  from: string | readonly string[],
  options: FileOptions = {},
): Promise<StructType> {
  const paths = pathsOf(from);
  const request = asCall(() => requestOf(options));
  const dataset = await Dataset.open(paths, request, false);
  try {
    const layout = await dataset.layout();
    await dataset.queryFor(layout);
    return layout.schema;
  } catch (error) {
    throw asRunFailure(error);
  } finally {
    await dataset.close();
  }
}
