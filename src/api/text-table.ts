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

function widthOf(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

/** The rows hold values as kernels give them. The text has no newline at its end. */
export function formatTable(schema: StructType, rows: readonly Value[], options: TableOptions): string {
  const { timeZone, truncate, hasMore } = options;
  const header = schema.fields.map(({ name }) => escaped(name));
  const displays = schema.fields.map(({ type }) =>
    realise(descriptorOf(type).display({ purpose: "table", timeZone, ansi: true })),
  );
  const cell = (value: Value, i: number): string =>
    cut(escaped(displayNullable(displays[i], value, "table")), truncate);
  const body = withLimits(ANY_SIZE, () => rows.map((row) => partsIn(row, fieldKeys(schema)).map(cell)));
  const widths = header.map((name, i) =>
    body.reduce((width, cells) => Math.max(width, widthOf(cells[i])), Math.max(NARROWEST, widthOf(name))),
  );
  const line = (cells: readonly string[]): string => {
    const padded = cells.map((cell, i) => {
      const space = " ".repeat(widths[i] - widthOf(cell));
      return truncate > 0 ? space + cell : cell + space;
    });
    return `|${padded.join("|")}|`;
  };
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
  const footer = hasMore ? [`only showing top ${rows.length} row${rows.length === 1 ? "" : "s"}`] : [];
  return [rule, line(header), rule, ...body.map(line), rule, ...footer].join("\n");
}

function branches(whole: DataType, indent: string): string[] {
  return partsOf(whole).flatMap(({ type, nullable }, i) => {
    const [name, flag] =
      whole.kind === "struct"
        ? [escaped(whole.fields[i].name), "nullable"]
        : whole.kind === "array"
          ? ["element", "containsNull"]
          : [["key"], ["value", "valueContainsNull"]][i];
    return [
      `${indent}-- ${name}: ${descriptorOf(type).name}${flag ? ` (${flag} = ${nullable})` : ""}`,
      ...branches(type, `${indent}    |`),
    ];
  });
}

export function formatSchema(schema: StructType): string {
  return ["root", ...branches(schema, " |")].join("\n");
}
