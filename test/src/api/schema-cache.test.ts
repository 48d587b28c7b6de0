/** A schema's text is parsed once, and nothing but the time may show it. */
import { expect, test } from "vitest";
import { check, compile, compileQuery, compileRow, dataFrame } from "../../../src/index.js";
import { fails, outcome } from "../../support/table.js";

test("a schema that was read under raised limits is still refused under the usual ones", () => {
  const schema = `a ${"ARRAY<".repeat(300)}INT${">".repeat(300)}`;
  for (let round = 0; round < 2; round++) {
    expect(compile("1", { schema, limits: { maxDepth: 400 } })()).toBe(1);
    expect(outcome(() => compile("1", { schema }))).toEqual(fails("LIMIT_EXCEEDED"));
  }
});

test("a schema that is known already is held to the limits wherever an expression uses it", () => {
  const schema = "a ARRAY<ARRAY<ARRAY<ARRAY<INT>>>>";
  compile("a", { schema });
  expect(outcome(() => compile("a", { schema, limits: { maxDepth: 3 } }))).toEqual(fails("LIMIT_EXCEEDED"));
});

test("a caller who changes a type changes no later compilation", () => {
  const schema = "s STRUCT<a: INT, b: STRING>";
  const types = [
    compile("s", { schema }).type,
    check("s", { schema }).type,
    compileRow(["s"], { schema }).type.fields[0].type,
    compileQuery("SELECT s FROM t", { schema }).type.fields[0].type,
    dataFrame([], { schema }).schema.fields[0].type,
  ];
  for (const type of types) type.fields.pop();
  expect(compile("s", { schema })({ s: { a: 1, b: "x" } })).toEqual({ a: 1, b: "x" });
});
