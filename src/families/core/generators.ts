import {
  eachElement,
  eachEntry,
  literal,
  loop,
  makeArray,
  positionVariable,
  reference,
  tabulate,
  variable,
} from "../../../codegen/tree/build.js";
import type { Loop, Node, Sink } from "../../../codegen/tree/nodes.js";
import { checkSize } from "../../../runtime/limits.js";
import { type ArrayType, INT, sameType, VOID } from "../../../runtime/types.js";
import { type Context, constant, define, type Entry, rest } from "../../language/functions/entry.js";
import { generators, inline, numbered, outer, row } from "../../language/functions/generating.js";
import { unify } from "../../language/operations/casts.js";
import { listTypes, mismatch } from "../../language/typing/mismatch.js";
import { ANY, ARRAY, exactly, MAP, oneOf, type TypeSet } from "../../language/typing/type-sets.js";

const COLLECTION = oneOf(ARRAY, MAP);
const STRUCTS: TypeSet = {
  name: "an ARRAY of STRUCTs",
  has: (type) => type.kind === "array" && type.elementType.kind === "struct",
  castFor: () => undefined,
};

function explode(collection: Node, withPosition: boolean): Loop {
  const position = positionVariable("pos");
  const sink = (names: string[], columns: Node[]): Sink =>
    withPosition ? row(["pos", ...names], [reference(position), ...columns]) : row(names, columns);
  const rows =
    collection.type.kind === "array"
      ? eachElement(collection, (item) => [sink(["col"], [item])])
      : eachEntry(collection, (key, value) => [sink(["key", "value"], [key, value])]);
  return withPosition ? { ...rows, clauses: [{ kind: "position", variable: position }] } : rows;
}

function stackedColumn(values: readonly Node[], context: Context): Node {
  const typed = values.filter(({ type }) => type.kind !== "void");
  const hasOneType = typed.every(({ type }) => sameType(type, typed[0].type, () => true));
  if (!hasOneType) mismatch("STACK_COLUMN_DIFF_TYPES", `One column of stack cannot hold ${listTypes(typed)}.`);
  return makeArray(...unify(values, "The values in a column of stack", context));
}

function stack([count, ...values]: readonly Node[], context: Context): Loop {
  const height = count.kind === "literal" ? count.value : null;
  if (typeof height !== "number" || height < 1) mismatch("VALUE_OUT_OF_RANGE", "stack makes at least one row.");
  checkSize(height);
  const width = Math.ceil(values.length / height);
  const columns = Array.from({ length: width }, (): Node[] => []);
  for (const [i, value] of values.entries()) columns[i % width].push(value);
  // Lanes are padded with NULL to the longest, so one of full height gives the rows that the values do not reach.
  const padding = tabulate(count, () => literal(null, VOID));
  const lanes = [...columns.map((column) => stackedColumn(column, context)), padding].map((array) => ({
    over: array,
    element: variable("cell", { type: (array.type as ArrayType).elementType, nullable: true }),
  }));
  const cells = lanes.slice(0, width).map((lane) => reference(lane.element));
  return loop({ kind: "elements", lanes }, [], numbered("col", cells));
}

export const GENERATORS: readonly Entry[] = generators([
  define("explode", {
    doc: "A row for each element of an array, in `col`, or for each entry of a map, in `key` and `value`.",
    example: ["explode(array(10, 20))", "{10}, {20}"],
    params: { collection: COLLECTION },
    resolve: ([collection]) => explode(collection, false),
  }),
  define("explode_outer", {
    doc: "As explode, but an empty or NULL collection gives one row of NULLs.",
    example: ["explode_outer(CAST(NULL AS ARRAY<INT>))", "{null}"],
    params: { collection: COLLECTION },
    resolve: ([collection]) => outer(explode(collection, false)),
  }),
  define("posexplode", {
    doc: "As explode, after a column `pos` of 0-based positions.",
    example: ["posexplode(array(10, 20))", "{0, 10}, {1, 20}"],
    params: { collection: COLLECTION },
    resolve: ([collection]) => explode(collection, true),
  }),
  define("posexplode_outer", {
    doc: "As posexplode, but an empty or NULL collection gives one row of NULLs.",
    example: ["posexplode_outer(array())", "{null, null}"],
    params: { collection: COLLECTION },
    resolve: ([collection]) => outer(explode(collection, true)),
  }),
  define("inline", {
    doc: "A row for each struct of the array, with a column for each field.",
    example: ["inline(array(struct(1, 'a'), struct(2, 'b')))", "{1, a}, {2, b}"],
    params: { input: STRUCTS },
    resolve: ([structs]) => inline(structs),
  }),
  define("inline_outer", {
    doc: "As inline, but an empty or NULL array gives one row of NULLs.",
    example: ["inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT, b: INT>>))", "{null, null}"],
    params: { input: STRUCTS },
    resolve: ([structs]) => outer(structs),
  }),
  define("stack", {
    doc: "The values dealt into so many rows, in columns `col0`, `col1` and so on, with NULL where they run out.",
    example: ["stack(2, 1, 'a', 2)", "{1, a}, {2, null}"],
    params: { count: constant(exactly(INT)), values: rest(ANY) },
    resolve: stack,
  }),
]);
