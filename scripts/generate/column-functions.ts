/** The Column API's functions, from the catalogue. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { CATALOGUE } from "../../src/api/catalogue.js";
import type { Entry, Param, Signature } from "../../src/language/functions/entry.js";

const BY_HAND = new Set(
  readFileSync("src/api/column/builders.ts", "utf8").match(/(?<=^export (?:function|const) )\w+/gm),
);

/** The names of functions and parameters that JavaScript keeps for itself. */
const RESERVED = /^(case|default|escape|function|if|in|new|null|this|typeof)$/;

const TYPES = { asColumn: "ColumnOrName", asValue: "ColumnOrValue", asLambda: "Lambda", asOptions: "Options" };

type ReaderName = keyof typeof TYPES;

/** The code of a reader. That of a lambda is a call, which says how many parameters the lambda needs. */
type ReaderCode = ReaderName | `asLambda(${number})`;

const typeFor = (reader: ReaderCode): string => TYPES[reader.replace(/\(.*/, "") as ReaderName];

function readerOf(name: string, { signatures, pyspark = {} }: Entry, index: number): ReaderCode {
  const { literals = [], except = [] } = pyspark;
  const params = signatures.flatMap(({ params }) => params[index] ?? params.filter(({ isRest }) => isRest));
  const fewest = params.find((param) => param.takes)?.fewest;
  if (fewest) return `asLambda(${fewest})`;
  if (params.some((param) => param.name === "options")) return "asOptions";
  const literalNames = except.includes(name) ? [] : literals;
  const isLiteral = (param: Param) => param.isConstant || literalNames.includes(param.name);
  return params.some(isLiteral) ? "asValue" : "asColumn";
}

const identifier = (name: string): string => (RESERVED.test(name) ? `${name}_` : name);

function parameterList({ params }: Signature, readers: readonly ReaderCode[]): string {
  const declare = ({ name, isRest, isOptional }: Param, i: number): string => {
    const id = identifier(name);
    const type = typeFor(readers[i]);
    if (isRest) return `...${id}: ${type}[]`;
    return isOptional ? `${id}?: ${type}` : `${id}: ${type}`;
  };
  return `(${params.map(declare).join(", ")})`;
}

function declaration(exported: string, name: string, entry: Entry): string {
  const count = Math.max(...entry.signatures.map(({ params }) => params.length));
  const readers = Array.from({ length: count }, (_, i) => readerOf(name, entry, i));
  const lists = [...new Set(entry.signatures.map((signature) => parameterList(signature, readers)))];
  const type = lists.map((list) => (lists.length > 1 ? `(${list} => Column)` : `${list} => Column`)).join(" & ");
  // The last reader reads all the arguments that remain, so its repeats at the end are left out.
  const startOfLastRun = readers.findLastIndex((reader) => reader !== readers.at(-1)) + 1;
  const needed = readers.slice(0, startOfLastRun + 1);
  const given = needed.every((reader) => reader === "asColumn") ? "" : `, [${needed.join(", ")}]`;
  const local = identifier(exported);
  const doc = `/** ${entry.doc?.replaceAll("*/", "*\\/")} */`;
  const constant = `const ${local}: ${type} = sqlFunction("${name}"${given});`;
  return local === exported
    ? `${doc}\nexport ${constant}`
    : `${doc}\n${constant}\n\nexport { ${local} as ${exported} };`;
}

function formatted(source: string): string {
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  return execFileSync(process.execPath, [biome, "format", "--stdin-file-path=generated.ts"], {
    input: source,
    encoding: "utf8",
  });
}

export function columnFunctions(): string {
  const declarations = [...CATALOGUE].flatMap(([name, entry]) =>
    [name, ...(entry.pyspark?.otherNames ?? [])]
      .filter((exported) => /^\w+$/.test(exported) && !BY_HAND.has(exported))
      .map((exported) => declaration(exported, name, entry)),
  );
  return formatted(`// Generated from the catalogue by \`npm run generate\`. Do not edit.
import { asColumn, asOptions, type ColumnOrName, type Options, sqlFunction } from "./calls.js";
import { asValue, type Column, type ColumnOrValue } from "./column.js";
import { asLambda, type Lambda } from "./lambdas.js";

${declarations.join("\n\n")}
`);
}
