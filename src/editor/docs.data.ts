/** The line that describes each function, by its first name. The build puts this module's values in its place. */
import { CATALOGUE } from "../api/catalogue.js";

export const DOCS: Readonly<Record<string, string | undefined>> = Object.fromEntries(
  Array.from(CATALOGUE.values(), ({ names, doc }) => [names[0], doc]),
);
