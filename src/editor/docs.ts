import type { Entry } from "../language/functions/entry.js";
import { DOCS } from "./docs.data.js";

/** The line that describes a function. A caller's own function has a `doc`, if only an empty one, so it never gets a built-in's. */
export function docOf(entry: Entry): string | undefined {
  return (entry.doc ?? DOCS[entry.names[0]]) || undefined;
}
