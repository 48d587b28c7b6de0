import { expect, test } from "vitest";
import { CATALOGUE } from "../../../../src/api/catalogue.js";
import { UNSUPPORTED_FUNCTIONS } from "../../../../src/language/functions/unsupported.js";

test("no function is both in the catalogue and listed as unsupported", () => {
  expect([...UNSUPPORTED_FUNCTIONS.keys()].filter((name) => CATALOGUE.has(name))).toEqual([]);
});
