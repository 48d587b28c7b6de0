// Calls of every function in the catalogue, made from its signatures and its example, and every cast.
import { compile, FiresteelError } from "firesteel";
import { parse, printSql, SECTIONS } from "../../.cache/internals.js";
import { rowsOf } from "../rows.mjs";
import { COLUMNS, everyday } from "./everyday.mjs";

/** @typedef {import("./everyday.mjs").Workload & { rows: object[] }} Call */

export const ROWS = 100;

const TYPES = Object.entries(COLUMNS).map(([name, [ddl]]) => [name, compile(name, { schema: `${name} ${ddl}` }).type]);

/**
 * The expression with its rows, if it compiles and gives a value for each of them.
 * @param {string} expr
 * @returns {Call[]}
 */
function ifItWorks(expr) {
  const workload = everyday(expr);
  const rows = rowsOf(workload, ROWS);
  try {
    const f = compile(expr, { schema: workload.schema });
    return rows.every((row) => f(row) !== null) ? [{ ...workload, rows }] : [];
  } catch (error) {
    if (error instanceof FiresteelError) return [];
    throw error;
  }
}

/**
 * The function's example, with each column that fits in the place of the first argument that can be a column. The others
 * stay constants, as a pattern, a unit or a count mostly is.
 * @param {import("../../src/language/functions/entry.js").Entry} entry
 * @returns {Call[]}
 */
function callsOf({ names, signatures, example }) {
  const syntax = parse(example[0]);
  // The length of a sequence is its argument, which says nothing of the kernel.
  if (syntax.kind !== "call" || !names.includes(syntax.name.toLowerCase()) || syntax.name === "sequence") return [];
  for (const place of syntax.args.keys()) {
    const fitting = TYPES.filter(([, type]) => signatures.some(({ params }) => params[place]?.expected.has(type)));
    const calls = fitting.flatMap(([name]) =>
      ifItWorks(printSql({ ...syntax, args: syntax.args.with(place, parse(name)) })),
    );
    if (calls.length > 0) return calls;
  }
  return [];
}

const CAST_TARGETS = ["STRING", "INT", "BIGINT", "DOUBLE", "DECIMAL(12,3)", "DATE", "TIMESTAMP", "BOOLEAN"];

/** @returns {Call[]} */
export function catalogueWorkloads() {
  const casts = CAST_TARGETS.flatMap((type) => TYPES.flatMap(([name]) => ifItWorks(`CAST(${name} AS ${type})`)));
  return [...Object.values(SECTIONS).flat().flatMap(callsOf), ...casts];
}
