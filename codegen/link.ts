/** Printing and linking. This is the one file that calls `Function`. */
import { generate } from "astring";
import type { Node as JsNode } from "estree";
import type { RowFunction } from "../runtime/queries/row-function.js";
import type { Program } from "./lower/program.js";

export function print(body: readonly JsNode[]): string {
  return generate({ type: "Program", body } as JsNode);
}

let isForbidden = false;

/**
 * Whether the host lets us make a function from text. A Content Security Policy may not. Only a refusal is remembered,
 * since workerd allows it while a worker starts, and not afterwards.
 */
export function canLink(): boolean {
  try {
    return !isForbidden && new Function("return true")();
  } catch {
    isForbidden = true;
    return false;
  }
}

/** The body of a function that is given the kernels, and returns the function of a row. */
export function sourceOf({ unit, entry }: Program): string {
  return print([...unit.declarations, { type: "ReturnStatement", argument: entry }]);
}

const STRICT = '"use strict";\n';

export function link(program: Program): { run: RowFunction; source: string } {
  const { unit } = program;
  const body = STRICT + sourceOf(program);
  const names = [unit.columnsName, unit.spansName, ...unit.kernels.values()].map((id) => id.name);
  const create = new Function(names.join(), body);
  const run: RowFunction = create([...unit.columns], [...unit.spans.keys()], ...unit.kernels.keys());
  // The printer's text is a rope of pieces, at ten times the size. A slice of what V8 has read is one flat string.
  return { run, source: body.slice(STRICT.length) };
}
