// npm run bench -- [--spark] [--chart FILE] [PART...]. The parts are the keys of PARTS.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { compile } from "firesteel";
import { LogicEngine } from "json-logic-engine";
import { chart } from "./chart.mjs";
import { timeInterpreter, timeTypedArrays } from "./conditions.mjs";
import { timeDefinitions } from "./definitions.mjs";
import { timeCatalogue, timeEveryday } from "./functions.mjs";
import { timeQueries } from "./queries.mjs";
import { scriptRivals, timeDuckDb, timeJsonata, timeSpark } from "./rivals.mjs";
import { list, rowsOf } from "./rows.mjs";
import { show } from "./show.mjs";
import { timeSteps } from "./steps.mjs";
import { timeTables } from "./tables.mjs";
import { geomean, mustAgree, passOf, race } from "./timing.mjs";
import { timeVariants } from "./variants.mjs";
import idioms from "./workloads/idioms.mjs";
import lambdas from "./workloads/lambdas.mjs";
import real from "./workloads/real.mjs";
import shapes from "./workloads/shapes.mjs";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { spark: { type: "boolean" }, chart: { type: "string" } },
});

async function timeWorkload(workload) {
  const { expr, schema, hand, rows } = workload;
  const contenders = {
    hand,
    Firesteel: compile(expr, { schema }),
    untrusted: compile(expr, { schema, limits: "untrusted" }),
    interpreter: compile(expr, { schema, backend: "interpreter" }),
    ...scriptRivals(workload),
  };
  const passes = {};
  for (const [name, f] of Object.entries(contenders)) {
    await mustAgree(`${name} on ${workload.name}`, f, hand, rows);
    passes[name] = passOf(f, rows);
  }
  return {
    ...(await race(passes, rows.length)),
    ...(workload.duckdb && (await timeDuckDb(workload, rows))),
    ...(workload.jsonata && (await timeJsonata(workload, rows))),
  };
}

/** Times the workloads, and gives each engine's time over the base's as a geometric mean. */
async function compare(title, workloads, base) {
  const loaded = workloads.map((workload) => ({ ...workload, rows: rowsOf(workload) }));
  const spark = flags.spark ? timeSpark(loaded) : {};
  const table = {};
  for (const workload of loaded)
    table[workload.name] = { ...(await timeWorkload(workload)), ...(flags.spark && { Spark: spark[workload.name] }) };
  show(`${title}: nanoseconds a row`, table);
  const rows = Object.values(table);
  const engines = [...new Set(rows.flatMap(Object.keys))];
  const over = (other, summarise) =>
    Object.fromEntries(
      engines.map((name) => [name, summarise(rows.filter((row) => row[name]).map((row) => row[name] / row[other]))]),
    );
  const summary = {
    [`over ${base}`]: over(base, geomean),
    [`most over ${base}`]: over(base, (ratios) => Math.max(...ratios)),
  };
  show(
    "Ratios",
    {
      ...summary,
      "over Firesteel": over("Firesteel", geomean),
      "least over Firesteel": over("Firesteel", (ratios) => Math.min(...ratios)),
    },
    2,
  );
  return summary[`over ${base}`];
}

const GROWING = [
  "transform(xs, x -> x / array_max(xs))",
  "aggregate(xs, array(0), (s, x) -> concat(s, array(element_at(s, -1) + x)))",
  "aggregate(xs, struct(0 AS n, array(0) AS all), (s, x) -> struct(s.n + 1, array_append(s.all, x)))",
  "transform(xs, (x, i) -> x - get(xs, i - 1))",
  "array_distinct(xs)",
  "filter(xs, x -> array_contains(transform(xs, y -> y + 97), x))",
  "aggregate(xs, map(-1, 0), (m, x) -> map_concat(m, map(size(m), x)))",
];

const PARTS = {
  real: () => compare("Lambdas in the shapes of public code", real, "hand"),
  idioms: () => compare("Idioms: windows, first matches and sums by key", idioms, "hand"),
  async lambdas() {
    const { untrusted: _, interpreter, hand, ...ratios } = await compare("Lambdas", lambdas, "hand");
    if (flags.chart)
      writeFileSync(flags.chart, chart({ ...ratios, "hand-written": hand, "Firesteel's interpreter": interpreter }));
  },
  shapes: () => compare("NULLs, structs, maps and decimals", shapes, "hand"),
  everyday: () => timeEveryday(flags.spark),
  typed: () => timeTypedArrays(lambdas),
  interpreter: () => timeInterpreter(lambdas),
  tables: async () => show("Tables of Arrow: nanoseconds an element", await timeTables(), 2),
  queries: timeQueries,
  definitions: () => timeDefinitions([...lambdas, ...shapes]),
  variants: timeVariants,
  catalogue: timeCatalogue,
  steps: timeSteps,
  async scaling() {
    const table = {};
    for (const expression of GROWING) {
      const f = compile(expression, { schema: "xs ARRAY<INT>" });
      const [few, many] = [500, 5000].map((length) =>
        passOf(
          f,
          list(20, () => ({ xs: list(length, (i) => 1 + (i % 97)) })),
        ),
      );
      const ns = await race({ few, many }, 20);
      table[expression] = { "time for ten times the elements": ns.many / ns.few };
    }
    show("Scaling", table, 1);
  },
  async compiling() {
    const [engine, table] = [new LogicEngine(), {}];
    for (const { name, expr, schema, logic } of lambdas.filter((workload) => workload.logic)) {
      const tasks = { Firesteel: () => compile(expr, { schema }), "json-logic-engine": () => engine.build(logic) };
      for (let i = 0; i < 2000; i++) for (const task of Object.values(tasks)) task();
      const us = await race(tasks, 1000);
      table[name] = { ...us, ratio: us.Firesteel / us["json-logic-engine"] };
    }
    show("A warm compile: microseconds", table, 1);
  },
};

for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part))
    throw new Error(`There is no part named ${part}. There are: ${Object.keys(PARTS).join(", ")}.`);
  await PARTS[part]();
}
