import { expect, test } from "vitest";
import { compile, parseDefinitions } from "../../../src/index.js";
import { count, operation, optimises } from "../../support/passes.js";
import { fails, rule } from "../../support/table.js";

const inPlace = (tree) => count(tree, (node) => node.kind === "loop" && node.sink.into?.kind === "reference");
const EMPTY = "CAST(map() AS MAP<STRING, INT>)";
const NO_DOUBLES = "CAST(map() AS MAP<STRING, DOUBLE>)";
const SUM = "coalesce(l, 0) + coalesce(r, 0)";
const growing = (initial, merge, other = "map(string(x % 2), x)", array = "xs") =>
  `aggregate(${array}, ${initial}, (t, x) -> map_zip_with(t, ${other}, (k, l, r) -> ${merge}))`;

optimises("a zip that leaves the other entries as they are updates its map in place", inPlace, [
  [growing(EMPTY, SUM), 1],
  [growing(EMPTY, SUM, "m"), 1],
  [growing(NO_DOUBLES, SUM, "map(string(x > 1), x)", "a"), 1],
  [growing("m", "greatest(l, r)"), 1],
  [growing("m", "coalesce(l + r, l, r)"), 1],
  [growing("m", "coalesce(r, l)", "transform_values(m, (k, v) -> t['a'] + x)"), 1],
]);

optimises("a zip that could change the other entries builds a new map", inPlace, [
  [growing(EMPTY, "coalesce(l, 0) + coalesce(r, 1)"), 0],
  [growing(EMPTY, "l + r"), 0],
  [growing(EMPTY, "if(r IS NULL, l, size(t))"), 0],
  // The first map may hold a NULL, which becomes 0, or -0.0, which becomes 0.0.
  [growing("m", SUM), 0],
  [growing("map('z', -0D)", "coalesce(l + coalesce(r, 0), r)", "map('y', x)", "a"), 0],
]);

optimises(
  "the first map is copied once, so that the fold changes nothing else",
  (tree) => count(tree, operation("copy")),
  [[`array(${growing("m", "greatest(l, r)")}, m)`, 1]],
);

rule("a map of one entry that is never built still refuses a NULL key", [
  [growing(EMPTY, SUM, "map(string(x), x)", "array(1, NULL)"), fails("NULL_MAP_KEY")],
]);

test("an argument of a defined function sees the map as it was before the update", () => {
  const definitions =
    parseDefinitions(`CREATE TEMPORARY FUNCTION merged(t MAP<STRING, INT>, other MAP<STRING, INT>, n INT) RETURNS MAP<STRING, INT>
    RETURN map_zip_with(t, other, (k, l, r) -> CASE WHEN r IS NULL THEN l WHEN r > 1 THEN n + n ELSE r END)`);
  const expr = `aggregate(array(1), ${EMPTY}, (t, x) -> merged(t, m, size(t) + x))`;
  const f = compile(expr, { definitions, schema: "m MAP<STRING, INT>", output: { map: "object" } });
  expect(f({ m: { a: 1, b: 2 } })).toEqual({ a: 1, b: 2 });
});
