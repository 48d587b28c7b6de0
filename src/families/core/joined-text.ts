/** Strings that are joined end to end, by `concat` and by `array_join`. */

import type { Expression } from "estree";
import { constant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";
import {
  call,
  coalesce,
  eachElement,
  fold,
  ifElse,
  isNull,
  knownNotNull,
  literal,
  not,
  reference,
  variable,
} from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline, Operation } from "../../../codegen/tree/operation.js";
import { extendText } from "../../../runtime/collections/concat.js";
import { STRING } from "../../../runtime/types.js";
import { withArrayFirst } from "../../language/operations/in-order.js";
import type { Settings } from "../../language/settings.js";

function sum(terms: readonly Expression[]): Expression {
  return terms.reduce((left, right) => js`${left} + ${right}`);
}

function lengthOf(text: Expression): Expression {
  return text.type === "Literal" ? constant(String(text.value).length) : js`${text}.length`;
}

/** Joins its arguments end to end, where the result is within the limit. */
export function joinedInline({ limits }: Settings): Inline {
  return {
    code: (...texts) => sum(texts),
    when: (...texts) => js`${sum(texts.map(lengthOf))} <= ${constant(limits.maxElements)}`,
  };
}

function extending(settings: Settings): Operation {
  const inline = joinedInline(settings);
  // The text so far is not copied, so it costs no steps.
  return { name: "joined", kernel: extendText, inline, inPlace: { kernel: extendText, inline } };
}

/** A fold whose accumulator is NULL until the first string. */
function joining(array: Node, [delimiter, replacement]: readonly Node[], settings: Settings): Node {
  return eachElement(array, (each) => {
    const value = replacement ? coalesce([each, replacement], STRING) : each;
    const piece = variable("piece", value);
    const present = knownNotNull(reference(piece));
    const sink = fold("text", literal(null, STRING), (text) => {
      const extended = call(extending(settings), [knownNotNull(text), delimiter, present], STRING);
      return ifElse(isNull(text), present, extended);
    });
    return [
      { kind: "bind", variable: piece, value },
      { kind: "keep", condition: not(isNull(reference(piece))) },
      { ...sink, finish: coalesce([sink.finish, literal("", STRING)], STRING) },
    ];
  });
}

export function joined(array: Node, delimiter: Node, replacement: Node | undefined, settings: Settings): Node {
  const others = replacement ? [delimiter, replacement] : [delimiter];
  return withArrayFirst(array, others, (all, present) => joining(all, present, settings));
}
