/** From a comparison that has been run to its report. */

import { formatType, quoteName } from "../../../runtime/types.js";
import type { RowComparison } from "./comparison.js";
import { type ExampleContext, examplesOf } from "./examples.js";
import type { Difference, VerifiedColumn, VerifiedRows, VerifyReport } from "./report.js";
import type { Finding } from "./tally.js";
import type { Variation } from "./variation.js";

export interface ReportContext extends Omit<ExampleContext, "key"> {
  /** If the caller has pinned the clock, what reads it does not vary. */
  readonly variation: Variation;
  readonly isRemote: boolean;
}

const MOST_EXAMPLES = 20;

function ourColumns({ tally, pairs, unseen }: RowComparison, { analysis, variation }: ReportContext): VerifiedColumn[] {
  const tallies = new Map(tally.columns.map((column) => [column.ours, column]));
  return analysis.schema.fields.map(({ name, type }, at) => {
    const { differences = 0, tolerated = 0 } = tallies.get(at) ?? {};
    const column = { name, type: formatType(type), differences, tolerated, varies: variation.columns[at] };
    // JSON shows that it lacks a column only by never having a value for it.
    const isAbsent = unseen.has(at) && differences > 0;
    return isAbsent ? { ...column, differences: 0, fault: "extra column" } : { ...column, fault: pairs.faults[at] };
  });
}

function missingColumns({ pairs, otherFields }: RowComparison): VerifiedColumn[] {
  const listed = pairs.missing.map(({ name, type }) => ({ name, type: type && formatType(type) }));
  const met = Array.from(otherFields, (name) => ({ name }));
  return [...listed, ...met].map((column) => ({ ...column, differences: 0, tolerated: 0, fault: "missing column" }));
}

function columnDifferences(columns: readonly VerifiedColumn[], { pairs }: RowComparison): Difference[] {
  return columns.flatMap(({ name: column, type, fault }, at): Difference[] => {
    if (fault === "type") return [{ kind: fault, column, firesteel: type, spark: pairs.otherTypes[at] }];
    if (fault === "extra column") return [{ kind: fault, column, firesteel: type }];
    return fault ? [{ kind: fault, column, spark: type }] : [];
  });
}

/** The examples are shared evenly among the kinds of row and the columns. A column that varies comes last, with just one. */
function chosenFindings({ tally }: RowComparison, columns: readonly VerifiedColumn[]): Finding[] {
  const compared = tally.columns.filter(({ ours }) => !columns[ours].fault);
  const steady = compared.filter(({ ours }) => !columns[ours].varies).map(({ findings }) => findings);
  const varying = compared.filter(({ ours }) => columns[ours].varies).map(({ findings }) => findings.slice(0, 1));
  const groups = [...tally.rowFindings.values(), ...steady, ...varying].filter(({ length }) => length > 0);
  const perGroup = Math.max(1, Math.floor(MOST_EXAMPLES / groups.length));
  return groups.flatMap((findings) => findings.slice(0, perGroup)).slice(0, MOST_EXAMPLES);
}

function notesOnVariation(columns: readonly VerifiedColumn[], { variation, isRemote }: ReportContext): string[] {
  const clock = isRemote
    ? "the clock, which was pinned to one instant on both sides."
    : "the clock. Pass --now with the instant at which Spark's query began.";
  const notes = columns.flatMap(({ name, varies }) => {
    if (varies === "clock") return [`${quoteName(name)} reads ${clock}`];
    return varies ? [`${quoteName(name)} comes from a random function, so its differences do not count.`] : [];
  });
  if (variation.rows === "clock") notes.push(`Which rows there are depends on ${clock}`);
  if (variation.rows === "random") notes.push("Which rows there are, or their order, depends on a random function.");
  return notes;
}

function notesOnPairing({ tally, key, isCutShort }: RowComparison, columns: readonly VerifiedColumn[]): string[] {
  const { missing, extra, repeated, compared } = tally.rows;
  const notes: string[] = [];
  const manyDiffer = columns.some(
    ({ differences, varies }) => !varies && differences > 1 && 2 * differences > compared,
  );
  const mayBeOutOfOrder = key.ours.length === 0 && (missing + extra > 0 || manyDiffer);
  if (mayBeOutOfOrder) notes.push("Rows were paired in order. If Spark's are in another, pair them with --key.");
  if (repeated > 0) notes.push("If the key does not identify a row, add a column to it with another --key.");
  if (isCutShort) notes.push("The limit was reached, so any further rows of Spark's were not looked for.");
  return notes;
}

function differInRows({ missing, extra, repeated, failed, unreadable }: VerifiedRows): boolean {
  return missing + extra + repeated + failed + unreadable > 0;
}

export async function reportOf(comparison: RowComparison, context: ReportContext): Promise<VerifyReport> {
  const { rows } = comparison.tally;
  const columns = [...ourColumns(comparison, context), ...missingColumns(comparison)];
  const counting = columns.filter(({ fault, varies }) => !fault && varies !== "random");
  const isEmpty = rows.compared === 0 || counting.length === 0;
  const differInColumns = columns.some(({ fault }) => fault) || counting.some(({ differences }) => differences > 0);
  const examples = await examplesOf(chosenFindings(comparison, columns), { ...context, key: comparison.key });
  const notes = [...notesOnVariation(columns, context), ...notesOnPairing(comparison, columns)];
  const report: VerifyReport = {
    agrees: !isEmpty && !differInColumns && !differInRows(rows),
    rows,
    columns,
    tolerated: columns.reduce((sum, { tolerated }) => sum + tolerated, 0),
    differences: [...columnDifferences(columns, comparison), ...examples],
    notes: isEmpty ? ["Nothing was compared, which proves nothing.", ...notes] : notes,
  };
  // This leaves out the properties that are undefined, so the report is the same as a value and as JSON.
  return JSON.parse(JSON.stringify(report));
}
