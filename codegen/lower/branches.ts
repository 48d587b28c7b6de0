/** Conditions and choices, in three-valued logic. */

import type { Identifier } from "estree";
import type { Block, Fill } from "../js/block.js";
import { constant, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import { negationOf } from "../tree/build.js";
import { isSkippable } from "../tree/facts.js";
import type { Case, Coalesce, Logical, Node } from "../tree/nodes.js";
import { type Frame, MOST_NESTED, whenPresent } from "./frame.js";
import { type Destination, IGNORE_NULL, send } from "./value.js";

/** After a NULL, AND goes on to its next operands, which matters only if one of them can fail. */
function mayStopAtNull(operands: readonly Node[]): boolean {
  const firstNullable = operands.findIndex((operand) => operand.nullable);
  return firstNullable < 0 || operands.slice(firstNullable + 1).every(isSkippable);
}

/** Whether the condition is another one with false in the place of NULL. */
function isTrueOf(condition: Node): condition is Coalesce {
  const [, fallback, ...more] = condition.kind === "coalesce" ? condition.operands : [];
  return fallback?.kind === "literal" && fallback.value === false && more.length === 0;
}

/** Emits `then` for where the condition is true: neither false nor NULL. */
export function whenTrue(frame: Frame, condition: Node, block: Block, then: Fill): void {
  const operands = condition.kind === "and" ? condition.operands : [];
  const tested = negationOf(condition);
  if (isTrueOf(condition)) whenTrue(frame, condition.operands[0], block, then);
  else if (tested?.kind === "is-null")
    whenPresent(frame, tested.operand, block, IGNORE_NULL, (_, inner) => then(inner));
  else if (operands.length > 0 && operands.length <= MOST_NESTED && mayStopAtNull(operands)) {
    const nest =
      (rest: Fill, operand: Node): Fill =>
      (inner) =>
        whenTrue(frame, operand, inner, rest);
    operands.reduceRight(nest, then)(block);
  } else whenPresent(frame, condition, block, IGNORE_NULL, (value, inner) => inner.if(value.code, then));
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
      frame.emit(operand, body, { ...IGNORE_NULL, put, repeatable: true });
    frame.emit(node.operands[node.operands.length - 1], body, out);
  });
}
