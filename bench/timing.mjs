import { deepStrictEqual } from "node:assert";
import { Bench } from "tinybench";

let passes = 0;

/** A pass over the rows in a loop of its own, so that no two contenders share a call site. Every result is kept. */
export function passOf(f, rows) {
  const source = `return () => { /* ${passes++} */ for (let i = 0; i < rows.length; i++) kept[i & 63] = f(rows[i]); }`;
  return new Function("f", "rows", "kept", source)(f, rows, new Array(64).fill(null));
}

const ROUNDS = 5;

/** Nanoseconds an item for each named task: the median of rounds that take the tasks in turn, after one to warm up. */
export async function race(tasks, items, milliseconds = 30) {
  const bench = new Bench({ time: milliseconds, iterations: 2, warmup: false, throws: true });
  for (const [name, task] of Object.entries(tasks)) bench.add(name, task);
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    bench.reset();
    await bench.run();
    rounds.push(bench.tasks.map((task) => task.result.latency.p50));
  }
  const median = (i) =>
    rounds
      .slice(1)
      .map((round) => round[i])
      .sort((a, b) => a - b)[ROUNDS >> 1];
  return Object.fromEntries(Object.keys(tasks).map((name, i) => [name, (median(i) * 1e6) / items]));
}

const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, part) =>
      part instanceof Map ? Object.fromEntries(part) : typeof part === "bigint" ? `${part}` : part,
    ),
  );

export async function mustAgree(name, f, reference, rows) {
  for (const row of rows.slice(0, 50)) deepStrictEqual(plain(await f(row)), plain(reference(row)), `${name} is wrong`);
}

export const geomean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
