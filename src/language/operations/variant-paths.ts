/** The steps of a constant path into a variant, each as a call that reads a plain object or an array inline. */

import { js } from "../../../codegen/js/template.js";
import { call } from "../../../codegen/tree/build.js";
import type { Node, StaticArg } from "../../../codegen/tree/nodes.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { VARIANT } from "../../../runtime/types.js";
import { type PathStep, variantAt, variantPart, variantPartOrNull } from "../../../runtime/variant/paths.js";

/** These are the objects and the arrays that `JSON.parse` makes, which JSON takes as they are. */
export const isPlainObject: Inline["code"] = (value) =>
  js`${value}.toJSON === undefined && Object.getPrototypeOf(${value}) === Object.prototype`;
export const isPlainArray: Inline["code"] = (value) => js`Array.isArray(${value}) && ${value}.toJSON === undefined`;

/**
 * The variant, for a use to which its own null is the same as NULL: a further step, or a cast. A step that need not tell
 * the two apart can be inline.
 */
export function withNullsAlike(variant: Node): Node {
  if (variant.kind !== "call" || variant.operation.kernel !== variantPart) return variant;
  const step = (variant.args[1] as StaticArg).data as PathStep;
  if (step in Object.prototype) return variant;
  const inline: Inline = {
    when: typeof step === "number" ? isPlainArray : isPlainObject,
    code: (whole, step) => js`${whole}[${step}] ?? null`,
  };
  return { ...variant, operation: { ...variant.operation, kernel: variantPartOrNull, inline } };
}

/** The part of the variant that the steps lead to, or NULL where there is none. */
export function partAt(variant: Node, steps: readonly PathStep[]): Node {
  return steps.reduce(
    (whole, step) =>
      call({ name: "part", kernel: variantPart, returnsNull: true }, [withNullsAlike(whole)], VARIANT, [step]),
    variant,
  );
}

/** A path longer than this is followed by a kernel, so that a short text cannot make a deep tree. */
const MOST_INLINE_STEPS = 16;

export function atSteps(variant: Node, steps: readonly PathStep[]): Node {
  if (steps.length <= MOST_INLINE_STEPS) return partAt(variant, steps);
  return call({ name: "part", kernel: variantAt, returnsNull: true }, [variant], VARIANT, [steps]);
}
