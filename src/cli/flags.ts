/** The flags that several commands share. Each has the name of the option that it sets, in kebab case. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { makeStruct } from "../../runtime/values.js";

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function nameAndValue(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("It must have the form name=value.");
  return [name.trim(), value];
}

/** JSON, or else a string. */
function paramValue(text: string): unknown {
  try {
    const value = JSON.parse(text);
    const isLongInteger = /^-?\d+$/.test(text) && !Number.isSafeInteger(value);
    return isLongInteger ? BigInt(text) : value;
  } catch {
    return text;
  }
}

function addParam(text: string, earlier: object = {}): object {
  const [name, value] = nameAndValue(text);
  return { ...earlier, ...makeStruct([name], [paramValue(value)]) };
}

function addComputed(text: string, earlier: object = {}): object {
  const [name, expression] = nameAndValue(text);
  return { ...earlier, ...makeStruct([name], [expression]) };
}

/** A name that is given again gets one more path. */
export function addTable(text: string, earlier: ReadonlyMap<string, string[]> = new Map()): Map<string, string[]> {
  const [name, path] = nameAndValue(text);
  return new Map(earlier).set(name, repeated(path, earlier.get(name)));
}

/** The flag may be repeated, and an empty text allows no function. */
function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];
}

function limitsOf(text: string): unknown {
  if (!text.includes("=")) return text;
  const limits = text.split(",").map(nameAndValue);
  return Object.fromEntries(limits.map(([name, value]) => [name, wholeNumber(value)]));
}

/** A word, or such as `decimal=number,map=object`. */
export function resultForms(text: string): unknown {
  return text.includes("=") ? Object.fromEntries(text.split(",").map(nameAndValue)) : text;
}

const backend = (): Option =>
  new Option("--backend <name>", "what runs the expression").choices(["auto", "codegen", "interpreter", "cross-check"]);

export const limits = (): Option =>
  new Option("--limits <limits>", "untrusted, or such as maxSteps=100000,maxDepth=32").argParser(limitsOf);

export function withCompileFlags(command: Command, hasBackend = true): Command {
  command
    .optionsGroup("Language:")
    .option("--schema <ddl>", "the columns, as Spark DDL or Spark's schema JSON")
    .option("--definitions <file>", "a script of functions, views and variables; may be repeated", repeated)
    .option("--computed <name=expression>", "a further column, computed from the row; may be repeated", addComputed)
    .option("--param <name=value>", "a value for :name, as JSON or plain text; may be repeated", addParam)
    .option("--returns <ddl>", "the type of the result, to which a narrower one is widened")
    .option("--allow-functions <names>", "the only functions that may be called, such as lower,exists", addNames)
    .option("--no-ansi", "give NULL or wrap around where ANSI mode fails")
    .option("--time-zone <zone>", "the session's time zone (default: UTC)")
    .option("--now <timestamp>", "pin the clock to this instant, such as 2024-03-01T12:00:00Z")
    .option("--case-sensitive", "match names by their letter case")
    .option("--no-legacy-size-of-null", "make size(NULL) NULL, and not -1, with --no-ansi")
    .option("--map-key-dedup-policy <policy>", "EXCEPTION or LAST_WIN, for a key given twice", (text) =>
      text.toUpperCase(),
    )
    .addOption(limits());
  return hasBackend ? command.addOption(backend()) : command;
}

export function withOutputFlags(command: Command): Command {
  const formats = ["jsonl", "json", "csv", "tsv", "parquet", "arrow", "arrows", "table"];
  return command
    .option("--limit <count>", "give at most so many rows, and read no further", wholeNumber)
    .option("-o, --output <file>", "write to a file, which is replaced only once it is complete")
    .addOption(
      new Option("--format <format>", "the format of the output (default: by its name, or jsonl)").choices(formats),
    )
    .option("--remote <connection>", "run on a Spark Connect server, such as sc://host:15002")
    .option("--rejects <file>", "set bad rows aside in this file, and carry on")
    .option("--no-escape-formulas", "leave CSV text that a spreadsheet would run as a formula");
}

function share(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!(value >= 0 && value < 1)) throw new InvalidArgumentError("It must be a number from 0 up to 1, such as 1e-9.");
  return value;
}

export function withVerifyFlags(command: Command): Command {
  return command
    .option("--against <path>", "the file, folder or glob that Spark wrote; may be repeated", repeated)
    .option("--remote <connection>", "have a Spark Connect server run it too, such as sc://host:15002")
    .option("--key <column>", "pair rows by this column, and not in order; may be repeated", repeated)
    .option("--tolerance <share>", "the relative error allowed in FLOAT and DOUBLE (default: the last digits)", share)
    .option(
      "--key-memory <MiB>",
      "the most memory in which to hold Spark's rows for --key (default: 1024)",
      wholeNumber,
    )
    .option("--limit <count>", "compare at most so many rows, and read no further", wholeNumber)
    .option("-o, --output <file>", "write the report to a file")
    .addOption(new Option("--format <format>", "the format of the report (default: table)").choices(["table", "json"]))
    .option("--rejects <file>", "list every row that fails here in this file");
}

export function withReadFlags(command: Command): Command {
  return command
    .optionsGroup("Input (each overrides a guess):")
    .option(
      "--input-format <format>",
      "jsonl, json, csv, tsv, parquet, arrow, or text for lines; with --remote, any source of the server",
    )
    .option("--encoding <name>", "the encoding of text, such as windows-1252")
    .option("--delimiter <text>", "what separates CSV fields", (text) => (text === "\\t" ? "\t" : text))
    .option("--escape <character>", 'what escapes a quote in CSV: " or \\')
    .option("--verbatim", "trim no spaces in CSV, and look for no titles or totals")
    .option("--decimal-mark <mark>", 'the decimal mark in CSV: "." or ","')
    .option("--header", "the first line of CSV names the columns")
    .option("--no-header", "CSV has no header")
    .option("--skip-lines <count>", "the lines above the CSV header", wholeNumber)
    .option("--null-value <text>", "the text that stands for NULL in CSV")
    .option("--date-format <pattern>", "Spark's pattern for DATE columns, such as dd/MM/yyyy")
    .option("--timestamp-format <pattern>", "Spark's pattern for TIMESTAMP columns")
    .option("--threads <count>", "the most threads to use", wholeNumber);
}
