import { type DataType, isDatetime, isNumeric, STRING } from "../../../runtime/types.js";
import { settingsOf } from "../../api/options/options.js";
import { commonType } from "../../language/typing/common-type.js";

const SETTINGS = settingsOf({});

/** The type for text of both types. The order in which they come makes no difference. */
export function widerTextType(a: DataType, b: DataType): DataType {
  if (a === b || b.kind === "void") return a;
  const areNumbers = isNumeric(a) && isNumeric(b);
  const areDatetimes = isDatetime(a) && isDatetime(b);
  const areAkin = a.kind === "void" || a.kind === b.kind || areNumbers || areDatetimes;
  if (!areAkin) return STRING;
  return commonType(a, b, "numbers", SETTINGS) ?? STRING;
}
