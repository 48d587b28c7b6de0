/** Casts among numbers, booleans, strings and bytes. */

import { js } from "../../../codegen/js/template.js";
import { call, callMethod } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { rangeOfType, safeRangeOf, within } from "../../../codegen/tree/ranges.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import * as casts from "../../../runtime/numbers/casts.js";
import { decimalToDouble, rescale } from "../../../runtime/numbers/decimals.js";
import { toFloat } from "../../../runtime/numbers/floats.js";
import type { Data, Kernel } from "../../../runtime/prepared.js";
import { plainText } from "../../../runtime/text/display.js";
import { textToBytes } from "../../../runtime/text/utf8.js";
import {
  type DataType,
  type DecimalType,
  decimalType,
  FLOAT,
  type IntegralKind,
  isFloating,
  isIntegral,
  isNumeric,
  TINYINT,
} from "../../../runtime/types.js";
import type { Mode } from "../settings.js";
import { decimalFor } from "../typing/decimal-types.js";
import type { ClockSettings } from "./clock.js";
import { retype, toDecimalType } from "./exact.js";

export interface CastRules extends ClockSettings {
  readonly mode: Mode;
}

/** A cast by a kernel that never fails. */
export function safeCast(
  kernel: Kernel,
  node: Node,
  to: DataType,
  staticArgs: readonly Data[] = [],
  more?: Partial<Operation>,
): Node {
  return call({ name: "cast", kernel, neverFails: true, ...more }, [node], to, staticArgs);
}

/** A cast by a kernel that fails on a bad value, which outside ANSI mode gives NULL. */
export function checkedCast(
  kernel: Kernel,
  node: Node,
  to: DataType,
  mode: Mode,
  staticArgs: readonly Data[] = [],
  more?: Partial<Operation>,
): Node {
  return safeCast(
    kernel,
    node,
    to,
    staticArgs,
    mode === "ansi" ? { neverFails: false, ...more } : { nullOn: casts.CAST_FAILURES, ...more },
  );
}

export function roundToFloat(node: Node): Node {
  return safeCast(toFloat, node, FLOAT, [], { inline: { code: (a) => js`Math.fround(${a})` }, isMonotonic: true });
}

function toInteger(node: Node, to: { kind: IntegralKind }, mode: Mode): Node {
  const from = node.type;
  if (isIntegral(from) && within(rangeOfType(from), rangeOfType(to))) return retype(node, to);
  const narrowed = (kernel: Kernel, source: Node, more: Partial<Operation>): Node =>
    mode === "legacy"
      ? safeCast(kernel, source, to, [to.kind, false], more)
      : checkedCast(kernel, source, to, mode, [to.kind, true], more);
  const fits = safeRangeOf(to);
  if (isFloating(from))
    return narrowed(casts.doubleToInteger, node, { inline: { code: (a) => js`Math.trunc(${a}) + 0`, fits } });
  const whole =
    from.kind === "decimal" ? safeCast(rescale, node, decimalType(from.precision, 0), [from.scale, 0, "down"]) : node;
  return narrowed(casts.integerToInteger, whole, { inline: { code: (a) => a, fits }, bounds: (range) => range });
}

function toFloating(node: Node, to: DataType): Node {
  const from = node.type;
  const isSingle = to.kind === "float";
  if (from.kind === "decimal")
    return safeCast(isSingle ? casts.decimalToFloat : decimalToDouble, node, to, [from.scale], { isMonotonic: true });
  if (from.kind !== "bigint") return isSingle ? roundToFloat(node) : retype(node, to);
  if (isSingle) return safeCast(casts.decimalToFloat, node, to, [0]);
  return safeCast(casts.longToDouble, node, to, [], {
    inline: { code: (a) => js`typeof ${a} === "number" ? ${a} : Number(${a})` },
    isMonotonic: true,
  });
}

function toDecimal(node: Node, to: DecimalType, mode: Mode): Node {
  if (isFloating(node.type)) return checkedCast(casts.floatingToDecimal, node, to, mode, [to], { returnsNull: true });
  const decimal = node.type.kind === "decimal" ? node : retype(node, decimalFor(node.type));
  return toDecimalType(decimal, to, mode === "ansi");
}

export function castNumber(node: Node, to: DataType, mode: Mode): Node {
  if (isIntegral(to)) return toInteger(node, to, mode);
  return to.kind === "decimal" ? toDecimal(node, to, mode) : toFloating(node, to);
}

function fromString(node: Node, to: DataType, mode: Mode): Node | undefined {
  if (isIntegral(to)) return checkedCast(casts.stringToInteger, node, to, mode, [to.kind, mode !== "legacy"]);
  if (isFloating(to)) return checkedCast(casts.stringToFloating, node, to, mode, [to.kind === "float"]);
  if (to.kind === "decimal") return checkedCast(casts.stringToDecimal, node, to, mode, [to]);
  if (to.kind === "boolean") return checkedCast(casts.stringToBoolean, node, to, mode);
  return to.kind === "binary" ? safeCast(textToBytes, node, to) : undefined;
}

/** The cast, or undefined if it is not one of these. */
export function castScalar(node: Node, to: DataType, { mode, timeZone }: CastRules): Node | undefined {
  const from = node.type;
  if (to.kind === "string") {
    const display = descriptorOf(from).display({ purpose: "cast", timeZone, ansi: mode !== "legacy" });
    return callMethod({ name: "cast", neverFails: display === plainText }, display, node, to);
  }
  if (from.kind === "string") return fromString(node, to, mode);
  if (isNumeric(from) && isNumeric(to)) return castNumber(node, to, mode);
  if (isNumeric(from) && to.kind === "boolean")
    return safeCast(casts.numberToBoolean, node, to, [], { inline: { code: (a) => js`${a} !== 0` } });
  if (from.kind === "boolean" && isNumeric(to)) {
    const bit = safeCast(casts.booleanToNumber, node, TINYINT, [], { inline: { code: (a) => js`${a} ? 1 : 0` } });
    return castNumber(bit, to, mode);
  }
  return isIntegral(from) && to.kind === "binary" && mode === "legacy"
    ? safeCast(casts.integerToBytes, node, to, [from.kind])
    : undefined;
}
