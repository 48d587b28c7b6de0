/** The build puts this module's values in its place, so that the core knows every name and carries no family. */
import { EVERY_FAMILY } from "./every-family.js";

export const NAMES_BY_FAMILY: Readonly<Record<string, readonly string[]>> = Object.fromEntries(
  Object.entries(EVERY_FAMILY).map(([name, family]) => [name, family.names()]),
);
