/** Matches the columns or the fields of one schema to those of another. A name may repeat, as in the export of a join. */
import { fail } from "../../../runtime/errors.js";
import { type DataType, partsOf, quoteName, type StructType } from "../../../runtime/types.js";
import type { Settings } from "../../language/settings.js";

type NameRule = Pick<Settings, "caseSensitive">;

export function namesOf(type: StructType): string[] {
  return type.fields.map((field) => field.name);
}

/** What is the same for all the spellings of a name. */
export function foldedName(name: string, { caseSensitive }: NameRule): string {
  return caseSensitive ? name : name.toLowerCase();
}

/** Where the name is among the names, or -1. The same spelling comes before one in another letter case. */
export function positionOf(name: string, names: readonly string[], rule: NameRule): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => foldedName(other, rule) === foldedName(name, rule));
}

/** As `positionOf` for each wanted name, but no position is given twice: names that repeat are paired in order. */
export function positionsOf(wanted: readonly string[], names: readonly string[], rule: NameRule): number[] {
  const positions = wanted.map(() => -1);
  for (const keyOf of [String, (name: string) => foldedName(name, rule)]) {
    const taken = new Set(positions);
    const free = new Map<string, number[]>();
    for (const [at, key] of names.map(keyOf).entries())
      if (!taken.has(at)) free.set(key, [...(free.get(key) ?? []), at]);
    for (const [i, name] of wanted.entries()) {
      if (positions[i] >= 0) continue;
      const candidates = free.get(keyOf(name));
      positions[i] = candidates?.shift() ?? -1;
    }
  }
  return positions;
}

/** Which stored field holds each wanted one, or -1. It fails if one that is left over would have done as well. */
export function sourcesOf(wanted: StructType, stored: StructType, rule: NameRule): number[] {
  const names = namesOf(stored);
  const positions = positionsOf(namesOf(wanted), names, rule);
  const taken = new Set(positions);
  const leftOver = names.filter((_, at) => !taken.has(at));
  for (const [i, { name }] of wanted.fields.entries()) {
    const source = names[positions[i]];
    const rival = leftOver[positionOf(name, leftOver, rule)];
    const winsBySpelling = source === name && rival !== name;
    if (rival === undefined || winsBySpelling) continue;
    const choices = `${quoteName(source)} or ${quoteName(rival)}`;
    fail("AMBIGUOUS_REFERENCE", `The schema's ${quoteName(name)} could be ${choices}. List both in the schema.`);
  }
  return positions;
}

/** A name that comes more than once, if there is one. */
export function repeatedName(names: readonly string[], rule: NameRule = { caseSensitive: true }): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(foldedName(name, rule))) return name;
    seen.add(foldedName(name, rule));
  }
  return undefined;
}

/** Refuses a type that is to be read from JSON if it has two fields, at any depth, that one key would stand for. */
export function checkDistinctFields(type: DataType): void {
  const name = type.kind === "struct" ? repeatedName(namesOf(type)) : undefined;
  if (name !== undefined)
    fail("COLUMN_ALREADY_EXISTS", `The schema has ${quoteName(name)} twice, but JSON gives one value for a name.`);
  for (const part of partsOf(type)) checkDistinctFields(part.type);
}
