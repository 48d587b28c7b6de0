/** Conditions and choices, in three-valued logic. */

import type { Identifier } from "estree";
import type { Block, Fill } from "../js/block.js";
import { constant, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import { negationOf } from "../tree/build.js";
import { conjunctsOf } from "../tree/conditions.js";
import type { Case, Coalesce, Logical, Node } from "../tree/nodes.js";
import { type Frame, MOST_NESTED, whenPresent } from "./frame.js";
import { type Destination, IGNORE_NULL, send } from "./value.js";

function whenEachTrue(frame: Frame, conditions: readonly Node[], block: Block, then: Fill): void {
  const [first, ...others] = conditions;
  if (!first) return then(block);
  const rest: Fill = (inner) => whenEachTrue(frame, others, inner, then);
  const tested = negationOf(first);
  if (tested?.kind === "is-null") whenPresent(frame, tested.operand, block, IGNORE_NULL, (_, inner) => rest(inner));
  else whenPresent(frame, first, block, IGNORE_NULL, (value, inner) => inner.if(value.code, rest));
}

/** Emits `then` for where the condition is true: neither false nor NULL. */
export function whenTrue(frame: Frame, condition: Node, block: Block, then: Fill): void {
  const conjuncts = conjunctsOf(condition);
  whenEachTrue(frame, conjuncts.length <= MOST_NESTED ? conjuncts : [condition], block, then);
}

/**
 * OR (if `decisive` is true) or AND (if false) of the conditions that `conditions` passes to `test`: the decisive
 * value as soon as one has it, else NULL if one was NULL, else the opposite.
 */
export function decide(
  frame: Frame,
  decisive: boolean,
  block: Block,
  out: Destination,
  conditions: (block: Block, test: (condition: Node, block: Block) => void) => void,
): void {
  block.escapable(decisive ? "any" : "all", (body, leave) => {
    const declarations = body.gap();
    let unknown: Identifier | undefined;
    const outcome: Destination = {
      repeatable: true,
      put: ({ code }, inner) =>
        inner.if(decisive ? code : negated(code), (decided) => {
          out.put({ code: constant(decisive) }, decided);
          leave(decided);
        }),
      putNull(inner) {
        unknown ??= declarations.variable("unknown", js`false`);
        inner.assign(unknown, js`true`);
      },
    };
    conditions(body, (condition, inner) => frame.emit(condition, inner, outcome));
    body.if(unknown ?? js`false`, out.putNull, (inner) => out.put({ code: constant(!decisive) }, inner));
  });
}

export function emitLogical(frame: Frame, node: Logical, block: Block, out: Destination): void {
  decide(frame, node.kind === "or", block, out, (body, test) => {
    for (const operand of node.operands) test(operand, body);
  });
}

export function emitCase(frame: Frame, node: Case, block: Block, out: Destination): void {
  block.escapable("choice", (start, leave) => {
    const emitFrom = (first: number, body: Block): void => {
      for (let i = first; i < node.branches.length; i++) {
        const { when, value } = node.branches[i];
        const take: Fill = (taken) => {
          frame.emit(value, taken, out);
          leave(taken);
        };
        // The later branches then know that the value is not NULL.
        if (when.kind === "is-null")
          return send(frame.evaluate(when.operand, body), body, {
            putNull: take,
            put: (_, rest) => emitFrom(i + 1, rest),
          });
        whenTrue(frame, when, body, take);
      }
      frame.emit(node.otherwise, body, out);
    };
    emitFrom(0, start);
  });
}

export function emitCoalesce(frame: Frame, node: Coalesce, block: Block, out: Destination): void {
  block.escapable("first", (body, leave) => {
    const put: Destination["put"] = (value, found) => {
      out.put(value, found);
      leave(found);
    };
    for (const operand of node.operands.slice(0, -1))
      frame.emit(operand, body, { put, ...IGNORE_NULL, repeatable: true });
    frame.emit(node.operands[node.operands.length - 1], body, out);
  });
}
