/** Cutting, trimming, padding and joining. */

import { call, caseWhen, literal, staticArg, unlessNull } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { trimCollated } from "../../../runtime/collations/characters.js";
import type { Kernel } from "../../../runtime/prepared.js";
import { joinWithSeparator, noSuchChoice } from "../../../runtime/text/rewrite.js";
import * as slices from "../../../runtime/text/slices.js";
import { arrayType, BINARY, INT, STRING } from "../../../runtime/types.js";
import {
  type Context,
  defaulting,
  define,
  type Entry,
  inCollation,
  OF_ALL,
  OF_FIRST,
  optional,
  prepare,
  rest,
  SEARCHING,
  type SignatureSpec,
} from "../../language/functions/entry.js";
import { isBinary, onTextOrBytes, TEXT_OR_BYTES } from "../../language/functions/text-or-bytes.js";
import { cast } from "../../language/operations/casts.js";
import { compareAlike } from "../../language/operations/comparisons.js";
import { mismatch } from "../../language/typing/mismatch.js";
import { oneOf } from "../../language/typing/type-sets.js";

function trim(side: slices.Side, text: Node, characters: Node | undefined, context: Context): Node {
  const collated = characters && inCollation(trimCollated, [text, characters, staticArg(side)], STRING, context);
  if (collated) return collated;
  const kernel = characters ? slices.trimCharacters : slices.trimSpaces;
  const args = characters ? [text, prepare(slices.codePointSet, characters)] : [text];
  return call({ name: context.name, kernel, neverFails: true }, args, STRING, [side]);
}

/** Given two arguments, these take the characters first. */
function trimming(side: slices.Side): { overloads: SignatureSpec[] } {
  return {
    overloads: [
      { params: { text: STRING }, resolve: ([text], context) => trim(side, text, undefined, context) },
      {
        params: { characters: STRING, text: STRING },
        resolve: ([characters, text], context) => trim(side, text, characters, context),
      },
    ],
  };
}

function padding(kernel: Kernel): SignatureSpec {
  return {
    params: { text: TEXT_OR_BYTES, length: INT, pad: optional(TEXT_OR_BYTES) },
    resolve([text, length, pad], context) {
      const blank = isBinary(text) ? literal(new Uint8Array(1), BINARY) : literal(" ", STRING);
      return onTextOrBytes({ kernel })([text, length, pad ?? blank], context);
    },
  };
}

