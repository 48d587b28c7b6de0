/** Rounding a number within its own kind of type. */
import { js } from "../../../codegen/js/template.js";
import { call, literal } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Inline } from "../../../codegen/tree/operation.js";
import { SAFE } from "../../../codegen/tree/ranges.js";
import { rescale } from "../../../runtime/numbers/decimals.js";
import { BITS } from "../../../runtime/numbers/integers.js";
import type { Rounding } from "../../../runtime/numbers/long.js";
import { roundDecimal, roundDouble, roundInteger, wholeBeside } from "../../../runtime/numbers/rounding.js";
import { BIGINT, type DecimalType, DOUBLE, decimalType, isIntegral, MAX_PRECISION } from "../../../runtime/types.js";
import type { Settings } from "../settings.js";
import { wholeDigits } from "../typing/decimal-types.js";
import { cast } from "./casts.js";
import { roundToFloat } from "./scalar-casts.js";

/** No number has a digit further left than this, so that rounding any further gives the same. */
const LEFTMOST = -310;

/** There is room for a carry, and for the unit that is rounded to. */
function roundedType(type: DecimalType, decimals: number): DecimalType {
  const scale = Math.max(decimals, 0);
  const beforePoint = Math.max(wholeDigits(type), -decimals) + 1;
  return decimalType(Math.min(beforePoint + scale, MAX_PRECISION), scale);
}

/** The value rounded to so many decimals. Where that is NULL, so is the result, in the type for none. */
export function rounded(value: Node, given: number | null, rounding: Rounding, { ansi }: Settings): Node {
  const { type } = value;
  if (given === null) return literal(null, type.kind === "decimal" ? roundedType(type, 0) : type);
  const decimals = Math.max(given, LEFTMOST);
  if (type.kind === "decimal") {
    const kept = Math.min(decimals, type.scale);
    const result = roundedType(type, kept);
    const staticArgs = [type.scale, kept, rounding, result];
    return call({ name: "rounded", kernel: roundDecimal }, [value], result, staticArgs);
  }
  if (isIntegral(type)) {
    const staticArgs = [decimals, rounding, BITS[type.kind], ansi];
    return decimals >= 0 ? value : call({ name: "rounded", kernel: roundInteger }, [value], type, staticArgs);
  }
  const staticArgs = [decimals, rounding === "half-even"];
  const result = call({ name: "rounded", kernel: roundDouble, neverFails: true }, [value], DOUBLE, staticArgs);
  return type.kind === "float" ? roundToFloat(result) : result;
}

/** The floor or the ceiling: a DECIMAL for a decimal, and else a BIGINT. */
export function whole(value: Node, side: "floor" | "ceiling", settings: Settings): Node {
  const { type } = value;
  if (isIntegral(type)) return cast(value, BIGINT, settings);
  if (type.kind === "decimal") {
    const operation = { name: side, kernel: rescale, neverFails: true };
    return type.scale === 0 ? value : call(operation, [value], roundedType(type, 0), [type.scale, 0, side]);
  }
  const code: Inline["code"] = (a) => (side === "floor" ? js`Math.floor(${a}) + 0` : js`Math.ceil(${a}) + 0`);
  const operation = { name: side, kernel: wholeBeside, neverFails: !settings.ansi, inline: { code, fits: SAFE } };
  return call(operation, [value], BIGINT, [side === "floor" ? side : "ceil", settings.ansi]);
}
