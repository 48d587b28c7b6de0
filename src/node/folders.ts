/** Folders as Spark writes them: part files, markers to pass over, and columns in names such as `region=DE`. */
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { fail } from "../../runtime/errors.js";
import { parseNumeral } from "../../runtime/numbers/decimals.js";
import { lenientTimestamp } from "../../runtime/time/casts.js";
import { parseDate } from "../../runtime/time/iso.js";
import {
  DATE,
  type DataType,
  decimalType,
  MAX_PRECISION,
  STRING,
  type StructField,
  TIMESTAMP,
  VOID,
} from "../../runtime/types.js";
import type { Value } from "../../runtime/values.js";
import { conversion, inColumn, namesOf, positionOf } from "../tables/conform.js";
import type { Reading } from "./formats/format.js";
import { numberType, widerTextType } from "./formats/text-types.js";

export interface ListedFile {
  readonly path: string;
  readonly size: number;
  /** A value for each of the listing's columns, in the form that kernels use. */
  readonly partition: readonly Value[];
}

export interface Listing {
  readonly files: readonly ListedFile[];
  /** The columns that the names of folders give. */
  readonly columns: readonly StructField[];
}

interface Found {
  readonly path: string;
  readonly size: number;
  readonly labels: readonly (readonly [name: string, text: string | null])[];
}

const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

function isHidden(name: string): boolean {
  return name.startsWith(".") || (name.startsWith("_") && !name.includes("=")) || name.endsWith("._COPYING_");
}

/** Each escape is one character, and not a byte of UTF-8 as in a URL. */
function unescapeName(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function labelsOf(folder: string): Found["labels"] {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
  if (name === undefined) return [];
  return [[unescapeName(name), text === NULL_PARTITION || text === "" ? null : unescapeName(text)]];
}

async function* walk(folder: string, labels: Found["labels"], above: readonly string[]): AsyncGenerator<Found> {
  const real = await realpath(folder);
  if (above.includes(real)) return;
  const names = (await readdir(folder)).sort();
  if (names.includes("_delta_log")) {
    fail("UNSUPPORTED", `${folder} is a Delta table, whose files may hold deleted rows. Read it with --remote.`);
  }
  for (const name of names.filter((name) => !isHidden(name))) {
    const path = join(folder, name);
    const entry = await stat(path);
    if (entry.isDirectory()) yield* walk(path, [...labels, ...labelsOf(name)], [...above, real]);
    else if (entry.isFile() && entry.size > 0) yield { path, size: entry.size, labels };
  }
}

/** A folder's name is held to stricter forms than a cell, and is never a BOOLEAN. */
function labelType(text: string | null): DataType {
  if (text === null) return VOID;
  const numeral = parseNumeral(text);
  if (numeral && numeral.scale < 0 && numeral.digits.length - numeral.scale <= MAX_PRECISION) {
    return decimalType(numeral.digits.length - numeral.scale, 0);
  }
  if (parseDate(text) !== undefined) return DATE;
  const isTimestamp = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text) && lenientTimestamp(text) !== undefined;
  return isTimestamp ? TIMESTAMP : (numberType(text) ?? STRING);
}

function columnType(texts: readonly (string | null)[]): DataType {
  const types = [...new Set(texts)].map(labelType);
  const has = (kind: DataType["kind"]): boolean => types.some((type) => type.kind === kind);
  // A DOUBLE could lose digits of these.
  return has("double") && (has("bigint") || has("decimal")) ? STRING : types.reduce(widerTextType);
}

function checkSameColumns(found: readonly Found[]): void {
  const columnsOf = ({ labels }: Found): string => labels.map(([name]) => name).join(", ") || "nothing";
  const odd = found.find((file) => columnsOf(file).toLowerCase() !== columnsOf(found[0]).toLowerCase());
  if (!odd) return;
  const [a, b] = [found[0], odd].map((file) => `${file.path} is partitioned by ${columnsOf(file)}`);
  fail("CONFLICTING_PARTITION_COLUMN_NAMES", `${a}, but ${b}.`);
}

/** The data files at these paths, in order. A path that is not a folder is listed as it is. */
export async function listFiles(paths: readonly string[], reading: Reading): Promise<Listing> {
  const found: Found[] = [];
  for (const path of paths) {
    const entry = await stat(path);
    if (!entry.isDirectory()) found.push({ path, size: entry.size, labels: [] });
    else for await (const file of walk(path, [], [])) found.push(file);
  }
  checkSameColumns(found);
  const { declared } = reading;
  const columns = (found[0]?.labels ?? []).map(([name], i): StructField => {
    const field = declared?.fields[positionOf(name, namesOf(declared), reading)];
    return field ?? { name, type: columnType(found.map(({ labels }) => labels[i][1])), nullable: true };
  });
  const conversions = columns.map((column) => conversion(column.type.kind === "void" ? VOID : STRING, column, reading));
  const files = found.map(({ path, size, labels }) => {
    const partition = labels.map(([, text], i) => {
      try {
        return conversions[i](text);
      } catch (error) {
        const { code, reason } = inColumn(error, columns[i]);
        return fail(code, `${path}: ${reason}`);
      }
    });
    return { path, size, partition };
  });
  return { files, columns };
}
