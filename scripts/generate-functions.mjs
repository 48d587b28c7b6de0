/** Writes the Column API's functions from the catalogue. Run it after a build: `node scripts/generate-functions.mjs`. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

export const TARGET = fileURLToPath(new URL("../src/api/column/generated.ts", import.meta.url));

const BY_HAND = readFileSync(new URL("../src/api/column/builders.ts", import.meta.url), "utf8").match(
  /(?<=^export (?:function|const) )\w+/gm,
);

/** The names of functions and parameters that JavaScript keeps for itself. */
const RESERVED = /^(case|default|escape|function|if|in|new|null|this|typeof)$/;

const TYPES = { asColumn: "ColumnOrName", asValue: "ColumnOrValue", asLambda: "Lambda", asOptions: "Options" };

function readerOf(name, { signatures, pyspark: { literals = [], except = [] } = {} }, index) {
  const params = signatures.flatMap(({ params }) => params[index] ?? (params.at(-1)?.isRest ? params.at(-1) : []));
  if (params.some((param) => param.takes)) return "asLambda";
  if (params.some((param) => param.name === "options")) return "asOptions";
  const isLiteral = (param) => param.isConstant || (literals.includes(param.name) && !except.includes(name));
  return params.some(isLiteral) ? "asValue" : "asColumn";
}

const identifier = (name) => (RESERVED.test(name) ? `${name}_` : name);

function parameterList({ params }, readers) {
  const declare = ({ name, isRest, isOptional }, i) =>
    isRest
      ? `...${identifier(name)}: ${TYPES[readers[i]]}[]`
      : `${identifier(name)}${isOptional ? "?" : ""}: ${TYPES[readers[i]]}`;
  return `(${params.map(declare).join(", ")})`;
}

function declaration(exported, name, entry) {
  const count = Math.max(...entry.signatures.map(({ params }) => params.length));
  const readers = Array.from({ length: count }, (_, i) => readerOf(name, entry, i));
  const lists = [...new Set(entry.signatures.map((signature) => parameterList(signature, readers)))];
  const type = lists.map((list) => (lists.length > 1 ? `(${list} => Column)` : `${list} => Column`)).join(" & ");
  // The last reader reads all that remain.
  const needed = readers.slice(0, readers.findLastIndex((reader) => reader !== readers.at(-1)) + 2);
  const given = needed.every((reader) => reader === "asColumn") ? "" : `, [${needed.join(", ")}]`;
  const local = identifier(exported);
  const doc = `/** ${entry.doc.replaceAll("*/", "*\\/")} */`;
  const constant = `const ${local}: ${type} = /* @__PURE__ */ sqlFunction("${name}"${given});`;
  return local === exported
    ? `${doc}\nexport ${constant}`
    : `${doc}\n${constant}\n\nexport { ${local} as ${exported} };`;
}

function formatted(source) {
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  return execFileSync(process.execPath, [biome, "format", `--stdin-file-path=${TARGET}`], {
    input: source,
    encoding: "utf8",
  });
}

export function generate(catalogue) {
  const declarations = [...catalogue].flatMap(([name, entry]) =>
    [name, ...(entry.pyspark?.otherNames ?? [])]
      .filter((exported) => /^\w+$/.test(exported) && !BY_HAND.includes(exported))
      .map((exported) => declaration(exported, name, entry)),
  );
  return formatted(`// Generated from the catalogue by scripts/generate-functions.mjs. Do not edit.
import { asColumn, asOptions, type ColumnOrName, type Options, sqlFunction } from "./calls.js";
import { asValue, type Column, type ColumnOrValue } from "./column.js";
import { asLambda, type Lambda } from "./lambdas.js";

${declarations.join("\n\n")}
`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { CATALOGUE } = await import("../dist/src/catalogue/catalogue.js");
  writeFileSync(TARGET, generate(CATALOGUE));
}
