/** Arithmetic on counts and indexes, for the loops that the compiler makes itself. None of it can overflow. */
import { addIntegers, subtractIntegers } from "../../runtime/numbers/integers.js";
import { comparePlain, isGreater } from "../../runtime/ordering.js";
import { BOOLEAN, INT } from "../../runtime/types.js";
import { js } from "../js/template.js";
import { call, literal } from "./build.js";
import type { Node } from "./nodes.js";
import { inlined, type Operation } from "./operation.js";

const PLUS: Operation = { ...inlined("sum", addIntegers, (a, b) => js`${a} + ${b}`), operator: "+" };
const MINUS: Operation = { ...inlined("difference", subtractIntegers, (a, b) => js`${a} - ${b}`), operator: "-" };
const GREATER: Operation = { ...inlined("greater", isGreater, (a, b) => js`${a} > ${b}`), operator: ">" };

function operand(value: Node | number): Node {
  return typeof value === "number" ? literal(value, INT) : value;
}

export function plus(a: Node, b: Node | number): Node {
  return a.kind === "literal" && a.value === 0 ? operand(b) : call(PLUS, [a, operand(b)], INT, [32, false]);
}

export function minus(a: Node, b: Node | number): Node {
  return call(MINUS, [a, operand(b)], INT, [32, false]);
}

export function exceeds(a: Node, b: Node | number): Node {
  return call(GREATER, [a, operand(b)], BOOLEAN, [comparePlain]);
}
