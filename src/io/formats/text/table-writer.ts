import type { StructValue } from "../../../../runtime/values.js";
import { drawTable, tableCells } from "../../../api/text-table.js";
import type { Writer } from "../format.js";
import { fittedTable } from "./fitting.js";

/** A column is as wide as its widest cell, so a long table starts afresh after so many rows. */
const PAGE_ROWS = 1000;

export const tableWriter: Writer<readonly StructValue[]> = {
  encoder: () => (rows) => rows.toArray() as StructValue[],
  async *assemble(chunks, type, { timeZone, terminalWidth }) {
    const page = (rows: readonly StructValue[]): string => {
      const cells = tableCells(type, rows, timeZone);
      const table = terminalWidth ? fittedTable(cells, terminalWidth) : drawTable(cells);
      return `${table}\n`;
    };
    let rows: StructValue[] = [];
    for await (const chunk of chunks) {
      rows = rows.concat(chunk);
      while (rows.length > PAGE_ROWS) yield page(rows.splice(0, PAGE_ROWS));
    }
    yield page(rows);
  },
};
