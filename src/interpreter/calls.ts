/** Calls of kernels. */

import type { Call, Node } from "../../codegen/tree/nodes.js";
import { apply, type Operation } from "../../codegen/tree/operation.js";
import { attempt } from "../../runtime/attempt.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { unchanged } from "../../runtime/logic.js";
import { realise } from "../../runtime/prepared.js";
import { type Closure, LOCATION, type Translator } from "./closure.js";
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

function binaryCall(translator: Translator, node: Call, [c, d]: readonly unknown[]): Closure {
  const { operation, args, type, span } = node;
  const [kernel, { rightToLeft, operator }] = [directKernel(operation), operation];
  const operands = rightToLeft ? [args[1], args[0]] : [args[0], args[1]];
  const general: General = (a, b, slots) => {
    slots[LOCATION] = span;
    return rightToLeft ? kernel(b, a, c, d) : kernel(a, b, c, d);
  };
  if (operator && descriptorOf(args[0].type).form === "number")
    return operating(operator, type, translator.inPlace(operands[0]), translator.inPlace(operands[1]), general);
  const [first, second] = operands.map((operand) => translator.whole(operand));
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
export function translateCall(translator: Translator, node: Call): Closure {
  const { operation, args } = node;
  const count = args.findLastIndex((arg) => arg.kind !== "static") + 1;
  const isPlain = !operation.acceptsNull && !operation.variadic && args.length <= MOST_DIRECT_ARGUMENTS;
  const closuresOf = (nodes: readonly Node[]): Closure[] => nodes.map((arg) => translator.whole(arg));
  if (!isPlain || count < 1 || count > 3) return anyCall(node, closuresOf(args));
  const constants = args.slice(count).map((arg) => arg.kind === "static" && realise(arg.data));
  if (count === 2) return binaryCall(translator, node, constants);
  const operands = closuresOf(args.slice(0, count));
  if (count === 3) return ternaryCall(node, operands, constants[0]);
  return operation.kernel === unchanged ? operands[0] : unaryCall(node, operands[0], constants);
}
