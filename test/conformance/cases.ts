/** Cases recorded from Apache Spark 4.3.0, and the check of one. README.md beside this file gives their format. */
import { readdirSync, readFileSync } from "node:fs";
import { inspect } from "node:util";
import * as source from "../../src/index.js";
import { decode } from "./values.mjs";

const FOLDER = new URL("cases/", import.meta.url);

export const SUITES = readdirSync(FOLDER).map((file) => file.replace(".jsonl", ""));

const readCases = (file: URL) =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const readSuite = (suite) => readCases(new URL(`${suite}.jsonl`, FOLDER));

export const readStatements = () => readCases(new URL("statements/cases.jsonl", import.meta.url));

export const readScripts = () => readCases(new URL("statements/scripts.jsonl", import.meta.url));

/** The case's statement, after any definitions. */
export const scriptOf = (c) => [...(c.definitions ?? []), c.sql].join(";\n");

/** Equality that minds the order of keys and the sign of zero. */
function same(got, want, tolerance) {
  if (tolerance && typeof got === "number" && Number.isFinite(want))
    return Math.abs(got - want) <= tolerance * Math.abs(want);
  if (want === null || typeof want !== "object") return Object.is(got, want);
  if (got === null || typeof got !== "object" || Object.getPrototypeOf(got) !== Object.getPrototypeOf(want))
    return false;
  const [ours, theirs] = [got, want].map((value) => (Symbol.iterator in value ? [...value] : Object.entries(value)));
  return ours.length === theirs.length && theirs.every((part, i) => same(ours[i], part, tolerance));
}

function attempt(work, { FiresteelError }) {
  try {
    return { value: work() };
  } catch (error) {
    return { error, isOurs: error instanceof FiresteelError };
  }
}

const OUR_CLASSES = ["UNSUPPORTED", "INVALID_INPUT", "LIMIT_EXCEEDED", "BACKEND_MISMATCH"];

const failedAs = ({ error, isOurs }, code) =>
  isOurs && !OUR_CLASSES.includes(error.code) && (code === "*" || error.code.split(".")[0] === code.split(".")[0]);

const show = (got) =>
  "error" in got
    ? `${got.error.code ?? got.error.name}: ${got.error.message.split("\n")[0]}`
    : inspect(got.value, { depth: 9, breakLength: Infinity });

function agrees(got, want, c) {
  if (want?.$either) return want.$either.some((one) => agrees(got, one, c));
  if (want?.$error) return failedAs(got, c.anyFault ? "*" : want.$error);
  return "value" in got && same(got.value, decode(want), c.approximate ? (c.type.includes("FLOAT") ? 1e-6 : 1e-13) : 0);
}

export const TABLES = JSON.parse(readFileSync(new URL("statements/tables.json", import.meta.url), "utf8"));

/** The tables that the recorded statements read, as data frames. */
export const recordedTables = ({ dataFrame } = source) =>
  Object.fromEntries(
    Object.keys(TABLES).map((name) => [name, dataFrame(decode(TABLES[name].rows), { schema: TABLES[name].schema })]),
  );

function statementFault(c, backend, library) {
  const got = attempt(() => {
    const frame = library.sql(scriptOf(c), { tables: recordedTables(library), ...c.options, backend });
    return { type: String(frame.schema), rows: frame.collect() };
  }, library);
  if (c.error) return failedAs(got, c.error) ? undefined : `want ${c.error}, got ${show(got)}`;
  if (same(got.value, { type: c.type, rows: decode(c.results) }, 0)) return undefined;
  return `want ${c.type} ${JSON.stringify(c.results)}, got ${show(got)}`;
}

/** What is wrong with the case on this back end, or undefined. */
export function faultOf(c, backend, library = source) {
  if (c.sql) return statementFault(c, backend, library);
  const made = attempt(() => library.compile(c.expr, { schema: c.schema, ...c.options, backend }), library);
  if (c.error)
    return failedAs(made, c.error)
      ? undefined
      : `want ${c.error}, got ${"error" in made ? show(made) : made.value.type}`;
  if ("error" in made)
    return c.results.every((want) => agrees(made, want, c)) ? undefined : `compile failed: ${show(made)}`;
  const f = made.value;
  if (String(f.type) !== c.type) return `want type ${c.type}, got ${f.type}`;
  for (const [i, want] of c.results.entries()) {
    const written = c.rows?.[i] ?? {};
    const row = decode(written);
    const got = attempt(() => f(row), library);
    const where = `row ${JSON.stringify(written)}`;
    if (!agrees(got, want, c)) return `${where}: want ${JSON.stringify(want)}, got ${show(got)}`;
    if (got.value === null && !f.nullable) return `${where}: NULL, though nullable is false`;
    if (!same(row, decode(written), 0)) return `${where} was changed`;
  }
  return undefined;
}
