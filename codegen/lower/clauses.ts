/** The clauses that each item of a loop passes through on its way to the sink. */
import type { Expression } from "estree";
import type { Block, Fill } from "../js/block.js";
import { negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { Clause, Variable } from "../tree/nodes.js";
import { whenTrue } from "./branches.js";
import { type Frame, whenPresent } from "./frame.js";
import type { Items } from "./sources.js";

/** Emits the sink's code for one item. It gets an index if no clause can drop an item, and may `stop` the loop. */
type TakeItem = (block: Block, index: Expression | undefined, stop: Fill) => void;

/** Emits the loop, with `take` for each item that passes the clauses. */
export type Repeat = (block: Block, take: TakeItem) => void;

export function repeatClauses(frame: Frame, clauses: readonly Clause[], items: Items): Repeat {
  return (outer, take) => {
    const declarations = outer.gap();
    const counters = new Map<Variable, Expression>();
    const position = (variable: Variable, block: Block): Expression => {
      if (!counters.has(variable)) counters.set(variable, declarations.variable("count", js`0`));
      return block.constant(variable.name, js`${counters.get(variable) as Expression}++`);
    };
    const proceed = (from: number, block: Block, index: Expression | undefined, stop: Fill): void => {
      const clause = clauses.at(from);
      if (!clause) return take(block, index, stop);
      if (clause.kind === "keep") {
        const rest: Fill = (kept) => proceed(from + 1, kept, undefined, stop);
        if (!clause.stops) return whenTrue(frame, clause.condition, block, rest);
        return whenPresent(frame, clause.condition, block, { putNull: stop }, ({ code }, inner) => {
          inner.if(negated(code), stop);
          rest(inner);
        });
      }
      const { variable } = clause;
      const value =
        clause.kind === "bind"
          ? frame.evaluate(clause.value, block, variable.name)
          : { code: index ?? position(variable, block) };
      frame.variables.set(variable, value);
      proceed(from + 1, block, index, stop);
    };
    outer.escapable("items", (block, stop) => items.each(block, (inner, index) => proceed(0, inner, index, stop)));
  };
}
