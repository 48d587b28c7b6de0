import { expect, test } from "vitest";
import { projectCopy, shell } from "./support/project-copy.js";

test("the online features are those that Spark 4.3.0 computes for the same row", () => {
  const printed = shell("node examples/online-features/serve.mjs", projectCopy());
  expect(printed).toContain(
    '{"user_id":"u-1042","bucket":30,"region":"Europe","recent_orders":1,"spent":25,"days_idle":10}\n',
  );
});

test("the example's check passes on the rows that its job wrote, and fails once the SQL has changed", () => {
  const root = projectCopy();
  const check = "cd examples/online-features; (. ./verify.sh) | tail -1";
  expect(shell(check, root)).toContain("The rows agree with Spark's.");
  const change =
    "sed 's/30 DAYS/90 DAYS/' examples/online-features/features.sql > changed; mv changed examples/online-features/features.sql";
  expect(shell(`${change}; ${check}`, root)).toContain("The rows differ from Spark's.");
});

test("the built module runs where code cannot be made from text", () => {
  const script = "cd examples/strict-csp; . ./build.sh; node --disallow-code-generation-from-strings checkout.mjs";
  expect(shell(script, projectCopy())).toBe("1 × 750 g: 4.90\n3 × 750 g: 12.50\n");
});
