/** Spark's rules for the precision and scale of decimals. */
import { type DataType, type DecimalType, decimalType, MAX_PRECISION } from "../../../runtime/types.js";

const DIGITS: Partial<Record<DataType["kind"], [precision: number, scale: number]>> = {
  tinyint: [3, 0],
  smallint: [5, 0],
  int: [10, 0],
  bigint: [20, 0],
  float: [14, 7],
  double: [30, 15],
};

/** The decimal that stands for a value of another type. */
export function decimalFor(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : decimalType(...(DIGITS[type.kind] ?? [MAX_PRECISION, 18]));
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** The decimal that holds both. Past 38 digits, decimals give way to whole digits. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(a), wholeDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

/** The type of an arithmetic result. Past 38 digits, decimals give way, but six of them are kept. */
export function boundedResult(exact: DecimalType): DecimalType {
  if (exact.precision <= MAX_PRECISION) return exact;
  const leastScale = Math.min(exact.scale, 6);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - wholeDigits(exact), leastScale));
}
