/**
 * What the interpreter makes of a node, and the slots in which one row's values are kept. All that can be decided from the
 * tree is decided before a closure is made, because V8 runs many small closures faster than one with many cases.
 */

import { AS_IT_IS, type InputReader, type PartReaders } from "../lower/reader.js";
import type { Node, Variable } from "../tree/nodes.js";

/** The state of one row. Each variable has a place in it, whose number is settled beforehand. */
export type Slots = unknown[];

export const ROW = 0;
export const OUTPUT = 1;
/** Holds the span of the part of the expression that last called a kernel. */
export const LOCATION = 2;
/** A slot that is always empty. */
export const EMPTY = 3;
export const FIXED_SLOTS = 4;

/** Gives the value of a node. */
export type Closure = (slots: Slots) => unknown;

/** A closure that may give a nested value that is still where the input holds it. It then has `parts` to read that by. */
export interface InPlace {
  readonly closure: Closure;
  readonly parts?: PartReaders;
  /** A slot that holds the value unless it is empty. Looking there first saves the call of the closure. */
  readonly slot?: number;
}

export function heldIn(slot: number): Closure {
  return (slots) => slots[slot];
}

/** A value that is computed at its first use, and is kept until the slot is emptied. */
export function lazyIn(slot: number, { closure, parts }: InPlace): InPlace {
  const lazy: Closure = (slots) => {
    const held = slots[slot];
    if (held !== undefined) return held;
    const value = closure(slots);
    slots[slot] = value;
    return value;
  };
  return { closure: lazy, parts, slot };
}

/** The reader of a part of the value, numbered as in `partsOf`. */
export function partReader({ parts }: InPlace, index: number): InputReader {
  return parts?.readerOf(index) ?? AS_IT_IS;
}

/** Does the work for one item of a loop. It gives `GO_ON`, or else the number of the loop that is to end. */
export type Step = (slots: Slots) => number;
export const GO_ON = 0;

/** Takes all the steps of a loop or a stream, and gives what the last one gave. It gives null if its source is NULL. */
export type Run = (slots: Slots) => number | null;

/** Makes the step that evaluates an element of a stream, and takes it. */
export type TakeElement = (element: Node) => Step;

/** Turns the nodes of one tree into closures. */
export interface Translator {
  /** For a user that can read a nested value where it is. */
  inPlace(node: Node): InPlace;
  /** The closure gives the value in the form that kernels use. */
  whole(node: Node): Closure;
  /** The same, for a value that has been translated already. */
  materialised(value: InPlace): Closure;
  /** The closure gives true just when the condition does, and may not tell false from NULL. */
  test(condition: Node): Closure;
  /** For a user that takes an array's elements one at a time. */
  stream(array: Node, take: TakeElement): Run;
  newSlot(initial?: unknown): number;
  /** Gives the variable a slot, which whoever binds it must fill. */
  declare(variable: Variable, parts?: PartReaders): number;
}

/** Binds the variables of the item at this index. It gives `GO_ON` if the item reaches the sink, and else `DROPPED` or an exit. */
export type Admit = (slots: Slots, index: number) => number;
export const DROPPED = -1;

/** A part of `Admit`, which is given the parts after it, if there are any. */
export type Stage = (rest: Admit | undefined) => Admit;
