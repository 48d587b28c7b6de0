/** The text of Spark's `show` and `printSchema`. */

import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { DEFAULT_LIMITS, withLimits } from "../../runtime/limits.js";
import { realise } from "../../runtime/prepared.js";
import { displayNullable } from "../../runtime/text/display.js";
import { type DataType, partsOf, type StructType } from "../../runtime/types.js";
import { fieldKeys, partsIn, type Value } from "../../runtime/values.js";

export interface TableOptions {
  readonly timeZone: string;
  /** The most characters in a cell, which is then aligned to the right. With 0, cells are whole and to the left. */
  readonly truncate: number;
  /** Whether there are more rows than these. */
  readonly hasMore?: boolean;
}

/** The texts of a table, line by line. The first line is the header. */
export type TableCells = readonly (readonly string[])[];

const ANY_SIZE = { ...DEFAULT_LIMITS, maxElements: Infinity };
const NARROWEST = 3;
const FULL_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

/** A control character would break the table, or command the terminal. */
function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    control < " " ? JSON.stringify(control).slice(1, -1) : `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}

function cut(text: string, longest: number): string {
  if (longest === 0 || text.length <= longest) return text;
  const dots = longest > NARROWEST ? "..." : "";
  return text.slice(0, longest - dots.length).replace(/\p{Cs}$/u, "") + dots;
}

/** How many columns of a terminal the text takes. */
export function widthOf(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

/** The rows hold values as kernels give them. */
export function tableCells(schema: StructType, rows: readonly Value[], timeZone: string, longest = 0): TableCells {
  const header = schema.fields.map(({ name }) => escaped(name));
  const style = { purpose: "table", timeZone, ansi: true } as const;
  const displays = schema.fields.map(({ type }) => realise(descriptorOf(type).display(style)));
  const cell = (value: Value, i: number): string => {
    const text = displayNullable(displays[i], value, "table");
    return cut(escaped(text), longest);
  };
  const body = withLimits(ANY_SIZE, () => rows.map((row) => partsIn(row, fieldKeys(schema)).map(cell)));
  return [header, ...body];
}

export function columnWidths(cells: TableCells): number[] {
  const [header] = cells;
  return header.map((_, i) => cells.reduce((width, line) => Math.max(width, widthOf(line[i])), NARROWEST));
}

/** The text has no newline at its end. */
export function drawTable(cells: TableCells, alignsRight = false): string {
  const widths = columnWidths(cells);
  const [header, ...body] = cells.map((line) => {
    const padded = line.map((cell, i) => {
      const space = " ".repeat(widths[i] - widthOf(cell));
      return alignsRight ? space + cell : cell + space;
    });
    return `|${padded.join("|")}|`;
  });
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
  return [rule, header, rule, ...body, rule].join("\n");
}

export function formatTable(schema: StructType, rows: readonly Value[], options: TableOptions): string {
  const { timeZone, truncate, hasMore } = options;
  const table = drawTable(tableCells(schema, rows, timeZone, truncate), truncate > 0);
  const noun = rows.length === 1 ? "row" : "rows";
  return hasMore ? `${table}\nonly showing top ${rows.length} ${noun}` : table;
}

/** What `printSchema` calls a part of the type, and its flag for NULL if it has one. */
function labelOf(whole: DataType, index: number): [name: string, flag?: string] {
  if (whole.kind === "struct") return [escaped(whole.fields[index].name), "nullable"];
  if (whole.kind === "array") return ["element", "containsNull"];
  return index === 0 ? ["key"] : ["value", "valueContainsNull"];
}

function branches(whole: DataType, indent: string): string[] {
  return partsOf(whole).flatMap(({ type, nullable }, i) => {
    const [name, flag] = labelOf(whole, i);
    const nullability = flag ? ` (${flag} = ${nullable})` : "";
    return [`${indent}-- ${name}: ${descriptorOf(type).name}${nullability}`, ...branches(type, `${indent}    |`)];
  });
}

export function formatSchema(schema: StructType): string {
  return ["root", ...branches(schema, " |")].join("\n");
}
