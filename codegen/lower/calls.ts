/** Calls of kernels, and the inline code that stands in for them. */

import type { Expression } from "estree";
import { attempt } from "../../runtime/attempt.js";
import type { Range } from "../../runtime/numbers/integers.js";
import type { Block } from "../js/block.js";
import { allOf, anyOf, arrayOf, constant, isSimple, negated } from "../js/expressions.js";
import { js } from "../js/template.js";
import { isAtom } from "../tree/build.js";
import { isSkippable } from "../tree/facts.js";
import type { Call, Node } from "../tree/nodes.js";
import { givesNull, type Inline } from "../tree/operation.js";
import { rangeOf, SAFE, within } from "../tree/ranges.js";
import { type Frame, MOST_NESTED, whenAllPresent, whenPresent } from "./frame.js";
import { boxed, branchOnNull, checked, type Destination, orNull, send } from "./value.js";

type WithCodes = (codes: readonly Expression[], block: Block) => void;

/** Evaluates the arguments from `done.length` on, until one is NULL. */
function nestArguments(
  frame: Frame,
  args: readonly Node[],
  done: readonly Expression[],
  block: Block,
  out: Destination,
  then: WithCodes,
): void {
  const rest = args.slice(done.length);
  const proceed: WithCodes = (codes, inner) => nestArguments(frame, args, [...done, ...codes], inner, out, then);
  if (rest.length === 0) then(done, block);
  else if (!isAtom(rest[0]))
    whenPresent(frame, rest[0], block, out, (value, inner) => proceed([checked(value, inner)], inner));
  else {
    // Variables and columns side by side share one test for NULL. A lazy variable that may fail cannot join in, since
    // a NULL before it must keep it from being evaluated.
    const mayShareTest = (arg: Node): boolean => isAtom(arg) && isSkippable(arg);
    const count = rest.findIndex((arg, i) => i > 0 && !mayShareTest(arg));
    const atoms = count < 0 ? rest : rest.slice(0, count);
    const values = atoms.map((arg) => frame.evaluate(arg, block));
    branchOnNull(values, block, out.putNull, (inner) => {
      const codes = values.map((value) => checked(value, inner));
      proceed(codes, inner);
    });
  }
}

function timesMentioned(code: unknown, arg: Expression, args: readonly unknown[]): number {
  if (args.includes(code) || typeof code !== "object" || code === null) return code === arg ? 1 : 0;
  return Object.values(code).reduce<number>((sum, part) => sum + timesMentioned(part, arg, args), 0);
}

function misses(result: Expression, range: Range): Expression {
  // V8 removes the first test, and so the second, for as long as it has seen only 32-bit results.
  if (range[1] === SAFE[1]) return js`(${result} | 0) !== ${result} && !(Math.abs(${result}) <= 9007199254740991)`;
  if (range[1] === 2 ** 31 - 1) return js`(${result} | 0) !== ${result}`;
  return js`!(${result} >= ${constant(range[0])} && ${result} <= ${constant(range[1])})`;
}

function kernelCall({ unit }: Frame, { operation }: Call, args: readonly Expression[]): Expression {
  const given = operation.variadic ? [arrayOf(args)] : args;
  if (!operation.nullOn) return unit.call(operation.kernel, ...given);
  return unit.call(attempt, unit.shared("recoverable", operation.nullOn), unit.kernel(operation.kernel), ...given);
}

/** Inline code that needs no kernel behind it. */
function plainInline(inline: Inline, args: readonly Expression[], block: Block): Expression {
  const code = inline.code(...args);
  const named = args.map((arg) =>
    isSimple(arg) || timesMentioned(code, arg, args) <= 1 ? arg : block.named("operand", arg),
  );
  return named.every((arg, i) => arg === args[i]) ? code : inline.code(...named);
}

function guardedInline(
  frame: Frame,
  node: Call,
  inline: Inline,
  codes: readonly Expression[],
  block: Block,
): Expression {
  const args = codes.map((code) => block.named("operand", code));
  const guards = inline.when ? [inline.when(...args)] : [];
  const slow = js`(${frame.markLocation(node.span)}, ${kernelCall(frame, node, args)})`;
  if (!inline.fits)
    return block.constant(node.operation.name, js`${allOf(guards)} ? ${inline.code(...args)} : ${slow}`);
  const mayBeBig = args.filter((_, i) => node.args[i].type.kind !== "void" && !within(rangeOf(node.args[i]), SAFE));
  for (const arg of new Set(mayBeBig)) guards.push(js`typeof ${arg} === "number"`);
  const code = inline.code(...args);
  const result = block.variable(node.operation.name, guards.length === 0 ? code : js`0`);
  const missed = misses(result, inline.fits);
  const isCold = guards.length === 0 ? missed : anyOf([...guards.map(negated), js`(${result} = ${code}, ${missed})`]);
  block.if(isCold, (cold) => cold.assign(result, slow));
  return result;
}

function emitApplication(frame: Frame, node: Call, args: readonly Expression[], block: Block, out: Destination): void {
  const { inline, neverFails, volatile, name } = node.operation;
  const mayBeNull = givesNull(node.operation);
  let code: Expression;
  if (inline?.when || inline?.fits) code = guardedInline(frame, node, inline, args, block);
  else if (inline) code = plainInline(inline, args, block);
  else {
    if (!neverFails) block.run(frame.markLocation(node.span));
    code = kernelCall(frame, node, args);
    if (!neverFails || volatile) code = block.constant(name, code);
  }
  if (mayBeNull) code = block.named(name, code);
  send(orNull(code, mayBeNull), block, out);
}

/** Inline code with no kernel behind it has no use for the static arguments that it does not name. */
function argumentsInUse({ operation: { inline, variadic }, args }: Call): readonly Node[] {
  if (!inline || inline.when || inline.fits || variadic) return args;
  return args.filter((arg, i) => arg.kind !== "static" || i < inline.code.length);
}

export function emitCall(frame: Frame, node: Call, block: Block, out: Destination): void {
  const { acceptsNull, rightToLeft } = node.operation;
  const args = rightToLeft ? argumentsInUse(node).toReversed() : argumentsInUse(node);
  const then: WithCodes = (codes, inner) =>
    emitApplication(frame, node, rightToLeft ? codes.toReversed() : codes, inner, out);
  if (acceptsNull) {
    const codes = args.map((arg) => boxed(frame.evaluate(arg, block), block));
    then(codes, block);
  } else if (args.length <= MOST_NESTED) nestArguments(frame, args, [], block, out, then);
  else {
    whenAllPresent(frame, args, block, out, (values, inner) => {
      const codes = values.map((value) => checked(value, inner));
      then(codes, inner);
    });
  }
}
