/** Looking for one string in another. */

import { call, ifElse, isNull, literal, using } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import * as collated from "../../../runtime/collations/searches.js";
import type { Kernel } from "../../../runtime/prepared.js";
import * as search from "../../../runtime/text/search.js";
import { BOOLEAN, INT, STRING } from "../../../runtime/types.js";
import {
  defaulting,
  define,
  type Entry,
  inCollation,
  OF_ALL,
  type Resolve,
  SEARCHING,
} from "../../language/functions/entry.js";
import { CONTAINS, ENDS_WITH, STARTS_WITH } from "../../language/functions/matching.js";
import { onTextOrBytes, TEXT_OR_BYTES } from "../../language/functions/text-or-bytes.js";
import { cast } from "../../language/operations/casts.js";

function finding(operation: Omit<Operation, "name">, collatedKernel: Kernel): Resolve {
  return (args, context) => {
    if (!context.collation) return onTextOrBytes(operation, BOOLEAN)(args, context);
    const texts = args.map((arg) => cast(arg, STRING, context));
    return inCollation(collatedKernel, texts, BOOLEAN, context) as Node;
  };
}

export const SEARCHES: readonly Entry[] = [
  define("contains", {
    doc: "Whether the second string, or binary, is found in the first.",
    example: ["contains('firesteel', 'rest')", "true"],
    collation: SEARCHING,
    params: { text: TEXT_OR_BYTES, sought: TEXT_OR_BYTES },
    resolve([text, sought], context) {
      // The search for anything longer counts against the limit on steps, and so may fail.
      const isShort = sought.kind === "literal" && String(sought.value).length <= search.SHORT_SEARCH;
      const resolve = finding(isShort ? CONTAINS : { kernel: search.containsText }, collated.containsCollated);
      return resolve([text, sought], context);
    },
  }),
  define("startswith", {
    doc: "Whether the first string, or binary, starts with the second.",
    example: ["startswith('firesteel', 'fire')", "true"],
    collation: SEARCHING,
    params: { text: TEXT_OR_BYTES, prefix: TEXT_OR_BYTES },
    resolve: finding(STARTS_WITH, collated.startsWithCollated),
  }),
  define("endswith", {
    doc: "Whether the first string, or binary, ends with the second.",
    example: ["endswith('firesteel', 'steel')", "true"],
    collation: SEARCHING,
    params: { text: TEXT_OR_BYTES, suffix: TEXT_OR_BYTES },
    resolve: finding(ENDS_WITH, collated.endsWithCollated),
  }),
  define("instr", {
    doc: "The position of an occurrence of the second string in the first, or 0. A negative start searches backwards.",
    example: ["instr('firesteel', 'e')", "4"],
    collation: SEARCHING,
    pyspark: { literals: ["sought"] },
    params: { text: STRING, sought: STRING, start: defaulting(INT, 1), occurrence: defaulting(INT, 1) },
    returns: INT,
    kernel: search.findOccurrence,
    collated: collated.findCollated,
  }),
  define("locate position", {
    doc: "The position of the first string in the second, from a start on, or 0. Also `position(sought IN s)`.",
    example: ["locate('e', 'firesteel', 5)", "7"],
    collation: SEARCHING,
    pyspark: { literals: ["sought"], except: ["position"] },
    params: { sought: STRING, text: STRING, start: defaulting(INT, 1) },
    resolve: ([sought, text, start], context) =>
      using("start", start, (from) => {
        const args = [sought, text, from];
        const found =
          inCollation(collated.locateCollated, args, INT, context) ??
          call({ name: context.name, kernel: search.locate }, args, INT);
        // As in Hive, a NULL start gives 0, whatever the strings are.
        return from.nullable ? ifElse(isNull(from), literal(0, INT), found) : found;
      }),
  }),
  define("find_in_set", {
    doc: "The position of the item in a list with commas between, or 0.",
    example: ["find_in_set('b', 'ab,b,c')", "2"],
    collation: OF_ALL,
    params: { item: STRING, list: STRING },
    returns: INT,
    kernel: search.findInList,
    collated: collated.findInListCollated,
    neverFails: true,
  }),
  define("replace", {
    doc: "The string with each occurrence of another replaced, or removed.",
    example: ["replace('a-b-c', '-', '+')", "a+b+c"],
    collation: SEARCHING,
    params: { text: STRING, sought: STRING, replacement: defaulting(STRING, "") },
    returns: STRING,
    kernel: search.replaceText,
    collated: collated.replaceCollated,
  }),
  define("substring_index", {
    doc: "What comes before so many occurrences of the delimiter; for a negative count, what follows so many from the end.",
    example: ["substring_index('a.b.c', '.', 2)", "a.b"],
    collation: SEARCHING,
    pyspark: { literals: ["delimiter"] },
    params: { text: STRING, delimiter: STRING, count: INT },
    returns: STRING,
    kernel: search.substringIndex,
    collated: collated.substringIndexCollated,
  }),
  define("split_part", {
    doc: "One of the parts between delimiters, counted from 1 or back from -1; the empty string if there is no such part.",
    example: ["split_part('a.b.c', '.', -1)", "c"],
    collation: SEARCHING,
    params: { text: STRING, delimiter: STRING, part: INT },
    returns: STRING,
    kernel: search.splitPart,
    collated: collated.splitPartCollated,
  }),
];
