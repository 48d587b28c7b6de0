// One call of each signature in the catalogue, made from the signature and the function's example.
import { compile, FiresteelError } from "firesteel";
import { FAMILIES } from "../../dist/src/catalogue/catalogue.js";
import { parse } from "../../dist/src/syntax/parser.js";
import { printSql } from "../../dist/src/syntax/print.js";
import { rowsOf } from "../rows.mjs";
import { COLUMNS, everyday } from "./everyday.mjs";

const TYPES = Object.entries(COLUMNS).map(([name, [ddl]]) => [name, compile(name, { schema: `${name} ${ddl}` }).type]);

/**
 * Whether the workload compiles, and gives a value for its first rows.
 * @param {import("./everyday.mjs").Workload} workload
 */
function works(workload) {
  try {
    const f = compile(workload.expr, { schema: workload.schema || undefined });
    return rowsOf(workload, 5).every((row) => f(row) !== null);
  } catch (error) {
    if (error instanceof FiresteelError) return false;
    throw error;
  }
}

/**
 * The function's example, once with each column that its first parameter takes as that argument. Later arguments stay
 * constants, as a pattern, a unit or a count mostly is.
 * @param {import("../../dist/src/catalogue/entry.js").Entry} entry
 * @returns {string[]}
 */
function callsOf({ names, signatures, example }) {
  const syntax = parse(example[0]);
  if (syntax.kind !== "call" || !names.includes(syntax.name.toLowerCase())) return [];
  return syntax.args.flatMap((_, place) =>
    TYPES.filter(([, type]) => signatures.some(({ params }) => params[place]?.expected.has(type))).map(([name]) =>
      printSql({ ...syntax, args: syntax.args.with(place, parse(name)) }),
    ),
  );
}

const casts = ["STRING", "INT", "BIGINT", "DOUBLE", "DECIMAL(12,3)", "DATE", "TIMESTAMP", "BOOLEAN"].flatMap((type) =>
  TYPES.map(([name]) => `CAST(${name} AS ${type})`),
);

export default [...Object.values(FAMILIES).flat().flatMap(callsOf), ...casts].map(everyday).filter(works);
