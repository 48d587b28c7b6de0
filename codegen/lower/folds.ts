/** Loops that fold their items into an accumulator. */
import type { Block } from "../js/block.js";
import { isVariable, letIn } from "../tree/build.js";
import { isNullWith, mayBecomeNull, stopsAtNull, takesFirstOnly } from "../tree/folds.js";
import type { Fold, Node } from "../tree/nodes.js";
import { whenTrue } from "./branches.js";
import type { Repeat } from "./clauses.js";
import type { Frame } from "./frame.js";
import { declareSlot, declareStructSlot, type Slot } from "./slot.js";
import { type Destination, mayGiveUp } from "./value.js";

function declareAccumulator(sink: Fold, nullable: boolean, block: Block): Slot {
  const { name, type } = sink.accumulator;
  if (type.kind !== "struct") return declareSlot(block, name, { type, nullable });
  return declareStructSlot(block, name, { type, nullable });
}

/** Whether the first NULL that the accumulator gets makes the fold's result NULL. */
function endsAtNull(sink: Fold): boolean {
  return stopsAtNull(sink) && isNullWith(sink.finish, sink.accumulator);
}

/** For a fold that `endsAtNull`. Its accumulator needs no flag, since the code leaves the fold at the first NULL. */
function emitFoldToNull(frame: Frame, sink: Fold, repeat: Repeat, outer: Block, out: Destination): void {
  mayGiveUp(outer, "fold", out, (block, putNull) => {
    const slot = declareAccumulator(sink, false, block);
    const accumulator: Destination = { put: slot.put, putNull, value: slot.value, repeatable: true };
    frame.emit(sink.initial, block, accumulator);
    frame.variables.set(sink.accumulator, slot.value);
    repeat(block, (inner) => frame.emit(sink.next, inner, accumulator));
    frame.emit(sink.finish, block, out);
  });
}

/** A fold that takes only its first item needs no variable. It finishes within the loop, or after it if there is no item. */
function emitFoldOfFirst(frame: Frame, sink: Fold, repeat: Repeat, outer: Block, out: Destination): void {
  const finishWith = (value: Node, block: Block): void => {
    const isResult = isVariable(sink.finish, sink.accumulator);
    frame.emit(isResult ? value : letIn([{ variable: sink.accumulator, value }], sink.finish), block, out);
  };
  outer.escapable("first", (block, leave) => {
    repeat(block, (inner) => {
      finishWith(sink.next, inner);
      leave(inner);
    });
    finishWith(sink.initial, block);
  });
}

export function emitFold(frame: Frame, sink: Fold, repeat: Repeat, block: Block, out: Destination): void {
  if (takesFirstOnly(sink)) return emitFoldOfFirst(frame, sink, repeat, block, out);
  if (endsAtNull(sink) && !sink.initial.nullable) return emitFoldToNull(frame, sink, repeat, block, out);
  const accumulator = declareAccumulator(sink, mayBecomeNull(sink), block);
  frame.emit(sink.initial, block, accumulator);
  frame.variables.set(sink.accumulator, accumulator.value);
  repeat(block, (inner, _, stop) => {
    inner.add(inner.nested((step) => frame.emit(sink.next, step, accumulator)));
    if (sink.until) whenTrue(frame, sink.until, inner, stop);
  });
  frame.emit(sink.finish, block, out);
}
