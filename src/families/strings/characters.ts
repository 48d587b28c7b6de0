/** Lengths, letter case, and other functions of a string's characters. */

import { constant } from "../../../codegen/js/expressions.js";
import { js } from "../../../codegen/js/template.js";
import { call, literal } from "../../../codegen/tree/build.js";
import type { Literal, Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { inlined } from "../../../codegen/tree/operation.js";
import * as collated from "../../../runtime/collations/characters.js";
import { bitsInBytes, byteLength, utf8Length } from "../../../runtime/text/charsets.js";
import { firstCodePoint, latin1Character, textLength } from "../../../runtime/text/code-points.js";
import { capitaliseWords, lowerCase, upperCase } from "../../../runtime/text/letter-case.js";
import { jaroWinkler, levenshtein, passesLuhn, soundex } from "../../../runtime/text/likeness.js";
import { maskText, quoteText, translateText, translationOf } from "../../../runtime/text/rewrite.js";
import { BIGINT, BOOLEAN, DOUBLE, INT, STRING } from "../../../runtime/types.js";
import {
  define,
  type Entry,
  inCollation,
  OF_ALL,
  OF_FIRST,
  optional,
  type Param,
  prepare,
  SEARCHING,
} from "../../language/functions/entry.js";
import { isBinary, TEXT_OR_BYTES } from "../../language/functions/text-or-bytes.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { exactly } from "../../language/typing/type-sets.js";

const BYTES = inlined("length", byteLength, (bytes) => js`${bytes}.length`);
const CODE_POINTS: Operation = {
  name: "length",
  kernel: textLength,
  neverFails: true,
  // A code point takes one unit or two, so the count of units often decides a comparison.
  nearEnough: (bound) => ({
    code: (text) => js`${text}.length`,
    when:
      bound > 1
        ? (text) => js`${text}.length < ${constant(bound)} || ${text}.length >= ${constant(2 * bound)}`
        : undefined,
  }),
};
const UTF_8_BYTES: Operation = { name: "octet_length", kernel: utf8Length, neverFails: true };

function lengthOf(value: Node, ofText: Operation): Node {
  return call(isBinary(value) ? BYTES : ofText, [value], INT);
}

function maskCharacter(fallback: string | null): Omit<Param, "name"> {
  return { expected: exactly(STRING), isOptional: true, isConstant: true, fallback: literal(fallback, STRING) };
}

export const CHARACTERS: readonly Entry[] = [
  define("length len char_length character_length", {
    doc: "The number of characters in a string, or of bytes in a binary.",
    example: ["length('naïve')", "5"],
    params: { text: TEXT_OR_BYTES },
    resolve: ([text]) => lengthOf(text, CODE_POINTS),
  }),
  define("octet_length", {
    doc: "The number of bytes in a binary, or in a string as UTF-8.",
    example: ["octet_length('naïve')", "6"],
    params: { text: TEXT_OR_BYTES },
    resolve: ([text]) => lengthOf(text, UTF_8_BYTES),
  }),
  define("bit_length", {
    doc: "The number of bits in a binary, or in a string as UTF-8.",
    example: ["bit_length('naïve')", "48"],
    params: { text: TEXT_OR_BYTES },
    resolve: ([text], { name }) =>
      call({ name, kernel: bitsInBytes, neverFails: true }, [lengthOf(text, UTF_8_BYTES)], INT),
  }),
  define("upper ucase", {
    doc: "The string in upper case.",
    example: ["upper('Straße')", "STRASSE"],
    collation: OF_FIRST,
    params: { text: STRING },
    returns: STRING,
    kernel: upperCase,
    collated: collated.upperCaseCollated,
    neverFails: true,
    inline: { code: (text) => js`${text}.toUpperCase()` },
  }),
  define("lower lcase", {
    doc: "The string in lower case.",
    example: ["lower('Flint')", "flint"],
    collation: OF_FIRST,
    params: { text: STRING },
    returns: STRING,
    kernel: lowerCase,
    collated: collated.lowerCaseCollated,
    neverFails: true,
    inline: { code: (text) => js`${text}.toLowerCase()` },
  }),
  define("initcap", {
    doc: "The string in lower case, with a capital at its start and after each space.",
    example: ["initcap('flint AND steel')", "Flint And Steel"],
    collation: OF_FIRST,
    params: { text: STRING },
    returns: STRING,
    kernel: capitaliseWords,
    collated: collated.capitaliseCollated,
    neverFails: true,
  }),
  define("ascii", {
    doc: "The code point of the first character, or 0 for the empty string.",
    example: ["ascii('Az')", "65"],
    params: { text: STRING },
    returns: INT,
    kernel: firstCodePoint,
    neverFails: true,
  }),
  define("chr char", {
    doc: "The character whose code is the number modulo 256, or the empty string for a negative number.",
    example: ["chr(65)", "A"],
    params: { code: BIGINT },
    returns: STRING,
    kernel: latin1Character,
    neverFails: true,
  }),
  define("translate", {
    doc: "The string with each character of `matching` replaced by its partner in `replacing`, or dropped if it has none.",
    example: ["translate('a-b c', 'ab-', 'xy')", "xy c"],
    collation: SEARCHING,
    pyspark: { literals: ["matching", "replacing"] },
    params: { text: STRING, matching: STRING, replacing: STRING },
    resolve: ([text, matching, replacing], context) =>
      inCollation(collated.translateCollated, [text, matching, replacing], STRING, context) ??
      call({ name: context.name, kernel: translateText }, [text, prepare(translationOf, matching, replacing)], STRING),
  }),
  define("mask", {
    doc: "The string with capitals as X, small letters as x and digits as n, or as the characters given; NULL keeps a class.",
    example: ["mask('Card 4012')", "Xxxx nnnn"],
    collation: OF_ALL,
    params: {
      str: exactly(STRING),
      upperChar: maskCharacter("X"),
      lowerChar: maskCharacter("x"),
      digitChar: maskCharacter("n"),
      otherChar: maskCharacter(null),
    },
    resolve([text, ...characters], { name }) {
      const masks = characters.map((character) => (character as Literal).value as string | null);
      if (masks.some((mask) => mask !== null && textLength(mask) !== 1))
        mismatch("INPUT_SIZE_NOT_ONE", "Each replacement in mask must be one character, or NULL.");
      return call({ name, kernel: maskText }, [text], STRING, [masks]);
    },
  }),
  define("quote", {
    doc: "The string in single quotes, with a backslash before each of its own.",
    example: ['quote("it\'s")', "'it\\'s'"],
    params: { text: STRING },
    returns: STRING,
    kernel: quoteText,
  }),
  define("levenshtein", {
    doc: "The fewest insertions, deletions and replacements that turn one string into the other; -1 if above the threshold.",
    example: ["levenshtein('flint', 'glints')", "2"],
    collation: OF_ALL,
    params: { left: STRING, right: STRING, threshold: optional(INT) },
    returns: INT,
    kernel: levenshtein,
  }),
  define("jaro_winkler_similarity", {
    doc: "How alike two strings are, from 0 to 1, with extra weight on a common start.",
    example: ["jaro_winkler_similarity('flintily', 'flintile')", "0.95"],
    params: { left: STRING, right: STRING },
    returns: DOUBLE,
    kernel: jaroWinkler,
  }),
  define("soundex", {
    doc: "The Soundex code of a word; a string that does not start with a letter from A to Z is unchanged.",
    example: ["soundex('Robert')", "R163"],
    params: { text: exactly(STRING) },
    returns: STRING,
    kernel: soundex,
    neverFails: true,
  }),
  define("luhn_check", {
    doc: "Whether the string is all digits and ends in the right Luhn check digit.",
    example: ["luhn_check('4111111111111111')", "true"],
    params: { text: STRING },
    returns: BOOLEAN,
    kernel: passesLuhn,
    neverFails: true,
  }),
];
