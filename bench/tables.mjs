// `compileTable` beside a loop that is written by hand over the same buffers of Arrow.
import { deepStrictEqual } from "node:assert";
import { float64, list as listOf, tableFromArrays } from "@uwdata/flechette";
import { compileTable } from "firesteel/arrow";
import { int, list, real } from "./rows.mjs";
import { race } from "./timing.mjs";

/** Each loop takes the batches of the columns a and b, and gives the values of the result. None looks for NULLs. */
const WORKLOADS = [
  {
    name: "dot product",
    expr: "aggregate(zip_with(a, b, (x, y) -> x * y), 0D, (s, p) -> s + p)",
    hand({ length, offsets, children: [{ values: a }] }, { offsets: starts, children: [{ values: b }] }) {
      const sums = new Float64Array(length);
      for (let row = 0; row < length; row++) {
        let sum = 0;
        for (let i = offsets[row], j = starts[row]; i < offsets[row + 1]; i++, j++) sum += a[i] * b[j];
        sums[row] = sum;
      }
      return { values: sums };
    },
  },
  {
    name: "transform",
    expr: "transform(a, x -> x * 2 + 1)",
    hand({ length, offsets, children: [{ values: a }] }) {
      const [values, ends] = [new Float64Array(a.length), new Int32Array(length + 1)];
      for (let row = 0; row < length; row++) {
        for (let i = offsets[row]; i < offsets[row + 1]; i++) values[i] = a[i] * 2 + 1;
        ends[row + 1] = offsets[row + 1];
      }
      return { values, ends };
    },
  },
  {
    name: "filter",
    expr: "filter(a, x -> x > 0.5)",
    hand({ length, offsets, children: [{ values: a }] }) {
      const [values, ends] = [new Float64Array(a.length), new Int32Array(length + 1)];
      let count = 0;
      for (let row = 0; row < length; row++) {
        for (let i = offsets[row]; i < offsets[row + 1]; i++) if (a[i] > 0.5) values[count++] = a[i];
        ends[row + 1] = count;
      }
      return { values: values.subarray(0, count), ends };
    },
  },
];

const ELEMENTS = 2 ** 20;

function tableOf(meanLength) {
  const lengths = list(ELEMENTS / meanLength, () => meanLength / 2 + int(meanLength + 1));
  const column = () => lengths.map((length) => list(length, () => real(1)));
  return tableFromArrays({ a: column(), b: column() }, { types: { a: listOf(float64()), b: listOf(float64()) } });
}

/** Nanoseconds an element, for short lists and for long ones. */
export async function timeTables() {
  const times = {};
  for (const meanLength of [8, 64]) {
    const table = tableOf(meanLength);
    const batches = table.children.map(({ data }) => data[0]);
    for (const { name, expr, hand } of WORKLOADS) {
      const f = compileTable([expr]);
      const found = f(table).children[0].data.flatMap((batch) => [...(batch.children?.[0] ?? batch).values]);
      deepStrictEqual(found, [...hand(...batches).values], `${name} is wrong`);
      const row = await race({ hand: () => hand(...batches), compileTable: () => f(table) }, ELEMENTS, 100);
      times[`${name}, lists of ${meanLength}`] = { ...row, ratio: row.compileTable / row.hand };
    }
  }
  return times;
}
