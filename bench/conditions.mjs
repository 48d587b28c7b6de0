// The lambda workloads on typed arrays, and on a host that forbids `new Function`.
import { parse } from "@marcbachmann/cel-js";
import { compile } from "firesteel";
import { LogicEngine } from "json-logic-engine";
import { rowsOf } from "./rows.mjs";
import { show, showRatios } from "./show.mjs";
import { mustAgree, passOf, race } from "./timing.mjs";

/** @typedef {typeof import("./workloads/lambdas.mjs").default} Workloads */

let copies = 0;

/**
 * V8 shares what it has learnt among functions of one source, so each copy gets a source of its own.
 * @param {Function} hand
 */
const freshHand = (hand) => new Function(`/* ${copies++} */ return ({ ${hand} }).hand`)();

/**
 * The value with a typed array for each array of numbers.
 * @param {unknown} value
 * @returns {unknown}
 */
function typed(value) {
  if (typeof value !== "object") return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, typed(part)]));
  if (typeof value[0] !== "number") return value.map(typed);
  return (value.every(Number.isInteger) ? Int32Array : Float64Array).from(value);
}

/** @param {Workloads} workloads */
export async function timeTypedArrays(workloads) {
  const table = {};
  for (const workload of workloads.filter(({ schema }) => /ARRAY<(INT|BIGINT|DOUBLE)>/.test(schema))) {
    const [plainRows, typedRows] = [rowsOf(workload), rowsOf(workload).map(typed)];
    const f = compile(workload.expr, { schema: workload.schema });
    await mustAgree(`Firesteel on typed arrays, in ${workload.name},`, f, freshHand(workload.hand), typedRows);
    const passes = {
      "hand, typed": passOf(freshHand(workload.hand), typedRows),
      "Firesteel, typed": passOf(f, typedRows),
      "hand, plain": passOf(freshHand(workload.hand), plainRows),
      "Firesteel, plain": passOf(f, plainRows),
    };
    table[workload.name] = await race(passes, plainRows.length);
  }
  show("One function that sees both typed and plain arrays: nanoseconds a row", table);
  showRatios(table, {
    "typed, time over hand-written": (row) => row["Firesteel, typed"] / row["hand, typed"],
    "plain, time over hand-written": (row) => row["Firesteel, plain"] / row["hand, plain"],
  });
}

/** @param {Workloads} workloads */
export async function timeInterpreter(workloads) {
  const [engine, table] = [new LogicEngine(), {}];
  for (const workload of workloads) {
    const { name, expr, schema, hand, logic, cel } = workload;
    const contenders = {
      hand: freshHand(hand),
      interpreter: compile(expr, { schema, backend: "interpreter" }),
      ...(logic && { "json-logic-engine": (row) => engine.run(logic, row) }),
      ...(cel && { "cel-js": parse(cel) }),
    };
    const [rows, passes] = [rowsOf(workload), {}];
    for (const [engineName, f] of Object.entries(contenders)) {
      await mustAgree(`${engineName} on ${name}`, f, hand, rows);
      passes[engineName] = passOf(f, rows);
    }
    table[name] = await race(passes, rows.length);
  }
  show("Without new Function: nanoseconds a row", table);
  showRatios(table, {
    "time over hand-written": (row) => row.interpreter / row.hand,
    "time over the faster rival": (row) =>
      row.interpreter / Math.min(row["json-logic-engine"] ?? Infinity, row["cel-js"] ?? Infinity),
  });
}
