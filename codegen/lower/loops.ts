/** Loops, with their lambdas' bodies inline. */

import type { Expression } from "estree";
import { insertEntry } from "../../runtime/collections/map-keys.js";
import { sortWith } from "../../runtime/collections/sorting.js";
import { checkSize } from "../../runtime/limits.js";
import type { Block } from "../js/block.js";
import { js } from "../js/template.js";
import { tidy } from "../js/tidy.js";
import { mapElements, reference, variable } from "../tree/build.js";
import type { Clause, Loop, Node, Sink, Sort, Variable } from "../tree/nodes.js";
import { givesNull } from "../tree/operation.js";
import { decide, whenTrue } from "./branches.js";
import { type Frame, held, whenPresent } from "./frame.js";
import { declareSlot, declareStructSlot, type Slot } from "./slot.js";
import { type Items, withItems } from "./sources.js";
import { boxed, checked, type Destination, type LoweredValue, orNull, RETURN, send, storingBy } from "./value.js";

/** Emits the loop, with `sink` for each item that passes the clauses. It gets an index if no clause can drop an item. */
type Repeat = (block: Block, sink: (block: Block, index?: Expression) => void) => void;

function repeatClauses(frame: Frame, clauses: readonly Clause[], items: Items): Repeat {
  return (block, sink) => {
    const declarations = block.gap();
    const counters = new Map<Variable, Expression>();
    const position = (variable: Variable, inner: Block): Expression => {
      if (!counters.has(variable)) counters.set(variable, declarations.variable("count", js`0`));
      return inner.constant(variable.name, js`${counters.get(variable) as Expression}++`);
    };
    const proceed = (from: number, inner: Block, index?: Expression): void => {
      const clause = clauses.at(from);
      if (!clause) sink(inner, index);
      else if (clause.kind === "keep") whenTrue(frame, clause.condition, inner, (kept) => proceed(from + 1, kept));
      else {
        const { variable } = clause;
        const value =
          clause.kind === "bind"
            ? frame.evaluate(clause.value, inner, variable.name)
            : { code: index ?? position(variable, inner) };
        frame.variables.set(variable, value);
        proceed(from + 1, inner, index);
      }
    };
    items.each(block, (inner, index) => proceed(0, inner, index));
  };
}

/** Whether the node may be NULL where the variable is not. */
function mayBeNull(node: Node, present: Variable): boolean {
  const test = (part: Node): boolean => mayBeNull(part, present);
  if (!node.nullable) return false;
  if (node.kind === "reference") return node.variable !== present;
  if (node.kind === "let") return test(node.body);
  if (node.kind === "case") return test(node.otherwise) || node.branches.some(({ value }) => test(value));
  return node.kind !== "call" || givesNull(node.operation) || node.args.some(test);
}

function declareAccumulator({ accumulator, initial, next }: Sink & { kind: "fold" }, block: Block): Slot {
  const { name, type } = accumulator;
  const nullable = initial.nullable || mayBeNull(next, accumulator);
  if (type.kind !== "struct") return declareSlot(block, name, { type, nullable });
  return declareStructSlot(block, name, { type, nullable });
}

function collectMap(frame: Frame, node: Loop, sink: Sink & { kind: "map" }, repeat: Repeat, block: Block): Expression {
  const map = block.constant("entries", js`new Map()`);
  repeat(block, (inner) => {
    const key = inner.named("key", boxed(frame.evaluate(sink.key, inner, "key"), inner));
    const rule = sink.rule && frame.evaluate(sink.rule, inner).code;
    const insert = (value: Expression): Expression =>
      rule
        ? js`(${frame.markLocation(node.span)}, ${frame.unit.call(insertEntry, map, key, value, rule)})`
        : js`${map}.set(${key}, ${value})`;
    frame.emit(sink.value, inner, storingBy(insert));
  });
  return map;
}

function collectFlattened(frame: Frame, node: Loop, part: Node, repeat: Repeat, block: Block): LoweredValue {
  const array = block.constant("flattened", js`[]`);
  const hasNull = part.nullable ? block.variable("hasNull", js`false`) : undefined;
  const append: Destination = {
    appendsTo: array,
    put(value, inner) {
      if (value.code === array)
        return inner.run(js`(${frame.markLocation(node.span)}, ${frame.unit.call(checkSize, js`${array}.length`)})`);
      const built = variable("part", { type: part.type, nullable: false });
      frame.variables.set(built, held(value, built.name, inner));
      frame.emit(
        mapElements(reference(built), (element) => element),
        inner,
        append,
      );
    },
    putNull: (inner) => hasNull && inner.assign(hasNull, js`true`),
  };
  repeat(block, (inner) => frame.emit(part, inner, append));
  return { code: array, isNull: hasNull };
}

export function emitLoop(frame: Frame, node: Loop, outer: Block, out: Destination): void {
  const { clauses, sink } = node;
  withItems(frame, node, outer, out, (items, block) => {
    const repeat = repeatClauses(frame, clauses, items);
    switch (sink.kind) {
      case "array": {
        const { parts } = out;
        const count = clauses.some((clause) => clause.kind === "keep") ? undefined : items.count;
        if (parts) {
          const placeOf = count && parts.reserve?.(count, block);
          repeat(block, (inner, index) =>
            frame.emit(sink.element, inner, placeOf && index ? placeOf(index) : parts.at(0)),
          );
          return parts.end(block);
        }
        const length = out.appendsTo ? undefined : count;
        const array = out.appendsTo ?? block.constant("elements", length ? js`new Array(${length})` : js`[]`);
        repeat(block, (inner, index) => {
          const store = (value: Expression): Expression =>
            length && index ? js`${array}[${index}] = ${value}` : js`${array}.push(${value})`;
          frame.emit(sink.element, inner, storingBy(store));
        });
        return out.put({ code: array }, block);
      }
      case "flatten":
        return send(collectFlattened(frame, node, sink.array, repeat, block), block, out);
      case "map":
        return out.put({ code: collectMap(frame, node, sink, repeat, block) }, block);
      case "fold": {
        const accumulator = declareAccumulator(sink, block);
        frame.emit(sink.initial, block, accumulator);
        frame.variables.set(sink.accumulator, accumulator.value);
        repeat(block, (inner) => frame.emit(sink.next, inner, accumulator));
        return frame.emit(sink.finish, block, out);
      }
      case "exists":
        return decide(frame, true, block, out, (body, test) => repeat(body, (inner) => test(sink.condition, inner)));
    }
  });
}

export function emitSort(frame: Frame, node: Sort, outer: Block, out: Destination): void {
  whenPresent(frame, node.operand, outer, out, (operand, block) => {
    const array = checked(operand, block);
    const params = [node.left, node.right].map((variable) => {
      const name = block.names.fresh(variable.name);
      frame.variables.set(variable, orNull(name, variable.nullable));
      return name;
    });
    const { body } = block.nested((inner) => frame.emit(node.order, inner, RETURN), true);
    const compare: Expression = {
      type: "ArrowFunctionExpression",
      expression: false,
      params,
      body: { type: "BlockStatement", body: tidy(body) },
    };
    out.put({ code: block.constant("sorted", frame.unit.call(sortWith, array, compare)) }, block);
  });
}
