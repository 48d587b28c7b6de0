/** From a resolved tree to a function of a row, on the back end that was asked for. */

import { fail, locatedAt } from "../runtime/errors.js";
import { type Limits, withLimits } from "../runtime/limits.js";
import type { RowFunction } from "../runtime/queries/row-function.js";
import { crossCheck } from "./cross-check.js";
import type { Definition } from "./definition.js";
import { interpret } from "./interpreter/interpret.js";
import { canLink, link } from "./link.js";
import type { Program } from "./lower/program.js";
import { lower } from "./lower/program.js";
import type { Observer } from "./optimise.js";
import { optimise } from "./optimise.js";
import { metered } from "./passes/meter-steps.js";
import type { Node } from "./tree/nodes.js";
import { verify } from "./tree/verify.js";

type Backend = "codegen" | "interpreter" | "cross-check";

export interface Runnable {
  readonly run: RowFunction;
  readonly backend: Backend;
  readonly source: string | undefined;
}

/** Runs a stage of compilation, which obeys the limits as a row does. */
export function compiling<T>(limits: Limits, stage: () => T): T {
  return locatedAt(undefined, () => withLimits(limits, stage));
}

/** The tree that a back end is given: optimised, and counting its steps where they are limited. */
function finalTree({ tree, limits }: Definition, observer?: Observer): Node {
  return metered(
    compiling(limits, () => optimise(tree, observer)),
    limits,
  );
}

/** The final tree, and the program that it is lowered to. */
export function generate(definition: Definition, observer?: Observer): [Node, Program] {
  const tree = finalTree(definition, observer);
  return [tree, compiling(definition.limits, () => lower({ ...definition, tree }))];
}

export function runnable(definition: Definition, wanted: Backend | "auto" = "auto"): Runnable {
  const mayLink = wanted !== "interpreter" && canLink();
  const automatic = mayLink ? "codegen" : "interpreter";
  const backend = wanted === "auto" ? automatic : wanted;
  if (backend !== "interpreter" && !mayLink) {
    fail(
      "UNSUPPORTED",
      `This host forbids new Function, which the ${backend} back end needs. Use "auto" or "interpreter".`,
    );
  }
  let source: string | undefined;
  const generated = (tree: Node): RowFunction => {
    const [, program] = generate({ ...definition, tree }, backend === "cross-check" ? verify : undefined);
    const linked = link(program);
    source = linked.source;
    return linked.run;
  };
  const unoptimised = (tree: Node): RowFunction => interpret({ ...definition, tree: metered(tree, definition.limits) });
  const run = compiling(definition.limits, () => {
    if (backend === "cross-check") return crossCheck(definition.tree, generated, unoptimised);
    return backend === "codegen"
      ? generated(definition.tree)
      : interpret({ ...definition, tree: finalTree(definition) });
  });
  return { run, backend, source };
}
