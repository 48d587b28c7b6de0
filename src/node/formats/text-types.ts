/** The types that Spark sees in bare text, such as a cell of a CSV file or the name of a folder. */
import { parseNumeral } from "../../../runtime/numbers/decimals.js";
import { fitsBits } from "../../../runtime/numbers/integers.js";
import { toLong } from "../../../runtime/numbers/long.js";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isDatetime,
  isNumeric,
  MAX_PRECISION,
  STRING,
} from "../../../runtime/types.js";
import { settingsOf } from "../../api/options.js";
import { commonType } from "../../typing/common-type.js";

const SETTINGS = settingsOf({});

/** Only a whole number can be a DECIMAL. Undefined where the text is no number. */
export function numberType(text: string): DataType | undefined {
  if (/^[+-]?\d{1,9}$/.test(text)) return INT;
  if (/^[+-]?\d*\.\d+$/.test(text)) return DOUBLE;
  const numeral = parseNumeral(text);
  if (!numeral) return /^[+-]?(NaN|Infinity)$/.test(text) ? DOUBLE : undefined;
  if (numeral.scale !== 0 || numeral.digits.length > MAX_PRECISION) return DOUBLE;
  const integer = /[.e]/i.test(text) ? undefined : toLong(BigInt(text));
  if (integer !== undefined && fitsBits(integer, 64)) return fitsBits(integer, 32) ? INT : BIGINT;
  return decimalType(numeral.digits.length || 1, 0);
}

/** The type for text of both types. The order in which they come makes no difference. */
export function widerTextType(a: DataType, b: DataType): DataType {
  if (a === b || b.kind === "void") return a;
  const isAkin = a.kind === "void" || a.kind === b.kind || [isNumeric, isDatetime].some((is) => is(a) && is(b));
  return (isAkin && commonType(a, b, "numbers", SETTINGS)) || STRING;
}
