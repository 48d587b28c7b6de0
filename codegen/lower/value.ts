import type { Expression } from "estree";
import type { Block, Fill } from "../js/block.js";
import { anyOf, constant, NULL } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { Node, Variable } from "../tree/nodes.js";
import type { Unit } from "./unit.js";

/**
 * A lowered value: its code, and the condition under which it is NULL. They are kept apart because V8 boxes a double
 * that shares a variable with `null`. Neither has an effect, and the code means nothing where the condition holds.
 */
export interface LoweredValue {
  readonly code: Expression;
  /** Absent where the value is never NULL. */
  readonly isNull?: Expression;
  readonly input?: InputView;
  /** For a struct whose fields are in variables. Its code builds it, and is not needed to read a field. */
  readonly fields?: readonly LoweredValue[];
}

/** How the parts of an array, a map or a struct are read. The value is not NULL. */
export interface View {
  /** The array itself, if it may be a typed array. */
  readonly mayBeTyped?: Expression;
  size(): Expression;
  /** Where there is a condition `present` and it does not hold, the element is NULL. */
  element(index: Expression, hint: string, block: Block, present?: Expression): LoweredValue;
  field(index: number, block: Block): LoweredValue;
  lookup(key: Expression, block: Block): LoweredValue;
  has(key: Expression): Expression;
  /** Emits a loop over the entries. If it `mayRepeat`, it may ask for the body more than once. */
  eachEntry(hints: readonly [key: string, value: string], mayRepeat: boolean, block: Block, body: EntryBody): void;
}

/** An entry's value is read only if the body asks for it. */
export type EntryBody = (key: LoweredValue, readValue: () => LoweredValue, block: Block) => void;

/** A nested value that is still where the input holds it. The code of its `LoweredValue` says only where that is. */
export interface InputView extends View {
  /** The whole value, in the form that kernels take. */
  materialise(block: Block): Expression;
  /** The view once that code has been put in another variable of `home`, which may be in another function. */
  movedTo(code: Expression, hint: string, home: Block, host: ViewHost): InputView;
}

/** What a view needs of the function that it is in. */
export interface ViewHost {
  readonly unit: Unit;
  readonly variables: { set(variable: Variable, value: LoweredValue): unknown };
  /** Emits the code of a node, and gives its result in a form that can be used many times. */
  evaluate(node: Node, block: Block, hint?: string): LoweredValue;
  /** A value that is the same for every row of a batch. It is computed at the start of the function, once for each key. */
  invariant(key: string, hint: string, compute: () => Expression): Expression;
}

/** Where the result of a node goes. Lowering calls one of the two on each way out of the code that it emits. */
export interface Destination {
  /** The value is not NULL here. */
  readonly put: (value: LoweredValue, block: Block) => void;
  readonly putNull: Fill;
  /** Whether `put` emits so little that it may be called in many places. `putNull` always may. */
  readonly repeatable?: boolean;
  /** Takes a value that may be NULL as it is, where that needs no test, and tells whether it did. */
  readonly putEither?: (value: LoweredValue, block: Block) => boolean;
  /** Takes an array as a stream. A node that makes elements gives them here, in place of building an array to `put`. */
  readonly stream?: ElementStream;
  /** Takes an array an element at a time, or a struct a field at a time. `end` then stands in for `put`. */
  readonly parts?: {
    readonly at: (index: number) => Destination;
    /** For an array whose length is known: it makes room for them all, and gives the place of the element at an index. */
    readonly reserve?: (count: Expression, block: Block) => (index: Expression) => Destination;
    readonly end: Fill;
  };
  /** What the destination holds already, and need not be sent. */
  readonly value?: LoweredValue;
}

export interface ElementStream {
  /** Emits the code that evaluates an element, and takes it. */
  readonly add: (element: Node, block: Block) => void;
  /** Follows the last element of an array that is not NULL. */
  readonly end: Fill;
}

/** For a destination that has nothing to do for NULL. */
export const IGNORE_NULL: Pick<Destination, "putNull"> = { putNull: () => {} };

export const NULL_VALUE: LoweredValue = { code: NULL, isNull: { type: "Literal", value: true } };

/** A variable that holds either the value or `null`. */
export function orNull(code: Expression, nullable: boolean): LoweredValue {
  return nullable ? { code, isNull: js`${code} === null` } : { code };
}

