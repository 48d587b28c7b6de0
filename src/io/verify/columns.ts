/** Pairs our columns with Spark's, by name. */

import { containsType, formatType, quoteName, type StructType, sameType } from "../../../runtime/types.js";
import { suggest } from "../../language/operations/suggestions.js";
import { badCall } from "../files/failures.js";
import type { Reading } from "../formats/format.js";
import { foldedName, namesOf, positionOf, positionsOf } from "../storage/names.js";
import type { VerifiedColumn } from "./report.js";
import type { SparkColumn } from "./spark-rows.js";

export interface ColumnPairs {
  /** For each of ours, why its values are not compared, if they are not. */
  readonly faults: readonly VerifiedColumn["fault"][];
  /** The positions of ours that are read from Spark's side: those that are compared, and the key. */
  readonly read: readonly number[];
  /** Those that only Spark has. */
  readonly missing: readonly SparkColumn[];
  /** For each of ours, the type that Spark has for it, as DDL, if that is another. */
  readonly otherTypes: readonly (string | undefined)[];
}

/** The positions of the key's columns in the result. */
export function keyPositions(key: readonly string[], schema: StructType, reading: Reading): number[] {
  const names = namesOf(schema);
  const positions = key.map((name) => {
    const at = positionOf(name, names, reading);
    if (at < 0) badCall(`The key ${quoteName(name)} is no column of the result. ${suggest(name, names)}`);
    const { type } = schema.fields[at];
    if (containsType(type, ({ kind }) => kind === "map" || kind === "variant"))
      badCall(`${quoteName(name)} cannot be a key, since Spark cannot compare values of ${formatType(type)}.`);
    return at;
  });
  return [...new Set(positions)];
}

/** Where Spark's columns are not known, they are taken to be ours. */
export function pairColumns(
  ours: StructType,
  known: readonly SparkColumn[] | undefined,
  key: readonly number[],
  reading: Reading,
): ColumnPairs {
  const theirs = known ?? ours.fields;
  const theirNames = theirs.map(({ name }) => name);
  const partners = positionsOf(namesOf(ours), theirNames, reading);
  const sameName = (a: string, b: string): boolean => foldedName(a, reading) === foldedName(b, reading);
  const keyless = key.find((at) => partners[at] < 0);
  if (keyless !== undefined) {
    const { name } = ours.fields[keyless];
    badCall(`Spark's rows have no column ${quoteName(name)} to be the key. ${suggest(name, theirNames)}`);
  }
  const otherTypes = ours.fields.map(({ type }, at) => {
    const stated = theirs[partners[at]]?.type;
    return stated && !sameType(type, stated, sameName) ? formatType(stated) : undefined;
  });
  const faults = partners.map((partner, at) => {
    if (partner < 0) return "extra column";
    return otherTypes[at] ? "type" : undefined;
  });
  return {
    faults,
    read: [...faults.keys()].filter((at) => !faults[at] || key.includes(at)),
    missing: theirs.filter((_, at) => !partners.includes(at)),
    otherTypes,
  };
}
