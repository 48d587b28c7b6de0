/** The manual's page of functions, from the catalogue. */
import { EVERY_FAMILY } from "../../src/api/options/every-family.js";
import { MANUAL, type ManualEntry } from "../../src/cli/manual.data.js";
import { CORE_SECTIONS } from "../../src/families/core/family.js";

const PREFACE = `# Functions

Generated from the catalogue by \`npm run generate\`. An example's result is shown as \`CAST(… AS STRING)\` gives it.
\`firesteel\` has all of these. Each section says how \`firesteel/core\` gets its functions.
`;

function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function row({ names, usages, doc, example }: ManualEntry): string {
  const aliases = names.length > 1 ? ` Also ${names.slice(1).map(code).join(", ")}.` : "";
  const cells = [usages.map(code).join("<br>"), doc + aliases, code(example)];
  const escaped = cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " "));
  return `| ${escaped.join(" | ")} |`;
}

function section(heading: string, source: string): string {
  const entries = MANUAL.filter((entry) => entry.heading === heading);
  entries.sort((a, b) => (a.names[0] < b.names[0] ? -1 : 1));
  return `## ${heading}\n\n${source}\n\n| Call | Result | Example |\n|---|---|---|\n${entries.map(row).join("\n")}\n`;
}

export function referencePage(): string {
  const core = Object.keys(CORE_SECTIONS).map((heading) => section(heading, "These are always there."));
  const families = Object.entries(EVERY_FAMILY).map(([name, { heading }]) =>
    section(heading, `These are the family ${code(name)}.`),
  );
  return [PREFACE, ...core, ...families].join("\n");
}
