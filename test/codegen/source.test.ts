import { expect, test } from "vitest";
import { compile } from "../../src/index.js";

test.each([
  ["transform(xs, (x, i) -> x + i)", "xs ARRAY<INT>"],
  ["aggregate(zip_with(a, b, (x, y) -> x * y), 0D, (s, x) -> s + x)", "a ARRAY<DOUBLE>, b ARRAY<DOUBLE>"],
  ["transform_values(m, (k, v) -> v * rate)", "m MAP<STRING, DOUBLE>, rate DOUBLE NOT NULL"],
  [
    "country IN ('DE', 'FR') AND exists(items, it -> it.price > 90)",
    "country STRING, items ARRAY<STRUCT<price: DOUBLE>>",
  ],
  ["get(filter(items, it -> it.qty > 2), 0).sku", "items ARRAY<STRUCT<sku: STRING, qty: INT, price: DOUBLE>>"],
  ["size(filter(coalesce(tags, array()), t -> t = 'new')) > 0", "tags ARRAY<STRING>"],
  ["array_join(slice(reverse(tags), 1, 3), ', ')", "tags ARRAY<STRING>"],
])("the source of %s reads as a person would write it", (expression, schema) => {
  expect(compile(expression, { schema }).source).toMatchSnapshot();
});
