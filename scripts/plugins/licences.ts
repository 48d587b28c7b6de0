/** Writes LICENSES.txt, since the licences of the bundled packages ask that their notices go with each copy. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Plugin } from "rolldown";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, and has no licence file.`);
  return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8")}`;
}

export const licences: Plugin = {
  name: "licences",
  generateBundle(_, files) {
    const paths = Object.values(files).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
    const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(relative(".", path))?.[0] ?? []));
    const source = [...folders].sort().map(noticeOf).join("\n\n");
    this.emitFile({ type: "asset", fileName: "LICENSES.txt", source });
  },
};
