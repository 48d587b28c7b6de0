import { expect, test } from "vitest";
import { SECTIONS } from "../../../src/api/catalogue.js";

test("no name is defined twice", () => {
  const names = Object.values(SECTIONS).flatMap((entries) => entries.flatMap((entry) => entry.names));
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
