// Workloads on less regular data: NULLs, ragged arrays, structs, maps and exact numbers.
// `hand` tests for NULL where these rows have one, and for nothing else.
import { int, list, real, word } from "../rows.mjs";

const sometimes = (value) => (int(10) === 0 ? null : value);
const ITEMS = "items ARRAY<STRUCT<sku: STRING, qty: INT, price: DOUBLE>>";
const items = () => list(4 + int(9), () => ({ sku: word(), qty: 1 + int(4), price: real(100) }));
const counts = () => Object.fromEntries(list(8, (i) => [`key${i}_${int(2)}`, int(100)]));

export default [
  {
    name: "NULL elements",
    expr: "transform(a, x -> coalesce(x, 0D) * w)",
    schema: "a ARRAY<DOUBLE>, w DOUBLE",
    row: () => ({ a: list(32, () => sometimes(real(10))), w: real(2) }),
    hand({ a, w }) {
      const out = new Array(a.length);
      for (let i = 0; i < a.length; i++) out[i] = (a[i] ?? 0) * w;
      return out;
    },
  },
  {
    name: "NULL integers",
    expr: "aggregate(filter(xs, x -> x IS NOT NULL AND x % 2 = 0), 0L, (s, x) -> s + x)",
    schema: "xs ARRAY<BIGINT>",
    row: () => ({ xs: list(32, () => sometimes(int(1000))) }),
    hand({ xs }) {
      let s = 0;
      for (let i = 0; i < xs.length; i++) if (xs[i] !== null && xs[i] % 2 === 0) s += xs[i];
      return s;
    },
  },
  {
    name: "ragged zip",
    expr: "zip_with(a, b, (x, y) -> coalesce(x, 0) + coalesce(y, 0))",
    schema: "a ARRAY<INT>, b ARRAY<INT>",
    row: () => ({ a: list(8 + int(24), () => int(1000)), b: list(8 + int(24), () => int(1000)) }),
    hand({ a, b }) {
      const out = new Array(Math.max(a.length, b.length));
      for (let i = 0; i < out.length; i++) out[i] = (i < a.length ? a[i] : 0) + (i < b.length ? b[i] : 0);
      return out;
    },
  },
  {
    name: "mean",
    expr: "aggregate(a, named_struct('sum', 0D, 'n', 0), (s, x) -> named_struct('sum', s.sum + x, 'n', s.n + 1), s -> s.sum / s.n)",
    schema: "a ARRAY<DOUBLE>",
    row: () => ({ a: list(32, () => real(10)) }),
    hand({ a }) {
      let sum = 0;
      for (let i = 0; i < a.length; i++) sum += a[i];
      return sum / a.length;
    },
  },
  {
    name: "running total",
    expr: "aggregate(xs, array(0), (s, x) -> array_append(s, element_at(s, -1) + x))",
    schema: "xs ARRAY<INT>",
    row: () => ({ xs: list(32, () => int(1000)) }),
    hand({ xs }) {
      const out = [0];
      for (let i = 0; i < xs.length; i++) out.push(out[i] + xs[i]);
      return out;
    },
  },
  {
    name: "concat to build",
    expr: "aggregate(xs, CAST(array() AS ARRAY<INT>), (s, x) -> if(x > 300, concat(s, array(x)), s))",
    schema: "xs ARRAY<INT>",
    row: () => ({ xs: list(32, () => int(1000)) }),
    hand({ xs }) {
      const out = [];
      for (let i = 0; i < xs.length; i++) if (xs[i] > 300) out.push(xs[i]);
      return out;
    },
  },
  {
    name: "keep structs",
    expr: "filter(items, it -> it.price > 50)",
    schema: ITEMS,
    row: () => ({ items: items() }),
    hand({ items }) {
      const out = [];
      for (let i = 0; i < items.length; i++) if (items[i].price > 50) out.push(items[i]);
      return out;
    },
  },
  {
    name: "make structs",
    expr: "transform(items, it -> struct(it.sku, it.qty * it.price AS total))",
    schema: ITEMS,
    row: () => ({ items: items() }),
    hand({ items }) {
      const out = new Array(items.length);
      for (let i = 0; i < items.length; i++) out[i] = { sku: items[i].sku, total: items[i].qty * items[i].price };
      return out;
    },
  },
  {
    name: "map total",
    expr: "aggregate(map_values(map_filter(m, (k, v) -> v > 20)), 0, (s, v) -> s + v)",
    schema: "m MAP<STRING, INT>",
    row: () => ({ m: counts() }),
    hand({ m }) {
      let s = 0;
      for (const k in m) if (m[k] > 20) s += m[k];
      return s;
    },
  },
  {
    name: "map lookup",
    expr: "transform(keys, k -> coalesce(m[k], 0))",
    schema: "keys ARRAY<STRING>, m MAP<STRING, INT>",
    row: () => ({ m: counts(), keys: list(8, (i) => `key${i}_${int(2)}`) }),
    hand({ keys, m }) {
      const out = new Array(keys.length);
      for (let i = 0; i < keys.length; i++) out[i] = m[keys[i]] ?? 0;
      return out;
    },
  },
  {
    name: "merge maps",
    expr: "map_zip_with(a, b, (k, x, y) -> coalesce(x, 0) + coalesce(y, 0))",
    schema: "a MAP<STRING, INT>, b MAP<STRING, INT>",
    row: () => ({ a: counts(), b: counts() }),
    hand({ a, b }) {
      const out = new Map();
      for (const k in a) out.set(k, a[k] + (b[k] ?? 0));
      for (const k in b) if (!out.has(k)) out.set(k, b[k]);
      return out;
    },
  },
  {
    name: "sequence",
    expr: "aggregate(transform(sequence(1, n), i -> i * i), 0L, (s, x) -> s + x)",
    schema: "n INT",
    row: () => ({ n: 20 + int(40) }),
    hand({ n }) {
      let s = 0;
      for (let i = 1; i <= n; i++) s += i * i;
      return s;
    },
  },
  {
    name: "buckets",
    expr: "transform(a, x -> CASE WHEN x < 2 THEN 'low' WHEN x < 7 THEN 'mid' ELSE 'high' END)",
    schema: "a ARRAY<DOUBLE>",
    row: () => ({ a: list(16, () => real(10)) }),
    hand({ a }) {
      const out = new Array(a.length);
      for (let i = 0; i < a.length; i++) out[i] = a[i] < 2 ? "low" : a[i] < 7 ? "mid" : "high";
      return out;
    },
  },
  {
    name: "neighbours",
    expr: "transform(xs, (x, i) -> if(i = 0, 0, x - xs[i - 1]))",
    schema: "xs ARRAY<INT>",
    row: () => ({ xs: list(32, () => int(1000)) }),
    hand({ xs }) {
      const out = new Array(xs.length);
      for (let i = 0; i < xs.length; i++) out[i] = i === 0 ? 0 : xs[i] - xs[i - 1];
      return out;
    },
  },
  {
    name: "count matches",
    expr: "size(filter(xs, x -> array_contains(ys, x)))",
    schema: "xs ARRAY<INT>, ys ARRAY<INT>",
    row: () => ({ xs: list(16, () => int(50)), ys: list(8, () => int(50)) }),
    hand({ xs, ys }) {
      let n = 0;
      for (let i = 0; i < xs.length; i++)
        for (let j = 0; j < ys.length; j++)
          if (ys[j] === xs[i]) {
            n++;
            break;
          }
      return n;
    },
  },
  {
    name: "top three",
    expr: "slice(array_sort(xs, (a, b) -> b - a), 1, 3)",
    schema: "xs ARRAY<INT>",
    row: () => ({ xs: list(16, () => int(1000)) }),
    hand: ({ xs }) =>
      xs
        .slice()
        .sort((a, b) => b - a)
        .slice(0, 3),
  },
  {
    name: "flatten",
    expr: "flatten(transform(grid, r -> filter(r, x -> x > 300)))",
    schema: "grid ARRAY<ARRAY<INT>>",
    row: () => ({ grid: list(6, () => list(1 + int(8), () => int(1000))) }),
    hand({ grid }) {
      const out = [];
      for (const r of grid) for (let j = 0; j < r.length; j++) if (r[j] > 300) out.push(r[j]);
      return out;
    },
  },
  {
    name: "decimal prices",
    expr: "transform(prices, p -> p * qty)",
    schema: "prices ARRAY<DECIMAL(10,2)>, qty INT",
    row: () => ({ prices: list(16, () => (int(100000) / 100).toFixed(2)), qty: 1 + int(9) }),
    hand({ prices, qty }) {
      const out = new Array(prices.length);
      for (let i = 0; i < prices.length; i++) out[i] = ((Math.round(Number(prices[i]) * 100) * qty) / 100).toFixed(2);
      return out;
    },
  },
  {
    name: "decimal sum",
    expr: "aggregate(prices, CAST(0 AS DECIMAL(18,2)), (s, p) -> CAST(s + p AS DECIMAL(18,2)))",
    schema: "prices ARRAY<DECIMAL(10,2)>",
    row: () => ({ prices: list(16, () => int(100000) / 100) }),
    hand({ prices }) {
      let cents = 0;
      for (let i = 0; i < prices.length; i++) cents += Math.round(prices[i] * 100);
      return (cents / 100).toFixed(2);
    },
  },
];
