import type { Entry } from "../language/functions/entry.js";
import { DOCS } from "./docs.data.js";

/** The line that describes a function. One of the caller's own has an empty one, whatever its name. */
export function docOf(entry: Entry): string | undefined {
  return (entry.doc ?? DOCS[entry.names[0]]) || undefined;
}
