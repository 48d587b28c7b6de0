// Expressions whose time goes to kernels. Each set runs in one process, so that they share kernels as a real job's do.
import { compile } from "firesteel";
import { timeSpark } from "./rivals.mjs";
import { rowsOf } from "./rows.mjs";
import { show, showRatios } from "./show.mjs";
import { mustAgree, passOf, race } from "./timing.mjs";
import { catalogueWorkloads, ROWS } from "./workloads/catalogue.mjs";
import everyday from "./workloads/everyday.mjs";

/** @param {boolean} withSpark */
export async function timeEveryday(withSpark) {
  const workloads = everyday.map((workload) => ({ ...workload, rows: rowsOf(workload) }));
  const spark = withSpark && timeSpark(workloads);
  const passes = {};
  for (const { name, expr, schema, rows } of workloads) {
    const f = compile(expr, { schema });
    await mustAgree(name, f, compile(expr, { schema, backend: "interpreter" }), rows);
    passes[name] = passOf(f, rows);
  }
  const ns = Object.entries(await race(passes, workloads[0].rows.length));
  const table = Object.fromEntries(
    ns.map(([name, Firesteel]) => [name, { Firesteel, ...(spark && { Spark: spark[name] }) }]),
  );
  show("Everyday expressions: nanoseconds a row", table);
  if (spark) showRatios(table, { "speed over Spark": (row) => row.Spark / row.Firesteel });
}

const SLOWEST_SHOWN = 60;

/** Shows where tuning would pay. A call's time includes the reading of its column and the printing of its result. */
export async function timeCatalogue() {
  const passes = {};
  for (const workload of catalogueWorkloads())
    passes[workload.name] = passOf(compile(workload.expr, { schema: workload.schema }), workload.rows);
  const slowest = Object.entries(await race(passes, ROWS, 3)).sort(([, a], [, b]) => b - a);
  const table = Object.fromEntries(slowest.slice(0, SLOWEST_SHOWN).map(([name, ns]) => [name, { ns }]));
  show(`The slowest of ${slowest.length} calls from the catalogue: nanoseconds a row`, table);
}
