/** `firesteel run`, `firesteel sql` and `firesteel schema`. */

import type { Writable } from "node:stream";
import { formatFields } from "../../runtime/types.js";
import { asCall, badCall } from "../io/files/failures.js";
import type { Counts } from "../io/run/dataset.js";
import { pathsOf, STANDARD_INPUT } from "../io/run/input.js";
import { type FileOptions, requestOf, type TransformOptions } from "../io/run/options.js";
import { inferFileSchema } from "../io/run/read.js";
import { type TablePaths, transformByStatement } from "../io/run/statement.js";
import { transform } from "../io/run/transform.js";
import type { SourceText } from "../language/syntax/tokens.js";
import { print } from "./expressions.js";
import { warn, withProgress } from "./progress.js";
import { cleanUpOnSignals } from "./stopping.js";

interface OutputFlags extends Omit<TransformOptions, "where"> {
  readonly output?: string;
  readonly remote?: string;
}

export interface RunFlags extends OutputFlags {
  readonly where?: readonly string[];
}

export interface StatementFlags extends OutputFlags {
  readonly table?: TablePaths;
}

/** The same work, here and on a cluster. */
interface Work {
  local(to: string | Writable, options: TransformOptions): Promise<Counts>;
  remote(
    client: typeof import("../io/connect/remote.js"),
    server: string,
    to: string | Writable,
    options: TransformOptions,
  ): Promise<void>;
}

function inputsOf(files: readonly string[]): readonly string[] {
  if (files.length === 0 && process.stdin.isTTY) badCall("Name a file to read, or pipe rows to standard input.");
  return files.length > 0 ? files : [STANDARD_INPUT];
}

/** The line break ends any comment in a condition. */
function allOf(conditions: readonly string[] = []): string | undefined {
  return conditions.length > 1 ? conditions.map((condition) => `(${condition}\n)`).join(" AND ") : conditions[0];
}

async function perform(
  work: Work,
  inputs: readonly string[],
  { output, remote, ...flags }: OutputFlags,
): Promise<void> {
  const target = output === undefined || output === "-" ? process.stdout : output;
  const options = { ...flags, onWarning: warn };
  if (remote !== undefined) {
    cleanUpOnSignals();
    return work.remote(await import("../io/connect/remote.js"), remote, target, options);
  }
  if (target !== process.stdout || flags.rejects || inputs.includes(STANDARD_INPUT)) cleanUpOnSignals();
  const counts = await withProgress(target === process.stdout, (onProgress) =>
    work.local(target, { ...options, onProgress }),
  );
  if (flags.rejects !== undefined) {
    const { read, rejected } = counts;
    const noun = read === 1 ? "row" : "rows";
    const ending = rejected > 0 ? `: see ${flags.rejects}` : ".";
    process.stderr.write(`Rejected ${rejected} of ${read} ${noun}${ending}\n`);
  }
}

export function run(files: readonly string[], { where: conditions, ...flags }: RunFlags): Promise<void> {
  const inputs = inputsOf(files);
  const where = allOf(conditions);
  const work: Work = {
    local(to, options) {
      const request = asCall(() => requestOf({ ...options, where }));
      return transform(pathsOf(inputs), to, { ...request, checksText: true });
    },
    remote: (client, server, to, options) => client.transformRemotely(server, inputs, to, { ...options, where }),
  };
  return perform(work, inputs, flags);
}

export function runStatement(
  statement: SourceText,
  { table: tables = new Map(), ...flags }: StatementFlags,
): Promise<void> {
  const work: Work = {
    local: (to, options) => transformByStatement(statement, tables, to, options),
    remote: (client, server, to, options) => client.runStatementRemotely(server, statement, tables, to, options),
  };
  return perform(work, [...tables.values()].flat(), flags);
}

export async function showSchema(files: readonly string[], flags: FileOptions): Promise<void> {
  const inputs = inputsOf(files);
  if (inputs.includes(STANDARD_INPUT)) cleanUpOnSignals();
  const schema = await withProgress(false, (onProgress) =>
    inferFileSchema(inputs, { ...flags, onProgress, onWarning: warn }),
  );
  print(formatFields(schema));
}
