/** The functions that make rows. Each resolves to a loop, whose sink the rest of the plan then replaces. */

import {
  call,
  eachElement,
  eachEntry,
  element,
  field,
  ifElse,
  literal,
  loop,
  makeArray,
  makeStruct,
  positionVariable,
  reference,
  size,
  using,
  variable,
} from "../../../codegen/tree/build.js";
import type { Loop, MakeStruct, Node, Sink } from "../../../codegen/tree/nodes.js";
import { jsonTuple } from "../../../runtime/json/extract.js";
import { checkSize } from "../../../runtime/limits.js";
import {
  type ArrayType,
  arrayType,
  INT,
  isText,
  STRING,
  type StructType,
  sameType,
  structType,
  VARIANT,
  VOID,
} from "../../../runtime/types.js";
import { variantRows } from "../../../runtime/variant/explode.js";
import { type Context, constant, define, type Entry, rest } from "../../language/functions/entry.js";
import { cast, unify } from "../../language/operations/casts.js";
import { compareAlike } from "../../language/operations/comparisons.js";
import { listTypes, mismatch } from "../../language/typing/mismatch.js";
import { ANY, ARRAY, exactly, MAP, oneOf, type TypeSet } from "../../language/typing/type-sets.js";
import { A_VARIANT } from "../variants.js";

/** A loop that collects a struct of the generated columns for each row. */
export type Rows = Loop & { readonly sink: { readonly kind: "array"; readonly element: MakeStruct } };

const COLLECTION = oneOf(ARRAY, MAP);
const STRUCTS: TypeSet = {
  name: "an ARRAY of STRUCTs",
  has: (type) => type.kind === "array" && type.elementType.kind === "struct",
  castFor: () => undefined,
};

export function row(names: readonly string[], columns: readonly Node[]): Sink {
  return { kind: "array", element: makeStruct(names, columns) };
}

function numbered(prefix: string, columns: readonly Node[]): Sink {
  return row(
    columns.map((_, i) => prefix + i),
    columns,
  );
}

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

export function inline(structs: Node): Loop {
  const names = ((structs.type as ArrayType).elementType as StructType).fields.map(({ name }) => name);
  return eachElement(structs, (struct) => [
    row(
      names,
      names.map((_, i) => field(struct, i)),
    ),
  ]);
}

/** A row for each struct, or one row of NULLs if there is none. */
export function outer(structs: Node): Loop {
  const { elementType } = structs.type as ArrayType;
  const blank = makeArray([literal(null, elementType)], elementType);
  return inline(using("rows", structs, (all) => ifElse(compareAlike(">", size(all), literal(0, INT)), all, blank)));
}

function partsOfVariant(variant: Node): Node {
  const part = structType([
    { name: "pos", type: INT, nullable: false },
    { name: "key", type: STRING, nullable: true },
    { name: "value", type: VARIANT, nullable: false },
  ]);
  return call({ name: "variant_explode", kernel: variantRows }, [variant], arrayType(part, false));
}

function stackedColumn(values: readonly Node[], context: Context): Node {
  const typed = values.filter(({ type }) => type.kind !== "void");
  if (!typed.every(({ type }) => sameType(type, typed[0].type, () => true)))
    mismatch("STACK_COLUMN_DIFF_TYPES", `One column of stack cannot hold ${listTypes(typed)}.`);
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
  const padding = loop({ kind: "times", count }, [], { kind: "array", element: literal(null, VOID) });
  const lanes = [...columns.map((column) => stackedColumn(column, context)), padding].map((array) => ({
    array,
    element: variable("cell", { type: (array.type as ArrayType).elementType, nullable: true }),
  }));
  const cells = lanes.slice(0, width).map((lane) => reference(lane.element));
  return loop({ kind: "elements", lanes }, [], numbered("col", cells));
}

function jsonFields(args: readonly Node[], context: Context): Loop {
  if (!args.every(({ type }) => isText(type))) mismatch("NON_STRING_TYPE", "json_tuple takes only strings.");
  const [text, ...names] = args;
  const keys = names.map((name) => cast(name, STRING, context));
  const operation = { name: context.name, kernel: jsonTuple, acceptsNull: true };
  const tuple = call(operation, [text, makeArray(keys, STRING)], arrayType(text.type));
  return eachElement(makeArray([tuple], tuple.type), (values) => [
    numbered(
      "c",
      names.map((_, i) => element(values, literal(i, INT))),
    ),
  ]);
}

/** An example's result is its rows, each as a struct. */
export const GENERATORS: readonly Entry[] = [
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
  define("variant_explode", {
    doc: "A row of `pos`, `key` and `value` for each element of a variant's array, or each member of its object.",
    example: [`variant_explode(parse_json('{"b": [2], "a": 1}'))`, "{0, a, 1}, {1, b, [2]}"],
    params: { input: A_VARIANT },
    resolve: ([variant]) => inline(partsOfVariant(variant)),
  }),
  define("variant_explode_outer", {
    doc: "As variant_explode, but a variant that has no parts gives one row of NULLs.",
    example: ["variant_explode_outer(parse_json('1'))", "{null, null, null}"],
    params: { input: A_VARIANT },
    resolve: ([variant]) => outer(partsOfVariant(variant)),
  }),
  define("stack", {
    doc: "The values dealt into so many rows, in columns `col0`, `col1` and so on, with NULL where they run out.",
    example: ["stack(2, 1, 'a', 2)", "{1, a}, {2, null}"],
    params: { count: constant(exactly(INT)), values: rest(ANY) },
    resolve: stack,
  }),
  define("json_tuple", {
    doc: "One row of the named fields of a JSON object, as strings, in columns `c0`, `c1` and so on.",
    example: [`json_tuple('{"a": 1, "b": [2]}', 'b', 'c')`, "{[2], null}"],
    pyspark: { literals: ["names"] },
    params: { json: ANY, names: rest(ANY) },
    resolve: jsonFields,
  }),
].map((entry) => ({ ...entry, generates: true }));
