/** The manual of every function. The build puts this module's values in its place. */

import { SECTIONS } from "../api/catalogue.js";
import type { Entry, Manual } from "../language/functions/entry.js";
import { usagesOf } from "../language/functions/usages.js";

export interface ManualEntry {
  readonly heading: string;
  readonly names: readonly string[];
  readonly usages: readonly string[];
  readonly doc: string;
  /** A call, with its result after an arrow. */
  readonly example: string;
}

function manualOf(heading: string, entry: Entry): ManualEntry {
  const { doc, example } = entry as Manual;
  return { heading, names: entry.names, usages: usagesOf(entry), doc, example: example.join(" → ") };
}

export const MANUAL: readonly ManualEntry[] = Object.entries(SECTIONS).flatMap(([heading, entries]) =>
  entries.map((entry) => manualOf(heading, entry)),
);
