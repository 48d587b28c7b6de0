/** The integers, FLOAT, DOUBLE and DECIMAL. */

import { readDecimal } from "../boundary/read-parsed.js";
import { readInteger, readPrimitive } from "../boundary/read-plain.js";
import { floatingForJson, longForJson, longToBigInt } from "../boundary/write.js";
import { hashDouble, hashFloat, hashInt, hashLong, hashWideDecimal } from "../hashes/values.js";
import { decimalToDouble, formatDecimal } from "../numbers/decimals.js";
import { formatFloating } from "../numbers/floats.js";
import { BITS, type Bits, rangeOfBits } from "../numbers/integers.js";
import { compareDoubles, comparePlain } from "../ordering.js";
import { type Method, partial } from "../prepared.js";
import { type Display, formatScientificDecimal, plainText } from "../text/display.js";
import { type DecimalType, formatType, type IntegralKind } from "../types.js";
import type { Descriptor } from "./descriptor.js";
import { sameForCallers } from "./simple.js";

/** What follows from being held as an integer of so many bits, whatever the integer counts. */
export function heldAsInteger(bits: Bits): Pick<Descriptor, "form" | "range" | "order" | "key" | "hash" | "weigh"> {
  const range = rangeOfBits(bits);
  const hash = bits === 64 ? hashLong : hashInt;
  return { form: "number", range, order: comparePlain, key: undefined, hash, weigh: undefined };
}

/** The TypeScript type of a BIGINT or DECIMAL input. An object may print as a number, but an iterable is refused. */
const EXACT_NUMBER = "number | bigint | string | (object & { readonly [Symbol.iterator]?: never })";

const INTEGER_NAMES = { tinyint: "byte", smallint: "short", int: "integer", bigint: "long" };

export function integer({ kind }: { kind: IntegralKind }): Descriptor {
  return {
    name: INTEGER_NAMES[kind],
    read: () => partial(readInteger, kind),
    isReadInPlace: true,
    write(output) {
      if (kind !== "bigint") return undefined;
      return output === "json" ? longForJson : output.bigint && longToBigInt;
    },
    inputType: () => (kind === "bigint" ? EXACT_NUMBER : "number | bigint"),
    resultType(output) {
      if (kind !== "bigint") return "number";
      return output === "json" ? "number | string" : (output.bigint ?? "number | bigint");
    },
    display: () => plainText,
    ...heldAsInteger(BITS[kind]),
  };
}

export function floating({ kind }: { kind: "float" | "double" }): Descriptor {
  const single = kind === "float";
  const text = partial(formatFloating, single);
  return {
    name: kind,
    form: "number",
    range: undefined,
    ...sameForCallers("number", partial(readPrimitive, kind)),
    write(output, isKey) {
      if (output !== "json") return undefined;
      return isKey ? text : partial(floatingForJson, single);
    },
    resultType: (output) => (output === "json" ? 'number | "NaN" | "Infinity" | "-Infinity"' : "number"),
    order: compareDoubles,
    key: undefined,
    hash: single ? hashFloat : hashDouble,
    weigh: undefined,
    display: () => text,
  };
}

export function decimal(type: DecimalType): Descriptor {
  const { precision, scale } = type;
  const text = (isPlain: boolean): Method<Display> => partial(isPlain ? formatDecimal : formatScientificDecimal, scale);
  return {
    name: formatType(type).toLowerCase(),
    read: () => partial(readDecimal, type),
    isReadInPlace: false,
    write: (output) => (output.decimal ? partial(decimalToDouble, scale) : text(true)),
    inputType: () => EXACT_NUMBER,
    resultType: (output) => output.decimal ?? "string",
    display: ({ ansi }) => text(ansi),
    ...heldAsInteger(64),
    range: [1 - 10 ** precision, 10 ** precision - 1],
    hash: precision <= 18 ? hashLong : hashWideDecimal,
  };
}
