/** From a command's argument and flags to its text and options. */
import { hostLimits } from "../api/options/environment.js";
import { type CompileOptions, settingsOf } from "../api/options/options.js";
import { ParsedDefinitions } from "../api/scripts.js";
import { asCall, badCall } from "../io/files/failures.js";
import type { SourceText } from "../language/syntax/tokens.js";

interface Flags extends Pick<CompileOptions, "limits"> {
  readonly file?: string;
  readonly definitions?: readonly string[];
  readonly param?: object;
  readonly remote?: string;
}

async function read(path: string): Promise<SourceText> {
  const { readSqlFile } = await import("./sql-files.js");
  return readSqlFile(path);
}

/** Standard input can be read only once. `inputs` are the paths of the rows. */
export function checkStandardInput({ file, definitions = [] }: Flags, inputs: readonly string[] = []): void {
  const texts = [file, ...definitions].filter((path) => path === "-");
  const readers = texts.length + Number(inputs.includes("-"));
  if (readers > 1) badCall("Standard input can hold only one thing: the text, a file of definitions, or the rows.");
}

/** The flags as options. The one that is repeated is singular as a flag. */
export async function optionsOf<Options = CompileOptions>({
  param,
  file,
  definitions: paths = [],
  ...flags
}: Flags): Promise<Options> {
  const texts: SourceText[] = [];
  for (const path of paths) texts.push(await read(path));
  const definitions = asCall(() => {
    const limits = hostLimits(settingsOf({ limits: flags.limits }).limits);
    return new ParsedDefinitions({ texts, limits, isForCluster: flags.remote !== undefined });
  });
  return { ...flags, params: param, definitions } as Options;
}

/** The text is the argument, or is in the file of `-f`. */
export async function sourceOf(
  argument: string | undefined,
  flags: Flags,
  inputs?: readonly string[],
): Promise<SourceText> {
  checkStandardInput(flags, inputs);
  if (flags.file === undefined)
    return { text: argument ?? badCall("Give the text as an argument, or its file with -f.") };
  if (argument !== undefined) badCall("Give the text as an argument or with -f, and not both.");
  return read(flags.file);
}

/** As `sourceOf`, for a command that has the flag `--table`. */
export function statementOf(
  argument: string | undefined,
  flags: Flags & { readonly table?: ReadonlyMap<string, readonly string[]> },
): Promise<SourceText> {
  const paths = [...(flags.table?.values() ?? [])].flat();
  return sourceOf(argument, flags, paths);
}
