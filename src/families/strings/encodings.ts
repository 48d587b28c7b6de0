/** Between strings and binaries. */

import { call, caseWhen, literal, staticArg, using } from "../../../codegen/tree/build.js";
import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import { fail } from "../../../runtime/errors.js";
import type { Kernel } from "../../../runtime/prepared.js";
import {
  fromBase32,
  fromBase64,
  fromStrictBase64,
  fromStrictHex,
  hexOfBytes,
  toBase32,
  toBase64,
} from "../../../runtime/text/base-n.js";
import { decodeText, encodeText } from "../../../runtime/text/charsets.js";
import { textToBytes } from "../../../runtime/text/utf8.js";
import { BINARY, isText, STRING, VOID } from "../../../runtime/types.js";
import {
  constant,
  defaulting,
  define,
  type Entry,
  optional,
  type Resolve,
  rest,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { readingBytes } from "../../language/functions/text-or-bytes.js";
import { unify } from "../../language/operations/casts.js";
import { nullSafeEqual } from "../../language/operations/comparisons.js";
import { constantValue } from "../../language/operations/constants.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { ANY } from "../../language/typing/type-sets.js";

const READERS = new Map<string, Kernel>([
  ["hex", fromStrictHex],
  ["base64", fromStrictBase64],
  ["utf-8", textToBytes],
  ["utf8", textToBytes],
]);

const WRITERS = new Map<string, Kernel>([
  ["hex", hexOfBytes],
  ["base64", toBase64],
  ["utf-8", decodeText],
]);

function toBinary(isTry: boolean): SignatureSpec {
  return {
    params: { text: STRING, format: constant(defaulting(STRING, "hex")) },
    resolve([text, format], { name }) {
      const { value } = format as Literal;
      const kernel = READERS.get(String(value).toLowerCase());
      const nullOn = isTry ? ["CONVERSION_INVALID_INPUT"] : undefined;
      if (kernel) return call({ name, kernel, nullOn }, [text], BINARY);
      if (isTry || value === null) return literal(null, BINARY);
      mismatch("INVALID_ARG_VALUE", `The format of ${name} must be one of ${[...READERS.keys()].join(", ")}.`);
    },
  };
}

/** `to_char` of a binary. */
export const binaryToText: Resolve = ([bytes, format], context) => {
  const { name } = context;
  const value = constantValue(format, context);
  if (value === undefined) fail("NON_FOLDABLE_ARGUMENT", `The format of ${name} must be a constant.`);
  const kernel =
    WRITERS.get(String(value).toLowerCase()) ??
    fail(
      "INVALID_PARAMETER_VALUE.BINARY_FORMAT",
      `The format of a binary must be one of ${[...WRITERS.keys()].join(", ")}.`,
    );
  return call({ name, kernel }, kernel === decodeText ? [bytes, staticArg("utf-8")] : [bytes], STRING);
};

const chooseByValue: Resolve = ([value, ...others], context) => {
  const count = others.length >> 1;
  const results = others.filter((_, i) => i % 2 === 1);
  // Where no default is given, Spark takes a NULL of type STRING. That counts for the common type, but not for the collation.
  const defaultType = results.some(({ type }) => isText(type)) ? VOID : STRING;
  const otherwise = others[2 * count] ?? literal(null, defaultType);
  const [values, type] = unify([...results, otherwise], "The results of decode", context);
  return using("value", value, (subject: Node) => {
    const branches = results.map((_, i) => ({
      when: nullSafeEqual(subject, others[2 * i], context),
      value: values[i],
    }));
    return caseWhen(branches, values[count], type);
  });
};

export const ENCODINGS: readonly Entry[] = [
  define("encode", {
    doc: "The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32.",
    example: ["length(encode('flint', 'UTF-16BE'))", "10"],
    pyspark: { literals: ["charset"] },
    params: { text: STRING, charset: STRING },
    returns: BINARY,
    kernel: encodeText,
  }),
  define("decode", {
    doc: "The bytes as text in a character set; or, with more arguments, the result paired with the value, else the default.",
    example: ["decode(X'6869', 'UTF-8')", "hi"],
    pyspark: { literals: ["charset", "sought"] },
    overloads: [
      { params: { bytes: BINARY, charset: STRING }, returns: STRING, kernel: decodeText },
      { params: { value: ANY, sought: ANY, result: ANY, others: optional(rest(ANY)) }, resolve: chooseByValue },
    ],
  }),
  define("base64", {
    doc: "The bytes in base 64, in lines of 76 characters.",
    example: ["base64('flint')", "ZmxpbnQ="],
    params: { bytes: BINARY },
    resolve: readingBytes({ kernel: toBase64 }),
  }),
  define("unbase64", {
    doc: "The bytes that a string in base 64 stands for.",
    example: ["unbase64('ZmxpbnQ=')", "flint"],
    params: { text: STRING },
    returns: BINARY,
    kernel: fromBase64,
  }),
  define("to_base32", {
    doc: "The bytes in base 32.",
    example: ["to_base32('flint')", "MZWGS3TU"],
    params: { bytes: BINARY },
    resolve: readingBytes({ kernel: toBase32 }),
  }),
  define("from_base32", {
    doc: "The bytes that a string in base 32 stands for.",
    example: ["from_base32('MZWGS3TU')", "flint"],
    params: { text: STRING },
    returns: BINARY,
    kernel: fromBase32,
    neverFails: true,
  }),
  define("to_binary", {
    doc: "The bytes that a string stands for in a format: hex (the default), base64 or utf-8.",
    example: ["to_binary('aGk=', 'base64')", "hi"],
    ...toBinary(false),
  }),
  define("try_to_binary", {
    doc: "As to_binary, but NULL where that fails.",
    example: ["try_to_binary('a!', 'base64')", "NULL"],
    ...toBinary(true),
  }),
];
