/** `firesteel functions`. */
import { fail } from "../../runtime/errors.js";
import { quoteName } from "../../runtime/types.js";
import { asCall } from "../io/files/failures.js";
import { didYouMean } from "../language/operations/suggestions.js";
import { print } from "./expressions.js";
import { MANUAL, type ManualEntry } from "./manual.data.js";

function describeFunction({ names, usages, doc, example }: ManualEntry): string {
  const aliases = names.length > 1 ? [`  Also: ${names.slice(1).join(", ")}`] : [];
  return [...usages, `  ${doc}`, ...aliases, `  Example: ${example}`].join("\n");
}

function listSection(heading: string): string {
  const names = MANUAL.flatMap((entry) => (entry.heading === heading ? entry.names : []));
  const line = names.sort().join(" ");
  return `${heading}\n${line.replace(/(.{1,96})(?: |$)/g, "  $1\n")}`;
}

export function showFunctions(name: string | undefined): void {
  const headings = new Set(MANUAL.map(({ heading }) => heading));
  if (name === undefined) return print(Array.from(headings, listSection).join("\n"));
  const entry = MANUAL.find(({ names }) => names.includes(name.toLowerCase()));
  if (entry) return print(describeFunction(entry));
  const known = MANUAL.flatMap(({ names }) => names);
  const hint = didYouMean(name, known) ?? "`firesteel functions` lists them all.";
  asCall(() => fail("UNRESOLVED_ROUTINE", `There is no function named ${quoteName(name)}. ${hint}`));
}
