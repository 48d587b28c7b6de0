/** What the functions that draw random numbers have in common. */

import { call } from "../../../codegen/tree/build.js";
import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { type Kernel, Prepared } from "../../../runtime/prepared.js";
import { BIGINT, type DataType, INT } from "../../../runtime/types.js";
import { exactly, oneOf } from "../typing/type-sets.js";
import { constant, optional } from "./entry.js";

export const SEED_TYPES = exactly(oneOf(INT, BIGINT));
export const SEED = optional(constant(SEED_TYPES, "SEED_EXPRESSION_IS_UNFOLDABLE"));

/**
 * A call of a kernel that takes a generator last. Each call in the text has a generator of its own, which runs on from
 * row to row. A NULL seed is 0.
 */
export function drawn(
  operation: Pick<Operation, "kernel" | "neverFails">,
  generator: Kernel,
  seed: Node | undefined,
  type: DataType,
  ...args: Node[]
): Node {
  const state = new Prepared(generator, seed ? [(seed as Literal).value ?? 0] : []);
  // Without a seed, no one can tell the values of one generator from those of several.
  const hasState = seed !== undefined;
  return call({ name: "random", volatile: true, varies: "random", hasState, ...operation }, args, type, [state]);
}
