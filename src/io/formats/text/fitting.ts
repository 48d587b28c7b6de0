/** A table that is made to fit a terminal. Its widest columns are cut, and any that still have no room are left out. */

import { columnWidths, drawTable, type TableCells, widthOf } from "../../../api/text-table.js";

/** A column that is narrower than this would show too little of its values. */
const NARROWEST_CUT = 12;
const DOTS = "...";

function cutToWidth(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = "";
  for (const character of text) {
    if (widthOf(kept + character + DOTS) > width) break;
    kept += character;
  }
  return kept + DOTS;
}

/** The width of a line, with its bars, if no column is wider than `widest`. */
function lineWidth(widths: readonly number[], widest: number): number {
  return widths.reduce((sum, width) => sum + Math.min(width, widest) + 1, 1);
}

function noteOn(leftOut: number): string {
  if (leftOut === 0) return "Cut to fit. Pipe the output to see it whole.";
  const columns = leftOut === 1 ? "1 column" : `${leftOut} columns`;
  return `Cut to fit, without ${columns}. Pipe the output to see it whole.`;
}

export function fittedTable(cells: TableCells, room: number): string {
  const widths = columnWidths(cells);
  if (lineWidth(widths, Infinity) <= room) return drawTable(cells);
  while (widths.length > 1 && lineWidth(widths, NARROWEST_CUT) > room) widths.pop();
  let widest = room;
  while (widest > DOTS.length && lineWidth(widths, widest) > room) widest--;
  const fitted = cells.map((line) => line.slice(0, widths.length).map((cell) => cutToWidth(cell, widest)));
  const [header] = cells;
  const note = noteOn(header.length - widths.length);
  return `${drawTable(fitted)}\n${cutToWidth(note, room)}`;
}
