/** Printing and linking. This is the one file that calls `Function`. */
import { generate } from "astring";
import type { Node as JsNode } from "estree";
import type { Program } from "./lower/program.js";
import type { RowFunction } from "./plan.js";

export function print(body: readonly JsNode[]): string {
  return generate({ type: "Program", body } as JsNode);
}

let allowed: boolean | undefined;

/** Whether the host lets us make a function from text. A Content Security Policy may not. */
export function canLink(): boolean {
  try {
    allowed ??= new Function("return true")();
  } catch {
    allowed = false;
  }
  return allowed === true;
}

export function link({ unit, entry }: Program): { run: RowFunction; source: string } {
  const source = print([...unit.declarations, { type: "ReturnStatement", argument: entry }]);
  const names = [unit.originName, ...unit.kernels.values()].map((id) => id.name);
  const run: RowFunction = new Function(names.join(), `"use strict";\n${source}`)(unit.origin, ...unit.kernels.keys());
  return { run, source };
}
