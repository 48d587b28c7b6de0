/** Reading a JavaScript function from its source, as written or as a minifier leaves it. */

import { type Expression, type Node, type Pattern, parseExpressionAt } from "acorn";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { fail, type Span } from "../../../runtime/errors.js";

export interface FunctionSource {
  readonly text: string;
  readonly params: readonly Pattern[];
  /** The one expression that it returns. */
  readonly result: Expression;
}

export function spanOf({ start, end }: Node, text: string): Span {
  return { text, start, end };
}

/** By default `what` is the kind of node in words, such as "call expression". */
export function refuse(node: Node, text: string, what = node.type.replace(/\B[A-Z]/g, " $&").toLowerCase()): never {
  fail("UNSUPPORTED", `arrow cannot read this ${what}. Use a callback over Columns instead.`, spanOf(node, text));
}

function parseFunction(text: string): Expression | undefined {
  try {
    return parseExpressionAt(text, 0, { ecmaVersion: "latest" });
  } catch {
    return undefined;
  }
}

export function sourceOf(fn: unknown): FunctionSource {
  if (typeof fn !== "function") badArgument("arrow", "a function", fn);
  const text = Function.prototype.toString.call(fn);
  const node = parseFunction(text);
  if (node?.type !== "ArrowFunctionExpression" && node?.type !== "FunctionExpression")
    fail("UNSUPPORTED", "arrow needs a function's source, and cannot read a method or a bound or built-in function.");
  const { params, body } = node;
  if (node.async || node.generator) refuse(node, text, node.async ? "async function" : "generator");
  if (body.type !== "BlockStatement") return { text, params, result: body };
  // What follows a return is never reached, and a directive such as "use strict" does nothing here.
  const first = body.body.find((statement) => !("directive" in statement)) ?? body;
  return first.type === "ReturnStatement" && first.argument
    ? { text, params, result: first.argument }
    : refuse(first, text);
}

/** Only a minifier leaves no space before a function's body. */
export function isMinified({ text }: FunctionSource): boolean {
  return /^[^\s]*(=>\S|\)\{)/.test(text);
}
