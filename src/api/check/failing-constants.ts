/** Finds the constants that fail: a cast of a literal, a pattern, a format, a zone, or any arithmetic. */

import { compiling } from "../../../codegen/backends.js";
import { foldNode } from "../../../codegen/passes/fold-constants.js";
import { isNullLiteral, letIn } from "../../../codegen/tree/build.js";
import { substitute } from "../../../codegen/tree/facts.js";
import type { Case, Node } from "../../../codegen/tree/nodes.js";
import { childrenOf, rewrite } from "../../../codegen/tree/walk.js";
import { FiresteelError, type Span } from "../../../runtime/errors.js";
import { tighter, UNTRUSTED_LIMITS } from "../../../runtime/limits.js";
import { constantValue } from "../../language/operations/constants.js";
import type { Settings } from "../../language/settings.js";
import { marksOf, type WrittenPart } from "../written-parts.js";
import type { CheckWarning } from "./warning.js";

/** These errors get no warning: the first is raised on purpose, and the second may come from this search's own limits. */
const NO_FAULTS = ["USER_RAISED_EXCEPTION", "LIMIT_EXCEEDED"];

/** What the author did not write, such as an implicit cast, has the span of the whole call. Its operand is the one to blame. */
function operandSpan(node: Node): Span | undefined {
  const [operand] = childrenOf(node);
  return node.marks || !operand ? undefined : marksOf(operand).at(-1)?.span;
}

/** The resolver puts some arguments behind a test of the earlier ones for NULL, which hides that they are constants. */
function isGuardedConstant(node: Node): node is Case {
  if (node.kind !== "case" || node.marks || node.otherwise.kind !== "literal") return false;
  return node.branches.every(({ value }) => isNullLiteral(value));
}

/**
 * The tree with each constant written where it is used. Folding also drops the branches that no row can reach, as a defined
 * function has for some constant arguments.
 */
function withConstantsInPlace(tree: Node): Node {
  return rewrite(tree, (node) => {
    if (isGuardedConstant(node)) return node.otherwise;
    const constant = node.kind === "let" ? node.bindings.find(({ value }) => value.kind === "literal") : undefined;
    if (node.kind !== "let" || !constant) return foldNode(node);
    const others = letIn(
      node.bindings.filter((binding) => binding !== constant),
      node.body,
      node.lazy,
    );
    return withConstantsInPlace(substitute(others, constant.variable, constant.value));
  });
}

/** The node is evaluated whole if it is constant, so a part that it never reaches is not blamed. */
function failuresIn(node: Node, around: Span, settings: Settings): CheckWarning[] {
  try {
    if (node.kind === "static" || constantValue(node, settings) !== undefined) return [];
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    if (NO_FAULTS.includes(error.code)) return [];
    const isItsOwn = error.span === node.span;
    const blamedOperand = isItsOwn ? operandSpan(node) : undefined;
    const span = blamedOperand ?? error.span ?? around;
    return [{ code: error.code, reason: `This fails on every row that reaches it. ${error.reason}`, span }];
  }
  return childrenOf(node).flatMap((child) => failuresIn(child, around, settings));
}

/** The search has a bound even where the rows have none, since an editor makes it at each key. */
export function failingConstants(roots: readonly WrittenPart[], given: Settings): CheckWarning[] {
  const settings = { ...given, limits: tighter(given.limits, UNTRUSTED_LIMITS) };
  return compiling(settings.limits, () =>
    roots.flatMap(({ node, span }) => failuresIn(withConstantsInPlace(node), span, settings)),
  );
}
