import { compiling, generate } from "../../codegen/backends.js";
import type { Definition } from "../../codegen/definition.js";
import { sourceOf } from "../../codegen/link.js";
import { formatTree } from "../../codegen/tree/format.js";
import { formatPlan } from "../language/plan/format-plan.js";
import type { Plan } from "../language/plan/plan.js";
import type { Analysis } from "./analyse.js";
import { definitionForCaller } from "./analyse.js";
import type { CompileOptions } from "./options/options.js";

/** The stages of compilation, as text. */
export type Explanation = Readonly<Record<"plan" | "resolved" | "optimised" | "source", string>>;

export function explain(plan: Plan, definition: Definition): Explanation {
  return compiling(definition.limits, () => {
    const [optimised, program] = generate(definition);
    return {
      plan: formatPlan(
        plan,
        Array.from(program.unit.columns, ({ name }) => name),
      ),
      resolved: formatTree(definition.tree),
      optimised: formatTree(optimised),
      source: sourceOf(program),
    };
  });
}

/** The stages of the function that a caller would get, each under its heading. */
export function explainAll(analysis: Analysis, options: CompileOptions): string {
  const { plan, resolved, optimised, source } = explain(analysis.plan, definitionForCaller(analysis, options));
  return `== Plan ==\n${plan}\n\n== Resolved ==\n${resolved}\n\n== Optimised ==\n${optimised}\n\n== Generated ==\n${source}`;
}
