/** Numbers and other values, written and read by a format. */

import { foldCall } from "../../../codegen/passes/fold-constants.js";
import { call, literal, OPAQUE, staticArg, unlessNull } from "../../../codegen/tree/build.js";
import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import {
  decimalFormatOf,
  decimalFormatWith,
  formatDoubleNumber,
  formatExactNumber,
} from "../../../runtime/text/formats/decimal-format.js";
import { formatPictured, type Picture, parsePicture, parsePictured } from "../../../runtime/text/formats/pictures.js";
import { printFormatOf, printFormatted } from "../../../runtime/text/formats/printf.js";
import { BINARY, DATE, decimalType, INT, isFloating, MAX_PRECISION, STRING } from "../../../runtime/types.js";
import {
  constant,
  define,
  type Entry,
  OF_ALL,
  OF_FIRST,
  optional,
  prepare,
  rest,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { formatMoment } from "../../language/functions/moments.js";
import { ANY, ANY_TIME, ANY_TIMESTAMP, DECIMAL, exactly, NUMERIC, oneOf } from "../../language/typing/type-sets.js";
import { binaryToText } from "./encodings.js";

function scaleOf({ type }: Node): Node {
  return staticArg(type.kind === "decimal" ? type.scale : 0);
}

function pictureOf(format: Node): Picture | undefined {
  const { value } = format as Literal;
  return value === null ? undefined : parsePicture(value as string);
}

function toNumber(nullOn?: readonly string[]): SignatureSpec {
  return {
    params: { text: STRING, format: constant(STRING) },
    resolve([text, format], { name }) {
      const picture = pictureOf(format);
      if (!picture) return literal(null, decimalType(10, 0));
      const { precision, scale } = picture;
      if (precision > MAX_PRECISION)
        fail(
          "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
          `The format has ${precision} digits, and a decimal at most 38.`,
        );
      return call({ name, kernel: parsePictured, nullOn }, [text], decimalType(precision, scale), [picture]);
    },
  };
}

export const FORMATS: readonly Entry[] = [
  define("format_string printf", {
    doc: "The values set into a format, as by Java's `String.format`.",
    example: ["format_string('%s: %05d', 'id', 42)", "id: 00042"],
    collation: OF_FIRST,
    pyspark: { literals: ["format"], except: ["printf"] },
    params: { format: STRING, values: optional(rest(ANY)) },
    resolve([format, ...values], { name }) {
      if (format.kind === "literal" && String(format.value).includes("%0$"))
        fail("INVALID_PARAMETER_VALUE.ZERO_INDEX", "The arguments of a format count from %1$, and not from %0$.");
      const operation = {
        name,
        kernel: printFormatted,
        variadic: true,
        acceptsNull: true,
        returnsNull: format.nullable,
      };
      const types = staticArg(values.map((value) => value.type));
      const print = (text: Node): Node => call(operation, [prepare(printFormatOf, text), types, ...values], STRING);
      // A NULL value is printed, but a NULL format leaves the values unevaluated.
      return unlessNull("format", format, print);
    },
  }),
  define("format_number", {
    doc: "The number with commas and so many decimals, rounded half to even; or in a pattern such as `'#,##0.00'`.",
    example: ["format_number(1234567.891, 2)", "1,234,567.89"],
    params: { value: exactly(NUMERIC), format: exactly(oneOf(INT, STRING)) },
    resolve([value, format], { name }) {
      const prepared =
        format.type.kind === "string"
          ? prepare(decimalFormatOf, format)
          : foldCall(call({ name, kernel: decimalFormatWith, prepares: true, returnsNull: true }, [format], OPAQUE));
      return isFloating(value.type)
        ? call({ name, kernel: formatDoubleNumber }, [value, prepared], STRING)
        : call({ name, kernel: formatExactNumber }, [value, prepared, scaleOf(value)], STRING);
    },
  }),
  define("to_char to_varchar", {
    doc: "A number in a format as for to_number, a date, time or timestamp as by date_format, or a binary as hex, base64 or utf-8.",
    example: ["to_char(1234.5, '$9,999.00')", "$1,234.50"],
    overloads: [
      {
        params: { value: DECIMAL, format: constant(STRING) },
        resolve([value, format], { name }) {
          const picture = pictureOf(format);
          if (!picture) return literal(null, STRING);
          return call({ name, kernel: formatPictured }, [value, staticArg(picture), scaleOf(value)], STRING);
        },
      },
      {
        params: { value: oneOf(ANY_TIMESTAMP, DATE, ANY_TIME), format: STRING },
        resolve: ([value, format], context) => formatMoment(value, format, context),
      },
      { params: { value: BINARY, format: STRING }, resolve: binaryToText },
    ],
  }),
  define("to_number", {
    doc: "The decimal that a string stands for in a format of digits (0, 9), commas, a point, $ and signs (S, MI, PR).",
    example: ["to_number('$1,234.50', '$9,999.99')", "1234.50"],
    collation: OF_ALL,
    ...toNumber(),
  }),
  define("try_to_number", {
    doc: "As to_number, but NULL where the string does not fit the format.",
    example: ["try_to_number('12a', '999')", "NULL"],
    collation: OF_ALL,
    ...toNumber(["INVALID_FORMAT"]),
  }),
];