export const SLICES: readonly Entry[] = [
  define("substring substr", {
    doc: "The part from a position, counted from 1 or back from -1, of at most a length. Also `substring(s FROM p FOR n)`.",
    example: ["substring('firesteel', 5, 3)", "ste"],
    collation: OF_FIRST,
    params: { text: TEXT_OR_BYTES, position: INT, length: defaulting(INT, 2 ** 31 - 1) },
    resolve: onTextOrBytes({ kernel: slices.substring, neverFails: true }),
  }),
  define("left", {
    doc: "The first characters of a string, or bytes of a binary.",
    example: ["left('firesteel', 4)", "fire"],
    collation: OF_FIRST,
    params: { text: TEXT_OR_BYTES, length: INT },
    resolve: onTextOrBytes({ kernel: slices.leftmost, neverFails: true }),
  }),
  define("right", {
    doc: "The last characters of a string.",
    example: ["right('firesteel', 5)", "steel"],
    collation: OF_FIRST,
    params: { text: STRING, length: INT },
    returns: STRING,
    kernel: slices.rightmost,
    neverFails: true,
  }),
  define("overlay", {
    doc: "The text with a part replaced, by default as long as its replacement. Also `overlay(s PLACING r FROM p FOR n)`.",
    example: ["overlay('firesteel', 'wood', 5, 5)", "firewood"],
    collation: OF_ALL,
    params: { text: TEXT_OR_BYTES, replacement: TEXT_OR_BYTES, position: INT, length: defaulting(INT, -1) },
    resolve(args, context) {
      if (isBinary(args[0]) !== isBinary(args[1]))
        mismatch("DATA_DIFF_TYPES", "overlay takes two strings or two binaries, and not one of each.");
      return onTextOrBytes({ kernel: slices.overlay })(args, context);
    },
  }),
  define("trim", {
    doc: "The string without spaces, or the given characters, at either end. Also `trim(BOTH characters FROM s)`.",
    example: ["trim('  flint ')", "flint"],
    collation: SEARCHING,
    ...trimming("both"),
  }),
  define("ltrim", {
    doc: "The string without spaces, or the given characters, at its start. Also `trim(LEADING characters FROM s)`.",
    example: ["ltrim('0', '00420')", "420"],
    collation: SEARCHING,
    ...trimming("start"),
  }),
  define("rtrim", {
    doc: "The string without spaces, or the given characters, at its end. Also `trim(TRAILING characters FROM s)`.",
    example: ["rtrim('0', '00420')", "0042"],
    collation: SEARCHING,
    ...trimming("end"),
  }),
  define("btrim", {
    doc: "The string without spaces, or the given characters, at either end.",
    example: ["btrim('[[1]]', '[]')", "1"],
    collation: SEARCHING,
    params: { text: STRING, characters: optional(STRING) },
    resolve: ([text, characters], context) => trim("both", text, characters, context),
  }),
  define("lpad", {
    doc: "The text cut to the length, or padded to it at the start; by default with spaces, or zero bytes for a binary.",
    example: ["lpad('42', 5, '0')", "00042"],
    collation: OF_ALL,
    pyspark: { literals: ["pad"] },
    ...padding(slices.padLeft),
  }),
  define("rpad", {
    doc: "The text cut to the length, or padded to it at the end; by default with spaces, or zero bytes for a binary.",
    example: ["rpad('42', 5, '.')", "42..."],
    collation: OF_ALL,
    pyspark: { literals: ["pad"] },
    ...padding(slices.padRight),
  }),
  define("repeat", {
    doc: "The string, so many times over.",
    example: ["repeat('ab', 3)", "ababab"],
    collation: OF_FIRST,
    params: { text: STRING, times: INT },
    returns: STRING,
    kernel: slices.repeatText,
  }),
  define("space", {
    doc: "A string of so many spaces.",
    example: ["length(space(3))", "3"],
    params: { count: INT },
    resolve: ([count], { name }) => call({ name, kernel: slices.repeatText }, [literal(" ", STRING), count], STRING),
  }),
  define("concat_ws", {
    doc: "The strings, and the elements of the arrays, that are not NULL, with the separator between them.",
    example: ["concat_ws('-', 'a', NULL, array('b', 'c'))", "a-b-c"],
    collation: OF_ALL,
    pyspark: { literals: ["separator"] },
    params: { separator: STRING, values: optional(rest(oneOf(STRING, arrayType(STRING)))) },
    resolve(args, { name }) {
      const operation = { name, kernel: joinWithSeparator, variadic: true, acceptsNull: true };
      return call({ ...operation, returnsNull: args[0].nullable }, args, STRING);
    },
  }),
  define("elt", {
    doc: "The value at an index, counted from 1. An index out of range fails, or gives NULL with ANSI off.",
    example: ["elt(2, 'flint', 'steel')", "steel"],
    collation: OF_ALL,
    params: { index: INT, values: rest(TEXT_OR_BYTES) },
    resolve([index, ...values], context) {
      const type = values.every(isBinary) ? BINARY : STRING;
      return unlessNull("index", index, (chosen) => {
        const branches = values.map((value, i) => ({
          when: compareAlike("=", chosen, literal(i + 1, INT)),
          value: cast(value, type, context),
        }));
        const failure = call({ name: context.name, kernel: noSuchChoice }, [chosen], type, [values.length]);
        return caseWhen(branches, context.ansi ? failure : literal(null, type), type);
      });
    },
  }),
];
