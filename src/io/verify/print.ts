/** A report as text for a person. */

import { quoteName } from "../../../runtime/types.js";
import { drawTable } from "../../api/text-table.js";
import type { Difference, VerifiedColumn, VerifiedRows, VerifyReport } from "./report.js";

const LONGEST_VALUE = 160;
/** Of two long values, so much is shown before the first character in which they differ. */
const LEAD = 40;
const LONGEST_CELL = 40;

const ROW_COUNTS: [keyof VerifiedRows, string][] = [
  ["missing", "missing (only in Spark's rows)"],
  ["extra", "extra (missing from Spark's rows)"],
  ["repeated", "repeated (an earlier row has the same key)"],
  ["failed", "failed here"],
  ["unreadable", "unreadable (Spark's values do not fit the result's types)"],
];

const HEADINGS: Record<Difference["kind"], string> = {
  value: "Another value",
  "missing row": "Missing row (only in Spark's rows)",
  "extra row": "Extra row (missing from Spark's rows)",
  "repeated row": "Repeated row",
  "failed row": "Failed row",
  "unreadable row": "Unreadable row of Spark's",
  "missing column": "Missing column (only in Spark's rows)",
  "extra column": "Extra column (missing from Spark's rows)",
  type: "Another type",
};

function figure(count: number): string {
  return count.toLocaleString("en");
}

function counted(count: number, noun: string): string {
  const ending = count === 1 ? "" : "s";
  return `${figure(count)} ${noun}${ending}`;
}

function cut(text: string, longest: number, start = 0): string {
  const before = start > 0 ? "…" : "";
  const after = start + longest < text.length ? "…" : "";
  const wholeCharacters = text.slice(start, start + longest).replace(/^\p{Cs}|\p{Cs}$/gu, "");
  return before + wholeCharacters + after;
}

function rowLines(rows: VerifiedRows): string[] {
  const summary = `${counted(rows.firesteel, "row")} here, ${figure(rows.spark)} from Spark, ${figure(rows.compared)} compared.`;
  const faults = ROW_COUNTS.filter(([name]) => rows[name] > 0);
  return [summary, ...faults.map(([name, meaning]) => `  ${counted(rows[name], "row")} ${meaning}`)];
}

function columnLine({ name, type = "", differences, tolerated, fault, varies }: VerifiedColumn): string[] {
  const counts = fault ? ["", ""] : [figure(differences), figure(tolerated)];
  const faultNote = fault === "type" ? "another type" : fault;
  const variesNote = varies === "clock" ? "reads the clock" : varies;
  const oneLine = name.replace(/\s+/g, " ");
  return [cut(oneLine, LONGEST_CELL), cut(type, LONGEST_CELL), ...counts, faultNote ?? variesNote ?? ""];
}

function valueText(value: unknown): string {
  if (value === undefined) return "(nothing)";
  return value === null ? "NULL" : JSON.stringify(value);
}

function sideLines({ kind, firesteel, spark }: Difference): string[] {
  if (kind === "type") return [`here:  ${firesteel}`, `Spark: ${spark}`];
  if (kind.endsWith("column")) return [];
  const ours = valueText(firesteel);
  const theirs = valueText(spark);
  let shared = 0;
  while (shared < ours.length && ours[shared] === theirs[shared]) shared++;
  const start = shared < LONGEST_VALUE - LEAD ? 0 : shared - LEAD;
  const lines: string[] = [];
  if (kind === "value" || firesteel !== undefined) lines.push(`here:  ${cut(ours, LONGEST_VALUE, start)}`);
  if (kind === "value" || spark !== undefined) lines.push(`Spark: ${cut(theirs, LONGEST_VALUE, start)}`);
  return lines;
}

function keyText(key: NonNullable<Difference["key"]>): string {
  const terms = Object.entries(key).map(([name, value]) => `${quoteName(name)} = ${valueText(value)}`);
  return cut(terms.join(" and "), LONGEST_VALUE);
}

function headingOf({ kind, column, path = column, key, row }: Difference): string {
  const words = [path === undefined ? HEADINGS[kind] : `${HEADINGS[kind]}: ${path}`];
  if (key) words.push(`where ${keyText(key)}`);
  if (row !== undefined) words.push(`at row ${figure(row)}`);
  return words.join(" ");
}

function differenceLines(difference: Difference): string[] {
  const { error, place, trace } = difference;
  const lines = sideLines(difference);
  if (error) lines.push(`error: [${error.code}] ${error.reason}`);
  if (place) lines.push(`from:  ${place}`);
  if (trace) lines.push("trace:", ...trace.split("\n").map((line) => `  ${line}`));
  return [headingOf(difference), ...lines.map((line) => `  ${line}`)];
}

function verdictOf({ agrees, tolerated, differences }: VerifyReport): string {
  const failure =
    differences.length > 0 ? "The rows differ from Spark's." : "The rows are not shown to agree with Spark's.";
  const verdict = agrees ? "The rows agree with Spark's." : failure;
  return `${verdict} ${counted(tolerated, "value")} needed the tolerance.`;
}

/** The verdict comes last, where a terminal leaves it in view. */
export function printReport(report: VerifyReport): string {
  const { rows, columns, differences, notes } = report;
  const table = drawTable([["column", "type", "differences", "tolerated", "note"], ...columns.map(columnLine)]);
  const sections = [...differences.map(differenceLines), [table], rowLines(rows), [...notes, verdictOf(report)]];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
