import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FAMILIES } from "../../../src/api/catalogue.js";
import { referencePage } from "../../../src/api/reference.js";

test("the manual's reference is in step with the catalogue (npm run generate)", () => {
  expect(readFileSync("docs/functions.md", "utf8")).toBe(referencePage());
});

test("no name is defined twice", () => {
  const names = Object.values(FAMILIES).flatMap((entries) => entries.flatMap((entry) => entry.names));
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
