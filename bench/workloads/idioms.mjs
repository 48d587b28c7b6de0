// What people build out of lambdas where SQL has no function, each beside the loop that a programmer would write.
import { int, list, pick, real } from "../rows.mjs";

const reals = (n) => list(n, () => real(10));
const items = () =>
  list(6 + int(10), () => ({ sku: pick(["a", "b", "c", "d", "e", "f"]) + int(3), qty: 1 + int(5), price: real(50) }));
const ITEMS = "items ARRAY<STRUCT<sku: STRING, qty: INT, price: DOUBLE>>";

export default [
  {
    name: "running total",
    schema: "a ARRAY<DOUBLE>",
    row: () => ({ a: reals(30) }),
    expr: "transform(a, (x, i) -> aggregate(slice(a, 1, i + 1), 0D, (s, y) -> s + y))",
    hand({ a }) {
      const out = new Array(a.length);
      let s = 0;
      for (let i = 0; i < a.length; i++) out[i] = s += a[i];
      return out;
    },
  },
  {
    name: "moving mean",
    schema: "a ARRAY<DOUBLE>",
    row: () => ({ a: reals(30) }),
    expr: "transform(sequence(1, size(a) - 2), i -> aggregate(slice(a, i, 3), 0D, (s, x) -> s + x) / 3)",
    hand({ a }) {
      const out = new Array(a.length - 2);
      for (let i = 0; i < out.length; i++) {
        let s = 0;
        for (let j = i; j < i + 3; j++) s += a[j];
        out[i] = s / 3;
      }
      return out;
    },
  },
  {
    name: "first match",
    schema: ITEMS,
    row: () => ({ items: items() }),
    expr: "get(filter(items, it -> it.qty > 2), 0).sku",
    hand({ items }) {
      for (let i = 0; i < items.length; i++) if (items[i].qty > 2) return items[i].sku;
      return null;
    },
  },
  {
    name: "contains a field",
    schema: ITEMS,
    row: () => ({ items: items() }),
    expr: "array_contains(items.sku, 'c1')",
    hand({ items }) {
      for (let i = 0; i < items.length; i++) if (items[i].sku === "c1") return true;
      return false;
    },
  },
  {
    name: "latest by sort",
    schema: ITEMS,
    row: () => ({ items: items() }),
    expr: "array_sort(items, (a, b) -> CASE WHEN a.price > b.price THEN -1 WHEN a.price < b.price THEN 1 ELSE 0 END)[0].sku",
    hand({ items }) {
      let best = items[0];
      for (let i = 1; i < items.length; i++) if (items[i].price > best.price) best = items[i];
      return best.sku;
    },
  },
  {
    name: "sum by key",
    schema: ITEMS,
    row: () => ({ items: items() }),
    expr: "aggregate(items, CAST(map() AS MAP<STRING, INT>), (m, it) -> map_zip_with(m, map(it.sku, it.qty), (k, a, b) -> coalesce(a, 0) + coalesce(b, 0)))",
    hand({ items }) {
      const out = new Map();
      for (let i = 0; i < items.length; i++) out.set(items[i].sku, (out.get(items[i].sku) ?? 0) + items[i].qty);
      return out;
    },
  },
  {
    name: "cosine",
    schema: "a ARRAY<DOUBLE>, b ARRAY<DOUBLE>",
    row: () => ({ a: reals(64), b: reals(64) }),
    expr: "aggregate(zip_with(a, b, (x, y) -> x * y), 0D, (s, p) -> s + p) / (sqrt(aggregate(a, 0D, (s, x) -> s + x * x)) * sqrt(aggregate(b, 0D, (s, y) -> s + y * y)))",
    hand({ a, b }) {
      let p = 0,
        u = 0,
        v = 0;
      for (let i = 0; i < a.length; i++) {
        p += a[i] * b[i];
        u += a[i] * a[i];
        v += b[i] * b[i];
      }
      return p / (Math.sqrt(u) * Math.sqrt(v));
    },
  },
  {
    name: "matrix by vector",
    schema: "w ARRAY<ARRAY<DOUBLE>>, v ARRAY<DOUBLE>",
    row: () => ({ w: list(8, () => reals(8)), v: reals(8) }),
    expr: "transform(w, r -> aggregate(sequence(0, size(v) - 1), 0D, (s, j) -> s + r[j] * v[j]))",
    hand({ w, v }) {
      const out = new Array(w.length);
      for (let i = 0; i < w.length; i++) {
        const r = w[i];
        let s = 0;
        for (let j = 0; j < v.length; j++) s += r[j] * v[j];
        out[i] = s;
      }
      return out;
    },
  },
  {
    name: "look up a rate",
    schema: `${ITEMS}`,
    row: () => ({ items: items() }),
    expr: "aggregate(items, 0D, (s, it) -> s + it.price * coalesce(try_element_at(map('a0', 1.1D, 'b1', 1.2D, 'c2', 0.9D), it.sku), 1D))",
    hand({ items }) {
      let s = 0;
      for (let i = 0; i < items.length; i++) {
        const k = items[i].sku;
        s += items[i].price * (k === "a0" ? 1.1 : k === "b1" ? 1.2 : k === "c2" ? 0.9 : 1);
      }
      return s;
    },
  },
  {
    name: "join fields",
    schema: ITEMS,
    row: () => ({ items: items() }),
    expr: "array_join(transform(items, it -> concat(it.sku, ':', it.qty)), ',')",
    hand({ items }) {
      let s = "";
      for (let i = 0; i < items.length; i++) s += `${(i ? "," : "") + items[i].sku}:${items[i].qty}`;
      return s;
    },
  },
  {
    name: "nested flatten",
    schema: `orders ARRAY<STRUCT<${ITEMS.replace(" ", ": ")}>>`,
    row: () => ({ orders: list(4, () => ({ items: items() })) }),
    expr: "aggregate(flatten(transform(orders, o -> o.items)), 0, (s, it) -> s + it.qty)",
    hand({ orders }) {
      let s = 0;
      for (let i = 0; i < orders.length; i++) {
        const items = orders[i].items;
        for (let j = 0; j < items.length; j++) s += items[j].qty;
      }
      return s;
    },
  },
];
