import { expect, test } from "vitest";
import { SECTIONS } from "../../../src/api/catalogue.js";
import { compile } from "../../../src/index.js";

test.each(Object.entries(SECTIONS).filter(([heading]) => heading !== "Generators"))(
  "each example under %s gives its stated result",
  (_family, entries) => {
    for (const { example } of entries.filter(({ generates }) => !generates)) {
      const [expression, result] = example;
      const got = compile(`CAST(${expression} AS STRING)`, { backend: "cross-check" });
      if (result === undefined) expect(got.type.kind, expression).toBe("string");
      else expect(got() ?? "NULL", expression).toBe(result);
    }
  },
);
