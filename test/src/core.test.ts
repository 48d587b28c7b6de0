import * as firesteel from "firesteel";
import * as core from "firesteel/core";
import { describe, expect, test } from "vitest";
import { EVERY_FAMILY } from "../../src/api/options/every-family.js";
import { bundled } from "../support/bundles.js";

const { compile, dates, strings } = core;
const FAMILY_NAMES = Object.keys(EVERY_FAMILY);

const lacking = (family: string) =>
  expect.objectContaining({ code: "UNRESOLVED_ROUTINE", reason: expect.stringContaining(`Import { ${family} }`) });

test("the core has the exports of firesteel, and one for each family", () => {
  expect(Object.keys(core).sort()).toEqual([...Object.keys(firesteel), ...FAMILY_NAMES].sort());
  expect(core.FiresteelError).toBe(firesteel.FiresteelError);
});

test.each([
  ["6 & 3 | 8 << 1", 18],
  ["'flint' LIKE 'f%' AND 'flint' RLIKE 'l.n' AND 'A' ILIKE 'a'", true],
  ["'a' || 'b' COLLATE UTF8_LCASE = 'AB'", true],
  ["CAST(DATE '2024-01-31' + INTERVAL 1 MONTH AS STRING)", "2024-02-29"],
  ["CAST(array(1, 2) AS VARIANT):[1]::int", 2],
  ["aggregate(transform(sequence(1, 3), x -> x * 2), 0, (a, x) -> a + x)", 12],
  ["nvl(nullif(1, 1), if(isnan(0D), 0, 2))", 2],
  ["map_keys(str_to_map('k:1'))[0] || named_struct('a', 'b').a", "kb"],
])("%s needs no family", (expression, value) => {
  expect(compile(expression)()).toBe(value);
});

describe("a call into a family that was not given names the export to add", () => {
  test.each(FAMILY_NAMES)("for each function of %s", (family) => {
    const families = FAMILY_NAMES.filter((name) => name !== family).map((name) => Reflect.get(core, name));
    for (const name of EVERY_FAMILY[family].names())
      expect(core.check(`${name}()`, { families }).error, name).toEqual(lacking(family));
  });

  test.each([
    ["compile", () => compile("UPPER('a')", { families: [dates] }), "strings"],
    ["a name without brackets", () => compile("current_date"), "dates"],
    ["a call with keywords", () => compile("trim(BOTH 'a' FROM 'ab')"), "strings"],
    ["compileRow", () => core.compileRow(["1"], { where: "md5('a') = ''" }), "hashes"],
    ["compileQuery", () => core.compileQuery("SELECT json_tuple('{}', 'a', 'b') AS (a, b)"), "json"],
    ["sql", () => core.sql("SELECT * FROM variant_explode(NULL)").collect(), "variants"],
    [
      "a data frame",
      () =>
        core
          .dataFrame([{ n: 1 }])
          .selectExpr("sqrt(n)")
          .collect(),
      "maths",
    ],
    ["firesteel with the option", () => firesteel.compile("upper('a')", { families: [] }), "strings"],
  ])("in %s", (_, work, family) => expect(work).toThrow(lacking(family)));

  test("and marks the call", () => {
    expect(core.check("1 + length('a')").error.span).toMatchObject({ start: 4, end: 15 });
  });
});

test("the families of one compilation are not those of the next", () => {
  expect(compile("upper('a')", { families: [strings, strings] })()).toBe("A");
  expect(() => compile("upper('a')")).toThrow(lacking("strings"));
});

test("a caller's function may have the name of one in a family that was not given", () => {
  const functions = { upper: { params: ["STRING"], returns: "INT", call: () => 7 } };
  expect(compile("upper('a')", { functions })()).toBe(7);
});

test.each([
  [/families\[1\]: expected a family that firesteel\/core exports, got "dates"/, [strings, "dates"]],
  [/families\[0\]: expected a family/, [undefined]],
  [/families: expected an array/, strings],
  [/families: expected an array/, null],
])("a bad option is refused: %s", (message, families) => {
  for (const library of [core, firesteel]) expect(() => library.compile("1", { families })).toThrow(message);
});

test("firesteel reads options that are inherited, and changes none", () => {
  class Options {
    #schema = "s STRING";
    get schema() {
      return this.#schema;
    }
  }
  expect(firesteel.compile("upper(s)", Object.freeze(new Options()))({ s: "a" })).toBe("A");
});

const LIBRARIES = {
  ciphers: "@noble/ciphers",
  hashes: "@noble/hashes",
  maths: "@stdlib",
  xml: "@rgrove/parse-xml",
  xpath: "@rgrove/parse-xml",
};

test.each(["", ...FAMILY_NAMES])(
  "a bundle of the core and [%s] has no other family, and no library of one",
  (family) => {
    const { sources } = bundled(`export { compile, ${family} } from "firesteel/core";`);
    const found = (pattern: RegExp) => new Set(sources.flatMap((file) => pattern.exec(file)?.[1] ?? []));
    expect(found(/^src\/families\/(\w+)/)).toEqual(new Set(["core", family || "core"]));
    expect(found(/^node_modules\/(@stdlib|(@\w+\/)?[\w-]+)/)).toEqual(
      new Set(["astring", LIBRARIES[family] ?? "astring"]),
    );
  },
);

test("a bundle has the code of trace and of check only if it imports them", () => {
  const foldersOf = (name: string) => {
    const { sources } = bundled(`export { ${name} } from "firesteel";`);
    return new Set(sources.flatMap((file) => /^src\/api\/(trace|check|written-parts)/.exec(file)?.[1] ?? []));
  };
  expect(foldersOf("compile")).toEqual(new Set());
  expect(foldersOf("check")).toEqual(new Set(["check", "written-parts"]));
  expect(foldersOf("trace")).toEqual(new Set(["trace", "written-parts"]));
});
