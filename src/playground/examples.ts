import { DEFAULTS, type PageState } from "./state.js";

export interface Example {
  readonly title: string;
  /** What to look for. */
  readonly lesson: string;
  readonly state: PageState;
}

function example(
  title: string,
  lesson: string,
  expression: string,
  rows: string[],
  more?: Partial<PageState>,
): Example {
  return { title, lesson, state: { ...DEFAULTS, expression, rows: rows.join("\n"), ...more } };
}

export const EXAMPLES: readonly Example[] = [
  example(
    "Transform",
    "The lambda becomes the body of a for loop. A NULL element reaches the lambda, and a NULL array gives NULL.",
    "transform(prices, p -> p * (1 + tax))",
    [
      '{"prices": [10, 24.5, 8], "tax": 0.25}',
      '{"prices": [120, null], "tax": 0.5}',
      '{"prices": [], "tax": 0.25}',
      '{"prices": null, "tax": 0.25}',
    ],
  ),
  example(
    "Filter, then transform",
    "Two functions, one loop: the optimised tree has no array between the filter and the transform.",
    "transform(\n  filter(items, item -> item.qty > 0),\n  item -> upper(item.sku)\n)",
    [
      '{"items": [{"sku": "flint", "qty": 2}, {"sku": "wick", "qty": 0}]}',
      '{"items": [{"sku": "tinder", "qty": 1}, {"sku": "steel", "qty": 5}]}',
    ],
  ),
  example(
    "Maps",
    "An object is inferred as a STRUCT, so the schema here is written out to make it a MAP. Keys keep their order.",
    "transform_values(stock, (sku, n) -> greatest(n - sold, 0))",
    ['{"stock": {"flint": 12, "wick": 2}, "sold": 3}', '{"stock": {"tinder": 40}, "sold": 15}'],
    { schema: "stock MAP<STRING, INT>, sold INT" },
  ),
  example(
    "Nested lambdas",
    "A lambda within a lambda is a loop within a loop, and can use the outer one's variables.",
    "transform(grid, (line, i) ->\n  transform(line, cell -> cell * 10 + i)\n)",
    ['{"grid": [[1, 2], [3, 4]]}', '{"grid": [[5], [], [6, 7, 8]]}'],
  ),
  example(
    "No schema",
    "A VARIANT holds any JSON. A path that leads nowhere gives NULL, and a cast reads what is there.",
    "payload:user.id::int",
    ['{"payload": {"user": {"id": 7, "name": "Ada"}}}', '{"payload": {"user": {"id": "8"}}}', '{"payload": [1, 2]}'],
    { schema: "payload VARIANT" },
  ),
  example(
    "Statement",
    "Any table's name means the rows below. The whole statement is one function, in which the generator is a loop.",
    "SELECT o.id, item.sku\nFROM orders o\nLATERAL VIEW explode(o.items) t AS item\nWHERE item.qty > 0;",
    [
      '{"id": 1, "items": [{"sku": "flint", "qty": 2}, {"sku": "wick", "qty": 0}]}',
      '{"id": 2, "items": [{"sku": "tinder", "qty": 1}, {"sku": "steel", "qty": 5}]}',
    ],
  ),
  example(
    "Why NULL?",
    "One SKU has no price. The trace of the first row goes down to the lookup where the NULL began.",
    "aggregate(\n  items,\n  0D,\n  (total, it) -> total + it.qty * prices[it.sku]\n)",
    [
      '{"items": [{"sku": "flint", "qty": 2}, {"sku": "tinder", "qty": 1}], "prices": {"flint": 4.5}}',
      '{"items": [{"sku": "flint", "qty": 3}], "prices": {"flint": 4.5, "wick": 1.25}}',
    ],
    { schema: "items ARRAY<STRUCT<sku: STRING, qty: INT>>, prices MAP<STRING, DOUBLE>" },
  ),
  example(
    "Script",
    "A script's last query gives the results. Its functions are inlined, and the trace goes into them.",
    "DECLARE vat = 0.25D;\nCREATE FUNCTION gross(net DOUBLE) RETURN net * (1 + vat);\nSELECT id, gross(price) AS gross FROM orders;",
    ['{"id": 1, "price": 80}', '{"id": 2, "price": 12.5}'],
  ),
  example(
    "Errors and ANSI mode",
    "Only the row that divides by zero fails. Turn ANSI mode off, and it gives NULL, as it does in Spark.",
    "total / visits",
    ['{"total": 90, "visits": 4}', '{"total": 15, "visits": 0}', '{"total": 42, "visits": 6}'],
  ),
  example(
    "Exact numbers",
    "BIGINT and DECIMAL are exact, where JavaScript's own numbers would round both of these results.",
    "named_struct('next', id + 1, 'cost', price * 3)",
    ['{"id": 9007199254740992, "price": 0.10}', '{"id": 41, "price": 19.99}'],
    { schema: "id BIGINT, price DECIMAL(6,2)" },
  ),
  example(
    "Time zones",
    "Berlin's clocks went forward between these two instants. Try another time zone.",
    "date_format(seen, 'EEE d MMM, HH:mm')",
    ['{"seen": "2024-03-31T00:30:00Z"}', '{"seen": "2024-03-31T01:30:00Z"}'],
    { schema: "seen TIMESTAMP", timeZone: "Europe/Berlin" },
  ),
  example(
    "Fused dot product",
    "zip_with and aggregate fuse into one loop that builds no array. Time it beside the interpreter.",
    "aggregate(\n  zip_with(a, b, (x, y) -> x * y),\n  0D,\n  (sum, product) -> sum + product\n)",
    [
      '{"a": [0.5, 1.5, 2, 4, 1, 3, 2.5, 6], "b": [2, 4, 0.25, 1, 8, 0.5, 2, 1]}',
      '{"a": [1, 0, 1, 0, 1, 0, 1, 0], "b": [0.5, 9, 1.5, 9, 2.5, 9, 3.5, 9]}',
    ],
  ),
];

/** Whether the state has an example's own schema, which is only for that example's rows, and any of those rows. */
export function hasExampleSchema({ schema, rows }: PageState): boolean {
  const hasRowOf = (example: PageState): boolean => example.rows.split("\n").some((row) => rows.includes(row));
  return schema !== undefined && EXAMPLES.some(({ state }) => state.schema === schema && hasRowOf(state));
}
