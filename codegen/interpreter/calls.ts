/** Calls of kernels. */

import { attempt } from "../../runtime/attempt.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { unchanged } from "../../runtime/logic.js";
import { realise } from "../../runtime/prepared.js";
import type { Call } from "../tree/nodes.js";
import { apply, type Operation } from "../tree/operation.js";
import { type Closure, heldIn, type InPlace, LOCATION, type Translator } from "./closure.js";
import { type General, operating } from "./operators.js";

type Direct = (a: unknown, b: unknown, c: unknown, d: unknown) => unknown;

const MOST_DIRECT_ARGUMENTS = 4;

function directKernel({ kernel, nullOn }: Operation): Direct {
  const direct = kernel as Direct;
  return nullOn ? (a, b, c, d) => attempt(nullOn, direct, a, b, c, d) : direct;
}

function unaryCall({ operation, span }: Call, operand: Closure, [b, c, d]: readonly unknown[]): Closure {
  const kernel = directKernel(operation);
  return (slots) => {
    const a = operand(slots);
    if (a === null) return null;
    slots[LOCATION] = span;
    return kernel(a, b, c, d);
  };
}

function binaryCall(node: Call, operands: readonly InPlace[], [c, d]: readonly unknown[]): Closure {
  const { operation, args, type, span } = node;
  const { rightToLeft, operator } = operation;
  const kernel = directKernel(operation);
  const ordered = rightToLeft ? operands.toReversed() : operands;
  const general: General = (a, b, slots) => {
    slots[LOCATION] = span;
    return rightToLeft ? kernel(b, a, c, d) : kernel(a, b, c, d);
  };
  if (operator && descriptorOf(args[0].type).form === "number")
    return operating(operator, type, ordered[0], ordered[1], general);
  const [first, second] = ordered.map(({ closure }) => closure);
  return (slots) => {
    const a = first(slots);
    const b = a === null ? null : second(slots);
    return b === null ? null : general(a, b, slots);
  };
}

function ternaryCall({ operation, span }: Call, [first, second, third]: readonly Closure[], d: unknown): Closure {
  const kernel = directKernel(operation);
  return (slots) => {
    const a = first(slots);
    const b = a === null ? null : second(slots);
    const c = b === null ? null : third(slots);
    if (c === null) return null;
    slots[LOCATION] = span;
    return kernel(a, b, c, d);
  };
}

function anyCall({ operation, span }: Call, args: readonly Closure[]): Closure {
  const { rightToLeft, acceptsNull } = operation;
  return (slots) => {
    const values: unknown[] = new Array(args.length);
    for (let n = 0; n < args.length; n++) {
      const i = rightToLeft ? args.length - 1 - n : n;
      values[i] = args[i](slots);
      if (values[i] === null && !acceptsNull) return null;
    }
    slots[LOCATION] = span;
    return apply(operation, values);
  };
}

/** The usual call, of up to three operands and a few static arguments, needs no array of them. */
function callOf(node: Call, operands: readonly InPlace[], constants: readonly unknown[]): Closure {
  const { operation, args } = node;
  const closures = operands.map(({ closure }) => closure);
  const isPlain = !operation.acceptsNull && !operation.variadic && args.length <= MOST_DIRECT_ARGUMENTS;
  if (isPlain) {
    switch (operands.length) {
      case 1:
        return operation.kernel === unchanged ? closures[0] : unaryCall(node, closures[0], constants);
      case 2:
        return binaryCall(node, operands, constants);
      case 3:
        return ternaryCall(node, closures, constants[0]);
    }
  }
  return anyCall(node, [...closures, ...constants.map((constant) => () => constant)]);
}

export function translateCall(translator: Translator, node: Call): Closure {
  const { operation, args } = node;
  const count = args.findLastIndex((arg) => arg.kind !== "static") + 1;
  const operands = args.slice(0, count).map((arg) => translator.inPlace(arg));
  const constants = args.slice(count).map((arg) => arg.kind === "static" && realise(arg.data));
  const whole = (operand: InPlace): InPlace =>
    operand.parts ? { closure: translator.materialised(operand) } : operand;
  const defersChecks = !operation.acceptsNull && operands.slice(0, -1).some(({ parts }) => parts);
  if (!defersChecks) return callOf(node, operands.map(whole), constants);
  // A caller's nested value is checked whole only once it is known that no later argument is NULL.
  const held = operands.map(({ closure, parts }) => ({ closure, parts, slot: translator.newSlot() }));
  const call = callOf(
    node,
    held.map(({ parts, slot }) => whole({ closure: heldIn(slot), parts })),
    constants,
  );
  return (slots) => {
    for (const { closure, slot } of held) {
      slots[slot] = closure(slots);
      if (slots[slot] === null) return null;
    }
    return call(slots);
  };
}
