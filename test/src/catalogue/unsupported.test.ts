import { expect, test } from "vitest";
import { CATALOGUE } from "../../../src/catalogue/catalogue.js";
import { UNSUPPORTED_FUNCTIONS } from "../../../src/catalogue/unsupported.js";

test("no function is both in the catalogue and listed as unsupported", () => {
  expect([...UNSUPPORTED_FUNCTIONS.keys()].filter((name) => CATALOGUE.has(name))).toEqual([]);
});
