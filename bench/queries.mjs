// Statements beside the data frame chains that say the same, each from its text to its collected rows.
import { deepStrictEqual } from "node:assert";
import { dataFrame, sql } from "firesteel";
import { list } from "./rows.mjs";
import { show } from "./show.mjs";
import { geomean, race } from "./timing.mjs";

const schema = "id INT, country STRING, items ARRAY<STRUCT<qty: INT, price: DOUBLE>>";
const TOTAL = "aggregate(items, 0D, (sum, it) -> sum + it.qty * it.price) AS total";

const QUERIES = {
  "filter and lambda": [
    `SELECT o.id, ${TOTAL} FROM orders o WHERE o.country <> 'US'`,
    (orders) => orders.where("country <> 'US'").selectExpr("id", TOTAL),
  ],
  "lateral view": [
    "SELECT id, it.price FROM orders LATERAL VIEW explode(items) t AS it WHERE it.qty > 2",
    (orders) => orders.selectExpr("id", "explode(items) AS it").where("it.qty > 2").select("id", "it.price"),
  ],
  "with and limit": [
    `WITH totals AS (SELECT id, ${TOTAL} FROM orders) SELECT * FROM totals WHERE total > 20 LIMIT 50000`,
    (orders) => orders.selectExpr("id", TOTAL).where("total > 20").limit(50000),
  ],
  pipes: [
    "FROM orders |> EXTEND size(items) AS n |> SET country = lower(country) |> DROP items",
    (orders) => orders.withColumn("n", "size(items)").withColumn("country", "lower(country)").drop("items"),
  ],
};

const order = (id) => ({
  id,
  country: ["DE", "US", "NL"][id % 3],
  items: list(id % 7, (i) => ({ qty: (id + i) % 5, price: (id % 100) / 4 })),
});

export async function timeQueries() {
  for (const count of [100_000, 10]) {
    const [rows, table] = [list(count, order), {}];
    for (const [name, [statement, chain]] of Object.entries(QUERIES)) {
      const tasks = {
        statement: () => sql(statement, { tables: { orders: rows }, schema }).collect(),
        chain: () => chain(dataFrame(rows, { schema })).collect(),
      };
      deepStrictEqual(tasks.statement(), tasks.chain(), `The two forms of ${name} differ`);
      const ms = await race(tasks, 1e6, 300);
      table[name] = { ...ms, ratio: ms.statement / ms.chain };
    }
    const ratio = geomean(Object.values(table).map((row) => row.ratio));
    show(`Queries on ${count} rows: milliseconds`, { ...table, "geometric mean": { ratio } }, 2);
  }
}
