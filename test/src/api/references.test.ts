import { expect, test } from "vitest";
import { check, parseDefinitions } from "../../../src/index.js";

const options = {
  schema: `User STRUCT<age: INT, \`home town\`: STRING>, n INT, a STRUCT<x: INT>, b STRUCT<x: INT>,
    items ARRAY<STRUCT<qty: INT, parts: ARRAY<STRUCT<kg: DOUBLE>>>>, m MAP<STRING, STRUCT<v: INT>>`,
  computed: { top: "items[0]" },
  definitions: parseDefinitions("DECLARE vat = 1; CREATE FUNCTION twice(n INT) RETURN n * 2"),
};

/** The text with each reference replaced by its paths, in brackets. */
function annotated(text) {
  let result = "";
  let end = 0;
  for (const { path, span } of check(text, options).references) {
    result += `${text.slice(end, Math.max(end, span.start))}[${path.join(".")}]`;
    end = span.end;
  }
  return result + text.slice(end);
}

test.each([
  ["USER.Age > n + n", "[User].[User.age] > [n] + [n]"],
  ["user . `home town`", "[User] . [User.home town]"],
  ["user['age']", "[User]['[User.age]']"],
  ["items.qty[0]", "[items].[items.qty][0]"],
  ["m.key.v + m['a'].v", "[m].key.[m.v] + [m]['a'].[m.v]"],
  [
    "exists(items, n -> exists(n.parts, p -> p.kg > n.qty))",
    "exists([items], n -> exists(n.[items.parts], p -> p.[items.parts.kg] > n.[items.qty]))",
  ],
  ["reverse(filter(items, i -> true))[0].qty", "reverse(filter([items], i -> true))[0].[items.qty]"],
  ["array_sort(items, (l, r) -> l.qty - r.qty)", "array_sort([items], (l, r) -> l.[items.qty] - r.[items.qty])"],
  ["aggregate(items, items[0], (best, i) -> i).qty", "aggregate([items], [items][0], (best, i) -> i).[items.qty]"],
  ["map_values(m)[0].v", "map_values([m])[0].[m.v]"],
  ["coalesce(a, b).x", "coalesce([a], [b]).[a.x][b.x]"],
  [
    "named_struct('age', n, 'u', user).u.age + named_struct('age', n).age",
    "named_struct('age', [n], 'u', [User]).u.[User.age] + named_struct('age', [n]).age",
  ],
  ["top.qty", "[top].[items.qty]"],
  [
    "twice(n) + vat + length('n') + length(typeof(a.x)) AS n",
    "twice([n]) + vat + length('n') + length(typeof([a].[a.x])) AS n",
  ],
  [
    "SELECT t.n, i.qty FROM t LATERAL VIEW explode(items) AS i",
    "SELECT t.[n], i.[items.qty] FROM t LATERAL VIEW explode([items]) AS i",
  ],
  [
    "SELECT n, age, k FROM (SELECT n, user.age, n AS k FROM t)",
    "SELECT [n], [User.age], k FROM (SELECT [n], [User].[User.age], [n] AS k FROM t)",
  ],
  [
    "CREATE FUNCTION f(n INT) RETURN n; CREATE VIEW v AS SELECT f(n) AS k FROM t; TABLE v",
    "CREATE FUNCTION f(n INT) RETURN n; CREATE VIEW v AS SELECT f([n]) AS k FROM t; TABLE v",
  ],
])("%s refers to %s", (text, wanted) => expect(annotated(text)).toBe(wanted));
