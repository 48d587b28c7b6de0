/** The scalars of a variant, and the SQL type that each of them has. */

import { spend } from "../limits.js";
import { type Numeral, parseNumeral } from "../numbers/decimals.js";
import { fitsBits } from "../numbers/integers.js";
import { divideRounding, magnitude, multiply, toLong } from "../numbers/long.js";
import { Prepared } from "../prepared.js";
import { MAX_PRECISION } from "../types.js";
import type { Long, Value } from "../values.js";

/** A scalar's type and its value, in the form that kernels use for that type. Only a decimal has a scale. */
export type VariantScalar = { readonly scale: number } & (
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "binary"; readonly value: Uint8Array }
  | { readonly kind: "float" | "double" | "date"; readonly value: number }
  | { readonly kind: "bigint" | "decimal" | "timestamp" | "timestamp_ntz"; readonly value: Long }
);

/**
 * A scalar that no JSON value stands for, such as a date or the decimal 1.0. It is a class, so that no JSON can pass for
 * one. It is `Prepared`, so that a constant which holds one can be written as source.
 */
export class TypedScalar extends Prepared {
  constructor(readonly scalar: VariantScalar) {
    super(typedScalar, [scalar.value, scalar.kind, scalar.scale]);
  }
}

/** A value of a SQL type as a variant. Spark drops the zeros at the end of a decimal's fraction. */
export function typedScalar(value: Value, kind: VariantScalar["kind"], scale = 0): TypedScalar {
  if (kind !== "decimal" || scale === 0) return new TypedScalar({ kind, value, scale } as VariantScalar);
  const tenth = divideRounding(value as Long, 10, "down");
  return multiply(tenth, 10) === value
    ? typedScalar(tenth, kind, scale - 1)
    : new TypedScalar({ kind, value: value as Long, scale });
}

const STEPS_TO_READ_NUMBER = 16;

/** As Spark reads a number: a BIGINT if it can, else a DECIMAL if it has no exponent and fits in one, else a DOUBLE. */
export function numberScalar(text: string): TypedScalar {
  spend(STEPS_TO_READ_NUMBER);
  const numeral: Numeral | undefined = /e/i.test(text) ? undefined : parseNumeral(text);
  if (!numeral || Math.max(numeral.digits.length, numeral.scale) > MAX_PRECISION)
    return typedScalar(Number(text), "double");
  const unscaled = toLong(BigInt(text.replace(".", "")));
  const kind = numeral.scale === 0 && fitsBits(unscaled, 64) ? "bigint" : "decimal";
  return typedScalar(unscaled, kind, numeral.scale);
}

/** For a variant that has been opened, and is no null, array or object. */
export function scalarOf(opened: Value): VariantScalar {
  if (typeof opened === "boolean") return { kind: "boolean", value: opened, scale: 0 };
  if (typeof opened === "string") return { kind: "string", value: opened, scale: 0 };
  if (Number.isSafeInteger(opened)) return { kind: "bigint", value: (opened as number) + 0, scale: 0 };
  const typed = opened instanceof TypedScalar ? opened : numberScalar(String(opened));
  return typed.scalar;
}

export function precisionOf(unscaled: Long, scale: number): number {
  return Math.max(String(magnitude(unscaled)).length, scale);
}
