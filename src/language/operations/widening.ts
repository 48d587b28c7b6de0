/** The option `returns`: a result is cast to the declared type only where that is at least as wide as its own. */

import type { Node } from "../../../codegen/tree/nodes.js";
import { fail, type Span } from "../../../runtime/errors.js";
import {
  asNullable,
  type DataType,
  formatType,
  isIntegral,
  isNested,
  isText,
  partsOf,
  sameType,
  type Typed,
} from "../../../runtime/types.js";
import type { Settings } from "../settings.js";
import { commonType, haveSameParts } from "../typing/common-type.js";
import { decimalFor, wholeDigits } from "../typing/decimal-types.js";
import { castIn } from "./casts.js";
import { decimalOf } from "./operands.js";

function widens(
  { type: from, nullable }: Typed,
  { type: to, nullable: allowsNull }: Typed,
  settings: Settings,
): boolean {
  if (nullable && !allowsNull) return false;
  if (from.kind === "void" || (isText(from) && isText(to))) return true;
  if (isNested(to)) {
    const wanted = partsOf(to);
    return haveSameParts(from, to, settings) && partsOf(from).every((part, i) => widens(part, wanted[i], settings));
  }
  // The common type of two decimals may have fewer decimals than one of them, so it cannot be the test.
  if (to.kind === "decimal") {
    const exact = decimalFor(from);
    const isExact = isIntegral(from) || from.kind === "decimal";
    return isExact && wholeDigits(exact) <= wholeDigits(to) && exact.scale <= to.scale;
  }
  const common = commonType(from, to, "numbers", { ...settings, ansi: true });
  return common !== undefined && sameType(common, to);
}

function allowingNull(type: DataType): Typed {
  return { type: asNullable(type), nullable: true };
}

/** Whether every value of the first type is one of the second too. */
export function canWiden(from: DataType, to: DataType, settings: Settings): boolean {
  return widens(allowingNull(from), allowingNull(to), settings);
}

function formatTyped({ type, nullable }: Typed): string {
  const text = formatType(type, true);
  return nullable ? text : `${text} NOT NULL`;
}

export function widen(result: Node, wanted: Typed, settings: Settings, span?: Span): Node {
  const type = wanted.type.kind === "decimal" && isIntegral(result.type) ? decimalOf(result) : result.type;
  if (widens({ type, nullable: result.nullable }, wanted, settings))
    return castIn("ansi", result, wanted.type, settings);
  const fitsButForNull = canWiden(type, wanted.type, settings);
  const found = fitsButForNull ? "may be NULL where that is not allowed" : `is ${formatType(result.type)}`;
  fail("DATATYPE_MISMATCH", `The result must be ${formatTyped(wanted)}, but ${found}.`, span);
}
