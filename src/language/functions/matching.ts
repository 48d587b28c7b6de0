/** What the functions that look for text or for a pattern have in common. */

import { js } from "../../../codegen/js/template.js";
import { foldCall } from "../../../codegen/passes/fold-constants.js";
import { call } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { inlined, type Operation } from "../../../codegen/tree/operation.js";
import { ignoringCase } from "../../../runtime/collations/characters.js";
import { linearRegex } from "../../../runtime/patterns/linear-regex.js";
import { nativeRegex } from "../../../runtime/patterns/native-regex.js";
import type { Kernel } from "../../../runtime/prepared.js";
import { containsText, endsWithText, startsWithText } from "../../../runtime/text/search.js";
import { type DataType, STRING } from "../../../runtime/types.js";
import { inOrder } from "../operations/in-order.js";
import { type CollationRule, type Context, prepare, type Resolve } from "./entry.js";

export const STARTS_WITH = inlined("startswith", startsWithText, (text, end) => js`${text}.startsWith(${end})`);
export const ENDS_WITH = inlined("endswith", endsWithText, (text, end) => js`${text}.endsWith(${end})`);
export const CONTAINS = inlined("contains", containsText, (text, sought) => js`${text}.includes(${sought})`);

/** The one collation that patterns have is UTF8_LCASE, in which they ignore case. */
export const MATCHING: CollationRule = { from: "first", refuses: /^(?!UTF8_(BINARY|LCASE)$)/ };

const IGNORING_CASE: Operation = { name: "ignoring_case", kernel: ignoringCase, neverFails: true };

/** The pattern, ready for a kernel: in linear time wherever work is limited. */
export function regexOf(pattern: Node, { limits, collation }: Context): Node {
  const flagged = collation ? foldCall(call(IGNORING_CASE, [pattern], STRING)) : pattern;
  return prepare(Number.isFinite(limits.maxSteps) ? linearRegex : nativeRegex, flagged);
}

/** A call of a kernel that takes the pattern last, so that any NULL argument comes before a fault in the pattern. */
export function searching(kernel: Kernel, type: DataType, more?: Partial<Operation>): Resolve {
  return (args, context) =>
    inOrder(args, ([text, pattern, ...others]) =>
      call({ name: context.name, kernel, ...more }, [text, ...others, regexOf(pattern, context)], type),
    );
}

export const PATTERN_PARAMS = { text: STRING, pattern: STRING };
