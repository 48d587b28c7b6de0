import { geomean } from "./timing.mjs";

/** @typedef {Record<string, Record<string, number>>} Table Figures by the names of their rows and columns. */

/**
 * @param {string} title
 * @param {Table} table
 */
export function show(title, table, digits = 0) {
  const round = (row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value.toFixed(digits))]));
  console.log(`\n${title}`);
  console.table(Object.fromEntries(Object.entries(table).map(([name, row]) => [name, round(row)])));
}

/**
 * Shows the geometric mean and the extremes of each ratio, over the rows that have it.
 * @param {Table} table
 * @param {Record<string, (row: Record<string, number>) => number>} ratios
 */
export function showRatios(table, ratios) {
  const summaries = Object.entries(ratios).map(([name, ratioOf]) => {
    const values = Object.values(table)
      .map(ratioOf)
      .filter((value) => value > 0);
    return [name, { "geometric mean": geomean(values), least: Math.min(...values), most: Math.max(...values) }];
  });
  show("Ratios", Object.fromEntries(summaries), 2);
}
