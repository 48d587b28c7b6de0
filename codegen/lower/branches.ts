/** Conditions and choices, in three-valued logic. */

import type { Expression, Identifier } from "estree";
import type { Block, Fill } from "../js/block.js";
import { constant, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import { negationOf } from "../tree/build.js";
import { conjunctsOf } from "../tree/conditions.js";
import type { Case, Coalesce, Logical, Node } from "../tree/nodes.js";
import { mayEndInNull } from "../tree/streams.js";
import { type Frame, MOST_NESTED, whenPresent } from "./frame.js";
import { assumePresent, branchOnNull, type Destination, IGNORE_NULL } from "./value.js";

/** OR, where NULL need not be told from false. */
function whenAnyTrue(frame: Frame, conditions: readonly Node[], block: Block, then: Fill): void {
  const declarations = block.gap();
  let isTrue: Expression | undefined;
  block.escapable("any", (body, leave) => {
    const found: Fill = (inner) => {
      if (inner === body) isTrue = constant(true);
      else {
        isTrue ??= declarations.variable("matches", js`false`);
        inner.assign(isTrue, js`true`);
      }
      leave(inner);
    };
    for (const condition of conditions) if (!body.ended) leaveIfTrue(frame, condition, body, found);
  });
  block.if(isTrue ?? constant(false), then);
}

/** As `whenTrue`, where `then` leaves the block. After a test for NULL, the rest of the block knows that the value is not. */
function leaveIfTrue(frame: Frame, condition: Node, block: Block, then: Fill): void {
  if (condition.kind !== "is-null") return whenTrue(frame, condition, block, then);
  const value = frame.evaluate(condition.operand, block);
  branchOnNull([value], block, then, () => {});
  assumePresent(value, block);
}

function whenEachTrue(frame: Frame, conditions: readonly Node[], block: Block, then: Fill): void {
  const [first, ...others] = conditions;
  if (!first) return then(block);
  const rest: Fill = (inner) => whenEachTrue(frame, others, inner, then);
  const tested = negationOf(first);
  if (tested?.kind === "is-null") whenPresent(frame, tested.operand, block, IGNORE_NULL, (_, inner) => rest(inner));
  else if (first.kind === "or") whenAnyTrue(frame, first.operands, block, rest);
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
  block.escapable("choice", (body, leave) => {
    for (const { when, value } of node.branches) {
      leaveIfTrue(frame, when, body, (taken) => {
        frame.emit(value, taken, out);
        leave(taken);
      });
    }
    frame.emit(node.otherwise, body, out);
  });
}

export function emitCoalesce(frame: Frame, node: Coalesce, block: Block, out: Destination): void {
  block.escapable("first", (body, leave) => {
    const put: Destination["put"] = (value, found) => {
      out.put(value, found);
      leave(found);
    };
    const end: Fill = (found) => {
      out.stream?.end(found);
      leave(found);
    };
    for (const operand of node.operands.slice(0, -1)) {
      const stream = out.stream && !mayEndInNull(operand) ? { add: out.stream.add, end } : undefined;
      frame.emit(operand, body, { put, stream, ...IGNORE_NULL, repeatable: true });
    }
    frame.emit(node.operands[node.operands.length - 1], body, out);
  });
}
