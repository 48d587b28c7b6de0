/** `firesteel run` and `firesteel schema`. */
import { formatFields } from "../../runtime/types.js";
import { badCall } from "../node/failures.js";
import { STANDARD_INPUT } from "../node/run/input.js";
import type { FileOptions, TransformOptions } from "../node/run/options.js";
import { inferFileSchema } from "../node/run/read.js";
import { transformFiles } from "../node/run/transform.js";
import { print } from "./expressions.js";
import { warn, withProgress } from "./progress.js";
import { cleanUpOnSignals } from "./stopping.js";

export interface RunFlags extends Omit<TransformOptions, "where"> {
  readonly where?: readonly string[];
  readonly output?: string;
  readonly remote?: string;
}

function inputsOf(files: readonly string[]): readonly string[] {
  if (files.length === 0 && process.stdin.isTTY) badCall("Name a file to read, or pipe rows to standard input.");
  return files.length > 0 ? files : [STANDARD_INPUT];
}

/** The line break ends any comment in a condition. */
function allOf(conditions: readonly string[] = []): string | undefined {
  return conditions.length > 1 ? conditions.map((condition) => `(${condition}\n)`).join(" AND ") : conditions[0];
}

export async function run(files: readonly string[], { output, where, remote, ...flags }: RunFlags): Promise<void> {
  const inputs = inputsOf(files);
  const target = output === undefined || output === "-" ? process.stdout : output;
  const options = { ...flags, where: allOf(where), onWarning: warn };
  if (remote !== undefined) {
    cleanUpOnSignals();
    const { transformRemotely } = await import("../node/connect/remote.js");
    return transformRemotely(remote, inputs, target, options);
  }
  if (target !== process.stdout || flags.rejects || inputs.includes(STANDARD_INPUT)) cleanUpOnSignals();
  const { read, rejected } = await withProgress(target === process.stdout, (onProgress) =>
    transformFiles(inputs, target, { ...options, onProgress }),
  );
  if (flags.rejects !== undefined) {
    const rows = `${rejected} of ${read} row${read === 1 ? "" : "s"}`;
    process.stderr.write(`Rejected ${rows}${rejected > 0 ? `: see ${flags.rejects}` : "."}\n`);
  }
}

export async function showSchema(files: readonly string[], flags: FileOptions): Promise<void> {
  const inputs = inputsOf(files);
  if (inputs.includes(STANDARD_INPUT)) cleanUpOnSignals();
  const schema = await withProgress(false, (onProgress) =>
    inferFileSchema(inputs, { ...flags, onProgress, onWarning: warn }),
  );
  print(formatFields(schema));
}
