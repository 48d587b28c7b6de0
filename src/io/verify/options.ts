import { getHeapStatistics } from "node:v8";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { isPlainObject } from "../../../runtime/boundary/objects.js";
import { checkOption, RECORD, rule, TEXT, wholeNumber } from "../../api/options/rules.js";
import { badCall } from "../files/failures.js";
import type { WriteOptions } from "../formats/format.js";
import type { Progress, TransformOptions } from "../run/options.js";
import type { TablePaths } from "../run/statement.js";
import type { Tolerance } from "./comparers.js";

export interface VerifyProgress extends Omit<Progress, "stage"> {
  /** With a key, the stage "holding" reads Spark's rows before "reading" goes through the input. */
  readonly stage: Progress["stage"] | "holding";
}

/** One of `against` and `remote` must be given. The options for reading files apply to the tables alone. */
export interface VerifyOptions extends Omit<TransformOptions, keyof WriteOptions | "select" | "where" | "onProgress"> {
  /** The files, folders or globs of each table, by its name in the statement. */
  readonly tables?: Readonly<Record<string, string | readonly string[]>>;
  /** The files or the folder that Spark wrote. */
  readonly against?: string | readonly string[];
  /** A Spark Connect server, such as `sc://host:15002`, which can read the tables at the same paths. */
  readonly remote?: string;
  /** The columns of the result that identify a row. Without any, rows are paired in order. */
  readonly key?: string | readonly string[];
  /** How far a FLOAT or a DOUBLE may be from Spark's, as a share of its size. By default, only the last digits may differ. */
  readonly tolerance?: number;
  /** The most memory, in MiB, in which Spark's rows are held to be paired by key. */
  readonly keyMemory?: number;
  readonly onProgress?: (progress: VerifyProgress) => void;
}

/** The options, checked and sorted by who reads them. */
export interface Verification extends Pick<VerifyOptions, "remote" | "onProgress"> {
  readonly tables: TablePaths;
  readonly against: readonly string[];
  readonly key: readonly string[];
  readonly tolerance: Tolerance;
  readonly keyMemory: number;
  /** Those of the statement's own run. */
  readonly run: TransformOptions;
}

export const MIB = 2 ** 20;

/** A DOUBLE has about sixteen digits and a FLOAT about seven, of which the last two and the last one may differ. */
const LAST_DIGITS: Tolerance = { double: 1e-14, float: 5e-7 };

const TEXTS = rule("a string or an array of strings", (value) =>
  listed(value).every((item) => typeof item === "string"),
);
const SHARE = rule("a number from 0 up to 1", (value) => typeof value === "number" && value >= 0 && value < 1);
const RULES = { tables: RECORD, against: TEXTS, remote: TEXT, key: TEXTS, tolerance: SHARE, keyMemory: wholeNumber(1) };

/** These are options of `transformFiles` which would do nothing here. */
const FOREIGN = ["select", "where", "format", "escapeFormulas", "output"];

function listed<T>(some: T | readonly T[] = []): T[] {
  return [some].flat() as T[];
}

function defaultKeyMemory(): number {
  const halfOfHeap = getHeapStatistics().heap_size_limit / 2;
  return Math.min(1024, Math.floor(halfOfHeap / MIB));
}

export function verificationOf(options: VerifyOptions): Verification {
  if (!isPlainObject(options as unknown)) badArgument("options", "an object", options);
  const { tables = {}, against, remote, key, tolerance, keyMemory = defaultKeyMemory(), ...run } = options;
  checkOption({ tables, against, remote, key, tolerance, keyMemory }, RULES, "options");
  const foreign = FOREIGN.find((name) => (run as Record<string, unknown>)[name] !== undefined);
  if (foreign) badCall(`A comparison has no option ${foreign}.`);
  if ((against === undefined) === (remote === undefined))
    badCall("Say where Spark's rows are: give either --against PATH or --remote URL.");
  return {
    tables: new Map(Object.entries(tables).map(([name, paths]) => [name, listed(paths)])),
    against: listed(against),
    remote,
    key: listed(key),
    tolerance: tolerance === undefined ? LAST_DIGITS : { double: tolerance, float: tolerance },
    keyMemory,
    onProgress: run.onProgress,
    run,
  };
}
