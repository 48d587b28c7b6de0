import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { type FileOptions, readFiles } from "../../../../src/node.js";

export const fixture = (name: string) => fileURLToPath(new URL(`../../../fixtures/${name}`, import.meta.url));

/** A folder with these files, which lasts as long as the test. */
export function folderOf(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "firesteel-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileOf(name: string, content: string | Uint8Array): string {
  return join(folderOf({ [name]: content }), name);
}

export async function rowsOf(path: string | string[], options?: FileOptions) {
  const rows = [];
  for await (const row of readFiles(path, options)) rows.push(row);
  return rows;
}

/** The rows, and the warnings that came with them. */
export async function outcomeOf(path: string | string[], options?: FileOptions) {
  const warnings: string[] = [];
  return { rows: await rowsOf(path, { ...options, onWarning: (message) => warnings.push(message) }), warnings };
}
