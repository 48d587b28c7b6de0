/** CSV as Spark writes it by default: in part files with no header, where a backslash escapes a quote. */

import { basename } from "node:path";
import { fail, quoted } from "../../../../runtime/errors.js";
import type { Warn } from "../../files/failures.js";
import type { Reading } from "../format.js";
import type { Heading } from "./header.js";
import type { RecordSyntax } from "./records.js";

interface HeadedFile {
  readonly name: string;
  readonly heading: Heading;
}

function isSparkPart(name: string): boolean {
  return /^part-([mr]-)?\d{5}/.test(basename(name));
}

/** The ways in which a file of this name may be written. Each is taken unless the file shows the need for the next. */
export function likelySyntaxes(name: string, delimiter: string, reading: Reading): RecordSyntax[] {
  const isPart = isSparkPart(name);
  // A backslash comes last for a part too, since it is the only one that reads a file which has both escapes.
  const guesses: RecordSyntax["escape"][] = isPart ? ["\\", '"', "\\"] : ['"', "\\"];
  const escapes = reading.escape ? [reading.escape] : guesses;
  // No person saved one of Spark's part files, so it needs no tidying.
  return escapes.map((mark) => ({ delimiter, escape: mark, verbatim: reading.verbatim ?? isPart }));
}

/** Refuses parts whose first rows differ, since those are no headers. A lone part in doubt gets a warning. */
export function checkPartHeaders(files: readonly HeadedFile[], reading: Reading, warn: Warn): void {
  const parts = files.filter(({ name, heading }) => isSparkPart(name) && heading.names.length > 0);
  if (reading.header !== undefined || parts.length === 0) return;
  const [first] = parts;
  const rowOf = ({ heading }: HeadedFile): string => heading.names.join(", ");
  const start = (part: HeadedFile): string => `${part.name} starts with ${quoted(rowOf(part))}`;
  const advice = "Spark writes no header by default. Pass --no-header if there is none, or --header if there is.";
  const other = parts.find((part) => rowOf(part) !== rowOf(first));
  if (other) fail("INVALID_INPUT", `${start(first)}, but ${start(other)}. ${advice}`);
  if (parts.length === 1 && !first.heading.isSurelyHeader && !reading.declared)
    warn(`${start(first)}, which is taken for a header. ${advice}`);
}
