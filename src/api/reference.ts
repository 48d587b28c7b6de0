/** The function reference, which the manual and `firesteel functions` both show. */

import type { Entry, Signature } from "../language/functions/entry.js";
import { FAMILIES } from "./catalogue.js";

/** The signature as a call: `round(value[, scale])`. */
function formatSignature(name: string, { params }: Signature): string {
  if (!/^\w/.test(name) || ["and", "or", "div"].includes(name)) {
    return params.length === 1
      ? `${name}${params[0].name}`
      : params.map((param) => param.name).join(` ${name.toUpperCase()} `);
  }
  const parts = params.map(({ name: param, isOptional, isRest }, i) => {
    const text = `${i === 0 ? "" : ", "}${param}${isRest ? "…" : ""}`;
    return isOptional ? `[${text}]` : text;
  });
  return `${name}(${parts.join("")})`;
}

/** The ways to call the function under this name. */
export function usagesOf(entry: Entry, name = entry.names[0]): string[] {
  return [...new Set(entry.signatures.map((signature) => formatSignature(name, signature)))];
}

function exampleOf({ example: [expression, result] }: Entry): string {
  return result === undefined ? expression : `${expression} → ${result}`;
}

/** One function, for a terminal. */
export function describeFunction(entry: Entry): string {
  const aliases = entry.names.length > 1 ? [`  Also: ${entry.names.slice(1).join(", ")}`] : [];
  return [...usagesOf(entry), `  ${entry.doc}`, ...aliases, `  Example: ${exampleOf(entry)}`].join("\n");
}

/** Every name, by family, for a terminal. */
export function listFunctions(): string {
  const wrap = (text: string): string => text.replace(/(.{1,96})(?: |$)/g, "  $1\n");
  return Object.entries(FAMILIES)
    .map(
      ([family, entries]) =>
        `${family}\n${wrap(
          entries
            .flatMap((entry) => entry.names)
            .sort()
            .join(" "),
        )}`,
    )
    .join("\n");
}

/** The manual's page. */
export function referencePage(): string {
  const code = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
  const row = (entry: Entry): string => {
    const aliases = entry.names.length > 1 ? ` Also ${entry.names.slice(1).map(code).join(", ")}.` : "";
    const cells = [usagesOf(entry).map(code).join("<br>"), entry.doc + aliases, code(exampleOf(entry))];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;
  };
  const sections = Object.entries(FAMILIES).map(([family, entries]) => {
    const sorted = entries.toSorted((a, b) => (a.names[0] < b.names[0] ? -1 : 1));
    return `## ${family}\n\n| Call | Result | Example |\n|---|---|---|\n${sorted.map(row).join("\n")}\n`;
  });
  const preface =
    "Generated from the catalogue by `npm run generate`. An example's result is shown as `CAST(… AS STRING)` gives it.";
  return ["# Functions\n", `${preface}\n`, ...sections].join("\n");
}
