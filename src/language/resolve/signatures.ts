/** Matching a call's arguments to one of a function's signatures. */
import { literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import type { Entry, Param, Signature } from "../functions/entry.js";
import { usagesOf } from "../functions/usages.js";
import { expect } from "../operations/casts.js";
import { constantValue } from "../operations/constants.js";
import type { Settings } from "../settings.js";

export function paramAt({ params }: Signature, index: number): Param {
  return params[Math.min(index, params.length - 1)];
}

function takes({ params }: Signature, count: number): boolean {
  const fewest = params.filter((param) => !param.isOptional).length;
  const most = params.at(-1)?.isRest ? Infinity : params.length;
  return count >= fewest && count <= most;
}

/** The signatures that take so many arguments. There is at least one. */
export function signaturesFor(name: string, entry: Entry, count: number): readonly Signature[] {
  const signatures = entry.signatures.filter((signature) => takes(signature, count));
  if (signatures.length > 0) return signatures;
  const noun = count === 1 ? "argument" : "arguments";
  const usages = usagesOf(entry, name).join(" or ");
  fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", `${name} cannot take ${count} ${noun}. Write ${usages}.`);
}

export function chooseSignature(
  signatures: readonly Signature[],
  args: readonly (Node | undefined)[],
  settings: Settings,
): Signature {
  if (signatures.length === 1) return signatures[0];
  const fits = (mayCast: boolean) => (signature: Signature) =>
    args.every((arg, i) => {
      const { expected } = paramAt(signature, i);
      if (!arg || expected.has(arg.type)) return true;
      return mayCast && expected.castFor(arg.type, settings) !== undefined;
    });
  // Where only the later arguments need casts, the first still decides.
  const byFirst = signatures.filter((signature) => args[0] && paramAt(signature, 0).expected.has(args[0].type));
  return (
    signatures.find(fits(false)) ??
    byFirst.find(fits(true)) ??
    signatures.find(fits(true)) ??
    byFirst[0] ??
    signatures[0]
  );
}

export function fitArgument(arg: Node, param: Param, functionName: string, settings: Settings): Node {
  const subject = param.takes ? "The result of the lambda" : `The argument ${param.name}`;
  const what = `${subject} of ${functionName}`;
  const fitted = expect(arg, param.expected, what, settings);
  if (!param.isConstant) return fitted;
  const value = constantValue(fitted, settings);
  return value === undefined
    ? fail(param.inconstantClass ?? "DATATYPE_MISMATCH.NON_FOLDABLE_INPUT", `${what} must be a constant.`, arg.span)
    : literal(value, fitted.type);
}
