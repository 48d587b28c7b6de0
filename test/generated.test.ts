/** The files that are made from the catalogue. `npm run generate` writes them anew. */
import { expect, test } from "vitest";
import { columnFunctions } from "../scripts/generate/column-functions.js";
import { referencePage } from "../scripts/generate/reference.js";

test("the manual's reference is in step with the catalogue", async () => {
  await expect(referencePage()).toMatchFileSnapshot("../docs/functions.md");
});

test("the Column API's functions are in step with the catalogue", async () => {
  await expect(columnFunctions()).toMatchFileSnapshot("../src/api/column/generated.ts");
});
