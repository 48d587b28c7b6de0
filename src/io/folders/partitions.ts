/** The columns that the names of folders give, such as `region=DE`. */
import { fail } from "../../../runtime/errors.js";
import { parseNumeral } from "../../../runtime/numbers/decimals.js";
import { numberType } from "../../../runtime/records/text-types.js";
import { lenientTimestamp } from "../../../runtime/time/casts.js";
import { parseDate } from "../../../runtime/time/iso.js";
import {
  DATE,
  type DataType,
  decimalType,
  MAX_PRECISION,
  quoteName,
  STRING,
  type StructField,
  TIMESTAMP,
  VOID,
} from "../../../runtime/types.js";
import type { Value } from "../../../runtime/values.js";
import type { Reading } from "../formats/format.js";
import { type Loss, LossyGuesses } from "../formats/lossy-guesses.js";
import { widerTextType } from "../formats/text-types.js";
import { conversion, inColumn } from "../storage/conform.js";
import { namesOf, positionOf, repeatedName } from "../storage/names.js";

/** The columns and values in the names of the folders above a file. */
export type Labels = readonly (readonly [name: string, text: string | null])[];

export interface LabelledFile {
  readonly path: string;
  readonly size: number;
  readonly labels: Labels;
}

export interface Partitioning {
  readonly columns: readonly StructField[];
  /** For each file, a value for each column, in the form that kernels use. */
  readonly values: readonly (readonly Value[])[];
  /** Where an inferred type loses some of a name, as INT does of `zip=01234`. */
  readonly losses: readonly Loss[];
}

const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

/** Each escape is one character, and not a byte of UTF-8 as in a URL. */
function unescapeName(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function labelsOf(folder: string): Labels {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
  if (name === undefined) return [];
  const isNull = text === NULL_PARTITION || text === "";
  return [[unescapeName(name), isNull ? null : unescapeName(text)]];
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
  const wouldLoseDigits = has("double") && (has("bigint") || has("decimal"));
  return wouldLoseDigits ? STRING : types.reduce(widerTextType);
}

export function checkSameColumns(files: readonly Omit<LabelledFile, "size">[]): void {
  const columnsOf = ({ labels }: (typeof files)[number]): string =>
    labels.map(([name]) => name).join(", ") || "nothing";
  const odd = files.find((file) => columnsOf(file).toLowerCase() !== columnsOf(files[0]).toLowerCase());
  if (!odd) return;
  const [a, b] = [files[0], odd].map((file) => `${file.path} is partitioned by ${columnsOf(file)}`);
  fail("CONFLICTING_PARTITION_COLUMN_NAMES", `${a}, but ${b}.`);
}

export function partitioningOf(files: readonly LabelledFile[], reading: Reading): Partitioning {
  checkSameColumns(files);
  const { declared } = reading;
  const guesses = new LossyGuesses();
  const names = files[0]?.labels.map(([name]) => name) ?? [];
  const repeated = repeatedName(names);
  if (repeated !== undefined)
    fail("COLUMN_ALREADY_EXISTS", `${files[0].path} is partitioned by ${quoteName(repeated)} twice.`);
  const columns = names.map((name, i): StructField => {
    const field = declared?.fields[positionOf(name, namesOf(declared), reading)];
    if (field) return field;
    const texts = files.map(({ labels }) => labels[i][1]);
    const type = columnType(texts);
    const watch = guesses.watch([name], type);
    for (const text of texts) if (text !== null) watch?.check(text);
    return { name, type, nullable: true };
  });
  const conversions = columns.map((column) => conversion(column.type.kind === "void" ? VOID : STRING, column, reading));
  const values = files.map(({ path, labels }) =>
    labels.map(([, text], i) => {
      try {
        return conversions[i](text);
      } catch (error) {
        const { code, reason } = inColumn(error, columns[i]);
        return fail(code, `${path}: ${reason}`);
      }
    }),
  );
  return { columns, values, losses: guesses.take() };
}
