/** What the functions that make rows have in common. Each resolves to a loop, whose sink the rest of the plan replaces. */

import {
  eachElement,
  field,
  ifElse,
  literal,
  makeArray,
  makeStruct,
  size,
  using,
} from "../../../codegen/tree/build.js";
import type { Loop, MakeStruct, Node, Sink } from "../../../codegen/tree/nodes.js";
import { type ArrayType, INT, type StructType } from "../../../runtime/types.js";
import { compareAlike } from "../operations/comparisons.js";
import type { Entry } from "./entry.js";

/** A loop that collects a struct of the generated columns for each row. */
export type GeneratorLoop = Loop & { readonly sink: { readonly kind: "array"; readonly element: MakeStruct } };

export function row(names: readonly string[], columns: readonly Node[]): Sink {
  return { kind: "array", element: makeStruct(names, columns) };
}

export function numbered(prefix: string, columns: readonly Node[]): Sink {
  return row(
    columns.map((_, i) => prefix + i),
    columns,
  );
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
  const rows = using("rows", structs, (all) => {
    const hasAny = compareAlike(">", size(all), literal(0, INT));
    return ifElse(hasAny, all, blank);
  });
  return inline(rows);
}

/** Marks the functions as generators. The result of such a function's example is its rows, each as a struct. */
export function generators(entries: readonly Entry[]): Entry[] {
  return entries.map((entry) => ({ ...entry, generates: true }));
}
