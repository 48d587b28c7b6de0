import { expect, test } from "vitest";
import { projectCopy, shell } from "./support/project-copy.js";

test("the online features are those that Spark 4.3.0 computes for the same row", () => {
  const printed = shell("node examples/online-features/serve.mjs", projectCopy());
  expect(printed).toBe('{"bucket":30,"recent_orders":1,"spent":25,"days_idle":10}\n');
});

test("each rule that a user typed is run, or refused with its reason", () => {
  const printed = shell("node examples/user-rules/rules.mjs", projectCopy());
  expect(printed.match(/^\w[^:]*: \w+/gm)).toEqual([
    "bulk export: alert",
    "gift card: quiet",
    "misspelt: UNRESOLVED_COLUMN",
    "unfinished: NOT_A_CONDITION",
    "runaway: LIMIT_EXCEEDED",
  ]);
});

test("the built module runs where code cannot be made from text", () => {
  const script = "cd examples/strict-csp; . ./build.sh; node --disallow-code-generation-from-strings checkout.mjs";
  expect(shell(script, projectCopy())).toBe("1 × 750 g: 4.90\n3 × 750 g: 12.50\n");
});
