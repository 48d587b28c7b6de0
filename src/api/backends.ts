/** From a resolved tree to a function of a row, on the back end that was asked for. */
import { canLink, link } from "../../codegen/link.js";
import { lower } from "../../codegen/lower/program.js";
import { optimise } from "../../codegen/optimise.js";
import { metered } from "../../codegen/passes/meter-steps.js";
import type { Plan, RowFunction } from "../../codegen/plan.js";
import { fail, withSpan } from "../../runtime/errors.js";
import { type Limits, withLimits } from "../../runtime/limits.js";
import { interpret } from "../interpreter.js";
import { crossCheck } from "./cross-check.js";
import type { CompileOptions } from "./options.js";

export interface Runnable {
  readonly run: RowFunction;
  readonly backend: "codegen" | "interpreter" | "cross-check";
  readonly source: string | undefined;
}

/** Runs a stage of compilation, which obeys the limits as a row does. */
export function compiling<T>(limits: Limits, stage: () => T): T {
  try {
    return withLimits(limits, stage);
  } catch (error) {
    throw withSpan(error, undefined);
  }
}

/** The plan as it is lowered. */
export function optimised(plan: Plan): Plan {
  return metered({ ...plan, tree: compiling(plan.limits, () => optimise(plan.tree)) });
}

export function runnable(plan: Plan, wanted: CompileOptions["backend"] = "auto"): Runnable {
  const backend = wanted !== "auto" ? wanted : canLink() ? "codegen" : "interpreter";
  if (backend !== "interpreter" && !canLink()) {
    fail(
      "UNSUPPORTED",
      `This host forbids new Function, which the ${backend} back end needs. Use "auto" or "interpreter".`,
    );
  }
  let source: string | undefined;
  const generated = (tree: Plan["tree"]): RowFunction => {
    const linked = link(lower(optimised({ ...plan, tree })));
    source = linked.source;
    return linked.run;
  };
  const interpreted = (tree: Plan["tree"]): RowFunction => interpret(metered({ ...plan, tree }));
  const run = compiling(plan.limits, () =>
    backend === "cross-check"
      ? crossCheck(plan.tree, generated, interpreted)
      : (backend === "codegen" ? generated : interpreted)(plan.tree),
  );
  return { run, backend, source };
}
