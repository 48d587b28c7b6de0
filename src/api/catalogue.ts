/** Every function with its manual, for the build and the tests. Nothing that is shipped imports this. */
import { CORE_SECTIONS } from "../families/core/family.js";
import type { Entry } from "../language/functions/entry.js";
import { EVERY_FAMILY } from "./options/every-family.js";

/** The functions, by the heading that the reference lists them under. */
export const SECTIONS: Readonly<Record<string, readonly Entry[]>> = {
  ...CORE_SECTIONS,
  ...Object.fromEntries(Object.values(EVERY_FAMILY).map(({ heading, entries }) => [heading, entries])),
};

export const CATALOGUE: ReadonlyMap<string, Entry> = new Map(
  Object.values(SECTIONS).flatMap((entries) =>
    entries.flatMap((entry) => entry.names.map((name) => [name, entry] as const)),
  ),
);
