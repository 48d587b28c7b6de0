/** The arguments of a data frame's `fillna` and `dropna`, as operators. */
import { badArgument } from "../../runtime/boundary/invalid-input.js";
import { isPlainObject } from "../../runtime/boundary/objects.js";
import { type DropNulls, type FillNulls, STAR } from "../language/plan/plan.js";
import { parseColumnPath } from "../language/syntax/column-path.js";
import type { Syntax } from "../language/syntax/syntax.js";
import { valueSyntax } from "../language/syntax/values.js";
import { checkOption, wholeNumber } from "./options/rules.js";

export type FillValue = string | number | bigint | boolean;

/** The names of some columns. Where it is left out or null, all the columns are meant. */
export type Subset = string | readonly string[] | null;

export interface DropOptions {
  /** `"any"`, the default, drops a row that lacks any of the values, and `"all"` one that lacks them all. */
  readonly how?: "any" | "all";
  /** The fewest values that a row must have to be kept. It takes the place of `how`. */
  readonly thresh?: number | null;
  readonly subset?: Subset;
}

function subsetColumns(subset: Subset | undefined): Syntax[] {
  if (subset === undefined || subset === null) return [STAR];
  const names = [subset].flat();
  if (!names.every((name) => typeof name === "string")) badArgument("subset", "a name or an array of names", subset);
  return names.map(parseColumnPath);
}

function fillValue(value: unknown, path: string): Syntax {
  const isScalar = ["string", "number", "bigint", "boolean"].includes(typeof value);
  return isScalar ? valueSyntax(value, path) : badArgument(path, "a string, a number or a boolean", value);
}

export function fillNulls(
  value: FillValue | Readonly<Record<string, FillValue>>,
  subset: Subset | undefined,
): FillNulls {
  const isByName = isPlainObject(value);
  const fills = isByName
    ? Object.entries(value).map(([name, own]) => ({
        column: parseColumnPath(name),
        value: fillValue(own, `value.${name}`),
      }))
    : subsetColumns(subset).map((column) => ({ column, value: fillValue(value, "value") }));
  return { kind: "fill-nulls", fills, matchesKind: !isByName };
}

export function dropNulls({ thresh, subset, ...options }: DropOptions): DropNulls {
  // `subset` is checked as it is read. It is among the rules only so that a misspelt name gets it as a suggestion.
  checkOption(
    { ...options, thresh: thresh ?? undefined },
    { how: ["any", "all"], thresh: wholeNumber(0), subset: [] },
    "dropna",
  );
  const leastByHow = options.how === "all" ? 1 : "all";
  return { kind: "drop-nulls", columns: subsetColumns(subset), least: thresh ?? leastByHow };
}