/** What a block remembers of the condition under which a value is NULL. */
const IS_NULL = "is NULL";
const IS_PRESENT = "is present";

export function isKnownNull({ isNull }: LoweredValue, block: Block): boolean {
  return isNull !== undefined && block.recall(isNull) === IS_NULL;
}

/** The condition under which the value is NULL, unless it is known not to be in this block. */
export function nullTest(value: LoweredValue, block: Block): Expression | undefined {
  return value.isNull && block.recall(value.isNull) !== IS_PRESENT ? value.isNull : undefined;
}

/** Whether the value's code is itself `null` where the value is NULL. */
export function holdsNull({ code, isNull, input }: LoweredValue): boolean {
  return !input && isNull?.type === "BinaryExpression" && isNull.left === code;
}

export function assumePresent(value: LoweredValue, block: Block): void {
  if (value.isNull) block.remember(value.isNull, IS_PRESENT);
}

/** The code of a value that is not NULL, in the form that kernels take. */
export function checked(value: LoweredValue, block: Block): Expression {
  return value.input ? value.input.materialise(block) : value.code;
}

/** The value's code or `null`, as one expression. A nested value of the input stays where it is. */
export function codeOrNull(value: LoweredValue, block: Block): Expression {
  const test = nullTest(value, block);
  if (test?.type === "Literal") return NULL;
  return !test || holdsNull({ code: value.code, isNull: test }) ? value.code : js`${test} ? null : ${value.code}`;
}

/** The value or `null` as one expression, for a kernel or a container. */
export function boxed(value: LoweredValue, block: Block): Expression {
  if (!value.input) return codeOrNull(value, block);
  if (!nullTest(value, block)) return checked(value, block);
  const result = block.variable("checked", NULL);
  send(value, block, { put: (present, inner) => inner.assign(result, checked(present, inner)), ...IGNORE_NULL });
  return result;
}

/** The value with nothing left to check in it. */
export function settled(value: LoweredValue, block: Block): LoweredValue {
  return value.input ? orNull(boxed(value, block), nullTest(value, block) !== undefined) : value;
}

/** Sends the value down the destination's one way or the other. */
export function send(value: LoweredValue, block: Block, out: Destination): void {
  if (value === out.value) return;
  const test = nullTest(value, block);
  if (!test) return out.put(value, block);
  const isTaken = out.putEither?.(value, block);
  if (!isTaken) branchOnNull([value], block, out.putNull, (inner) => out.put(value, inner));
}

/** Emits `absent` for where one of the values is NULL, and `present` for where none is. Each knows what the test has shown. */
export function branchOnNull(values: readonly LoweredValue[], block: Block, absent: Fill, present: Fill): void {
  const tests: Expression[] = [];
  for (const value of values) {
    const test = nullTest(value, block);
    if (test && !tests.includes(test)) tests.push(test);
  }
  const whenAbsent: Fill = (inner) => {
    if (tests.length === 1 && inner !== block) inner.remember(tests[0], IS_NULL);
    absent(inner);
  };
  block.if(tests.length === 0 ? constant(false) : anyOf(tests), whenAbsent, (inner) => {
    for (const value of values) assumePresent(value, inner);
    present(inner);
  });
}

/** Emits code that may find, part of the way through, that its result is NULL. `giveUp` then sends NULL and skips the rest. */
export function mayGiveUp(
  outer: Block,
  hint: string,
  out: Destination,
  fill: (block: Block, giveUp: Fill) => void,
): void {
  outer.escapable(hint, (block, leave) =>
    fill(block, (inner) => {
      out.putNull(inner);
      leave(inner);
    }),
  );
}

/** A destination that does the same with a value and with `null`: store it, or return it. */
function destinationOf(use: (code: Expression, block: Block) => void): Destination {
  return {
    put: (value, block) => use(checked(value, block), block),
    putNull: (block) => use(NULL, block),
    putEither(value, block) {
      if (holdsNull(value)) use(value.code, block);
      return holdsNull(value);
    },
    repeatable: true,
  };
}

export const RETURN = destinationOf((code, block) => block.return(code));

/** The destination that evaluates, for its effect, the code that `use` makes of a value. */
export function storingBy(use: (code: Expression) => Expression): Destination {
  return destinationOf((code, block) => block.run(use(code)));
}
