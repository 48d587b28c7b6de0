import { expect, test } from "vitest";
import { projectCopy, shell } from "./support/project-copy.js";

test("the online features are those that Spark 4.3.0 computes for the same row", () => {
  const printed = shell("node examples/online-features/serve.mjs", projectCopy());
  expect(printed).toContain('{"bucket":30,"region":"Europe","recent_orders":1,"spent":25,"days_idle":10}\n');
});

test("the built module runs where code cannot be made from text", () => {
  const script = "cd examples/strict-csp; . ./build.sh; node --disallow-code-generation-from-strings checkout.mjs";
  expect(shell(script, projectCopy())).toBe("1 × 750 g: 4.90\n3 × 750 g: 12.50\n");
});
