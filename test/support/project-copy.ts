import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

/** A stand-in for the built project's root, for the current test, so that the files that an example writes are thrown away. */
export function projectCopy() {
  const root = mkdtempSync(join(tmpdir(), "firesteel-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const name of readdirSync(".")) {
    if (name === "examples" || name === "package.json") cpSync(name, join(root, name), { recursive: true });
    else symlinkSync(resolve(name), join(root, name));
  }
  return root;
}

/** What a shell script prints, errors included. In it, `firesteel` and `npx firesteel` are the built command. */
export function shell(script: string, cwd: string) {
  const command = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.firesteel);
  const prelude = 'exec 2>&1; firesteel() { "$NODE" "$FIRESTEEL" "$@"; }; npx() { "$@"; }';
  const env = { ...process.env, NODE: process.execPath, FIRESTEEL: command, NO_COLOR: "1" };
  return spawnSync("sh", ["-c", `${prelude}\n${script}`], { cwd, env, encoding: "utf8" }).stdout;
}

/** Runs the TypeScript compiler as a strict project would, and gives its complaints. */
export function compileTypeScript(cwd: string, ...args: string[]) {
  const flags = "--ignoreConfig --strict --module nodenext --target es2022 --types node";
  return shell(`node_modules/.bin/tsc ${flags} ${args.join(" ")}`, cwd);
}
