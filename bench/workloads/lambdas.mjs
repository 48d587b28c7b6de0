// Each workload: one expression, its rows, and the same job for each rival.
// `hand` is the loop that a careful programmer would write for these rows: one pass, and no checks of types, nulls or overflow.
// A rival is left out where its language cannot say the job.
import { int, list, pick, real, word } from "../rows.mjs";

const ITEMS = "items ARRAY<STRUCT<sku: STRING, qty: INT, price: DOUBLE>>";
const items = () => list(4 + int(9), () => ({ sku: word(), qty: 1 + int(4), price: real(100) }));
const v = (...path) => ({ val: path });

export default [
  {
    name: "transform",
    expr: "transform(xs, x -> x * 2 + k)",
    schema: "xs ARRAY<INT>, k INT",
    row: () => ({ xs: list(16, () => int(1000)), k: int(10) }),
    hand({ xs, k }) {
      const out = new Array(xs.length);
      for (let i = 0; i < xs.length; i++) out[i] = xs[i] * 2 + k;
      return out;
    },
    cel: "xs.map(x, x * 2.0 + k)",
    jsonata: "($k := k; xs.($ * 2 + $k))",
    duckdb: "list_transform(xs, lambda x: x * 2 + k)",
    logic: { map: [v("xs"), { "+": [{ "*": [v(), 2] }, v([2], "k")] }] },
  },
  {
    name: "zip_with",
    expr: "zip_with(a, b, (x, y) -> x * y + 1)",
    schema: "a ARRAY<DOUBLE>, b ARRAY<DOUBLE>",
    row: () => ({ a: list(32, () => real(10)), b: list(32, () => real(10)) }),
    hand({ a, b }) {
      const out = new Array(a.length);
      for (let i = 0; i < a.length; i++) out[i] = a[i] * b[i] + 1;
      return out;
    },
    jsonata: "$zip(a, b).($[0] * $[1] + 1)",
    duckdb: "list_transform(list_zip(a, b), lambda p: p[1] * p[2] + 1)",
    logic: { map: [v("a"), { "+": [{ "*": [v(), v([2], "b", v([1], "index"))] }, 1] }] },
  },
  {
    name: "transform_values",
    expr: "transform_values(m, (k, v) -> v * rate)",
    schema: "m MAP<STRING, DOUBLE>, rate DOUBLE",
    row: () => ({ m: Object.fromEntries(list(8, (i) => [`key${i}_${int(2)}`, real(50)])), rate: real(2) }),
    hand({ m, rate }) {
      const out = new Map();
      for (const k in m) out.set(k, m[k] * rate);
      return out;
    },
    jsonata: "($r := rate; $merge($each(m, function($v, $k) { { $k: $v * $r } })))",
    duckdb: "map(map_keys(m), list_transform(map_values(m), lambda v: v * rate))",
  },
  {
    name: "dot product",
    expr: "aggregate(zip_with(a, b, (x, y) -> x * y), 0D, (s, x) -> s + x)",
    schema: "a ARRAY<DOUBLE>, b ARRAY<DOUBLE>",
    row: () => ({ a: list(128, () => real(1)), b: list(128, () => real(1)) }),
    hand({ a, b }) {
      let s = 0;
      for (let i = 0; i < a.length; i++) s += a[i] * b[i];
      return s;
    },
    jsonata: "$sum($zip(a, b).($[0] * $[1]))",
    duckdb: "list_sum(list_transform(list_zip(a, b), lambda p: p[1] * p[2]))",
    logic: { "+": { map: [v("a"), { "*": [v(), v([2], "b", v([1], "index"))] }] } },
  },
  {
    name: "order total",
    expr: "aggregate(transform(filter(items, it -> it.qty > 1), it -> it.qty * it.price), 0D, (s, x) -> s + x)",
    schema: ITEMS,
    row: () => ({ items: items() }),
    hand({ items }) {
      let s = 0;
      for (let i = 0; i < items.length; i++) if (items[i].qty > 1) s += items[i].qty * items[i].price;
      return s;
    },
    jsonata: "$sum([items[qty > 1].(qty * price)])",
    duckdb: "list_sum(list_transform(list_filter(items, lambda it: it.qty > 1), lambda it: it.qty * it.price))",
    logic: { "+": { map: [{ filter: [v("items"), { ">": [v("qty"), 1] }] }, { "*": [v("qty"), v("price")] }] } },
  },
  {
    name: "rule",
    expr: "country IN ('DE', 'FR', 'NL') AND age >= 18 AND exists(items, it -> it.price > 90)",
    schema: `country STRING, age INT, ${ITEMS}`,
    row: () => ({ country: pick(["DE", "FR", "NL", "US"]), age: 10 + int(60), items: items() }),
    hand({ country, age, items }) {
      if (!(country === "DE" || country === "FR" || country === "NL") || age < 18) return false;
      for (let i = 0; i < items.length; i++) if (items[i].price > 90) return true;
      return false;
    },
    cel: "country in ['DE', 'FR', 'NL'] && age >= 18.0 && items.exists(it, it.price > 90.0)",
    jsonata: "country in ['DE', 'FR', 'NL'] and age >= 18 and $exists(items[price > 90])",
    duckdb: "country IN ('DE', 'FR', 'NL') AND age >= 18 AND len(list_filter(items, lambda it: it.price > 90)) > 0",
    logic: {
      and: [
        { in: [v("country"), ["DE", "FR", "NL"]] },
        { ">=": [v("age"), 18] },
        { some: [v("items"), { ">": [v("price"), 90] }] },
      ],
    },
  },
  {
    name: "strings",
    expr: "transform(tags, t -> concat(upper(t), ':', name))",
    schema: "tags ARRAY<STRING>, name STRING",
    row: () => ({ tags: list(8, word), name: word() }),
    hand({ tags, name }) {
      const out = new Array(tags.length);
      for (let i = 0; i < tags.length; i++) out[i] = `${tags[i].toUpperCase()}:${name}`;
      return out;
    },
    cel: "tags.map(t, t.upperAscii() + ':' + name)",
    jsonata: "($n := name; tags.($uppercase($) & ':' & $n))",
    duckdb: "list_transform(tags, lambda t: upper(t) || ':' || name)",
  },
  {
    name: "nested BIGINT",
    expr: "transform(grid, r -> transform(r, x -> x * k))",
    schema: "grid ARRAY<ARRAY<BIGINT>>, k BIGINT",
    row: () => ({ grid: list(6, () => list(6, () => int(10000))), k: int(100) }),
    hand({ grid, k }) {
      const out = new Array(grid.length);
      for (let i = 0; i < grid.length; i++) {
        const r = grid[i],
          o = new Array(r.length);
        for (let j = 0; j < r.length; j++) o[j] = r[j] * k;
        out[i] = o;
      }
      return out;
    },
    cel: "grid.map(r, r.map(x, x * k))",
    jsonata: "($k := k; $map(grid, function($r) { [$r.($ * $k)] }))",
    duckdb: "list_transform(grid, lambda r: list_transform(r, lambda x: x * k))",
    logic: { map: [v("grid"), { map: [v(), { "*": [v(), v([4], "k")] }] }] },
  },
  {
    name: "invariant",
    expr: "transform(a, x -> x / array_max(a))",
    schema: "a ARRAY<DOUBLE>",
    row: () => ({ a: list(32, () => real(10)) }),
    hand({ a }) {
      let max = -Infinity;
      for (let i = 0; i < a.length; i++) if (a[i] > max) max = a[i];
      const out = new Array(a.length);
      for (let i = 0; i < a.length; i++) out[i] = a[i] / max;
      return out;
    },
    jsonata: "($a := a; a.($ / $max($a)))",
    duckdb: "list_transform(a, lambda x: x / list_max(a))",
    logic: { map: [v("a"), { "/": [v(), { max: v([2], "a") }] }] },
  },
];
