/** Writes LICENSES.txt, since the licences of the bundled packages ask that their notices go with each copy. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Plugin } from "rolldown";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function titleOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `${name} ${version}`;
}

/** The package's licence, and the NOTICE that the Apache licence asks to go with it. */
function termsOf(folder: string): string {
  const files = readdirSync(folder).filter((entry) => /^(licen[cs]e|notice)/i.test(entry));
  if (files.length === 0) throw new Error(`${titleOf(folder)} is bundled, and has no licence file.`);
  return files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n");
}

/** Terms that several packages share are given once, under all their names. */
function noticesOf(folders: readonly string[]): string {
  const titlesByTerms = new Map<string, string>();
  for (const folder of folders) {
    const terms = termsOf(folder);
    const earlier = titlesByTerms.get(terms) ?? "";
    titlesByTerms.set(terms, `${earlier}${titleOf(folder)}\n`);
  }
  return Array.from(titlesByTerms, ([terms, titles]) => `${titles}\n${terms}`).join("\n\n");
}

export const licences: Plugin = {
  name: "licences",
  generateBundle(_, files) {
    const paths = Object.values(files).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
    const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(relative(".", path))?.[0] ?? []));
    this.emitFile({ type: "asset", fileName: "LICENSES.txt", source: noticesOf([...folders].sort()) });
  },
};
