import { expect, test } from "vitest";
import { SECTIONS } from "../../../src/api/catalogue.js";
import { compile } from "../../../src/index.js";

const { Generators: _, ...scalar } = SECTIONS;

test.each(Object.entries(scalar))("each example under %s gives its stated result", (_family, entries) => {
  for (const { example } of entries) {
    const [expression, result] = example;
    const got = compile(`CAST(${expression} AS STRING)`, { backend: "cross-check" });
    if (result === undefined) expect(got.type.kind, expression).toBe("string");
    else expect(got() ?? "NULL", expression).toBe(result);
  }
});
