import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { SCENARIOS } from "./scenarios.mjs";

const script = fileURLToPath(new URL("scenarios.mjs", import.meta.url));

test.each(Object.keys(SCENARIOS))("%s gives its result or names its limit, in a small heap", (name) => {
  const [, expected, options] = SCENARIOS[name];
  const heap = `--max-old-space-size=${options?.limits === "untrusted" ? 256 : 512}`;
  const outcomes = JSON.parse(
    execFileSync(process.execPath, [heap, script, name], { encoding: "utf8", timeout: 100_000 }),
  );
  expect(outcomes.map((outcome) => outcome.result)).toEqual([expected, expected]);
});
