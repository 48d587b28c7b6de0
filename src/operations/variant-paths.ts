/** The steps of a constant path into a variant, each as a call that reads a plain object or an array inline. */

import { js } from "../../codegen/js/template.js";
import { call } from "../../codegen/tree/build.js";
import type { Node, StaticArg } from "../../codegen/tree/nodes.js";
import type { Inline } from "../../codegen/tree/operation.js";
import { VARIANT } from "../../runtime/types.js";
import { type PathStep, variantPart, variantPartOrNull } from "../../runtime/variant/paths.js";

const MEMBER: Inline = {
  when: (object) => js`${object}.toJSON === undefined && Object.getPrototypeOf(${object}) === Object.prototype`,
  code: (object, name) => js`${object}[${name}] ?? null`,
};

const ELEMENT: Inline = {
  when: (array) => js`Array.isArray(${array}) && ${array}.toJSON === undefined`,
  code: (array, index) => js`${array}[${index}] ?? null`,
};

/**
 * The variant, for a use to which its own null is the same as NULL: a further step, or a cast. A step that need not tell
 * the two apart can be inline.
 */
export function withNullsAlike(variant: Node): Node {
  if (variant.kind !== "call" || variant.operation.kernel !== variantPart) return variant;
  const step = (variant.args[1] as StaticArg).data as PathStep;
  if (step in Object.prototype) return variant;
  const inline = typeof step === "number" ? ELEMENT : MEMBER;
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
