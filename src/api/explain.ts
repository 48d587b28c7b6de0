import { sourceOf } from "../../codegen/link.js";
import { lower } from "../../codegen/lower/program.js";
import type { Plan } from "../../codegen/plan.js";
import { formatTree } from "../../codegen/tree/format.js";
import { compiling, optimised } from "./backends.js";

/** The stages of compilation, as text. */
export interface Explanation {
  readonly resolved: string;
  readonly optimised: string;
  readonly source: string;
}

export function explain(plan: Plan): Explanation {
  return compiling(plan.limits, () => {
    const tuned = optimised(plan);
    return { resolved: formatTree(plan.tree), optimised: formatTree(tuned.tree), source: sourceOf(lower(tuned)) };
  });
}

export function formatExplanation({ resolved, optimised, source }: Explanation): string {
  return `== Resolved ==\n${resolved}\n\n== Optimised ==\n${optimised}\n\n== Generated ==\n${source}`;
}
