// Expressions that call defined functions, beside the same expressions written out.
import { compile, parseDefinitions } from "firesteel";
import { rowsOf } from "./rows.mjs";
import { show } from "./show.mjs";
import { geomean, mustAgree, passOf, race } from "./timing.mjs";

const definitions = parseDefinitions(`
  CREATE FUNCTION scaled(x INT, k INT) RETURN x * 2 + k;
  CREATE FUNCTION mixed(x DOUBLE, y DOUBLE, offset INT DEFAULT 1) RETURN x * y + offset;
  CREATE FUNCTION amount(it STRUCT<sku: STRING, qty: INT, price: DOUBLE>) RETURN it.qty * it.price;
  CREATE FUNCTION products(a ARRAY<DOUBLE>, b ARRAY<DOUBLE>) RETURN zip_with(a, b, (x, y) -> x * y);
  CREATE FUNCTION total(xs ARRAY<DOUBLE>) RETURN aggregate(xs, 0D, (s, x) -> s + x);`);

/** On the rows of a workload: an expression with calls, and the same without. */
const PARTS = [
  ["transform", "transform(xs, x -> scaled(x, k))", "transform(xs, x -> x * 2 + k)"],
  ["zip_with", "zip_with(a, b, (x, y) -> mixed(x, y))", "zip_with(a, b, (x, y) -> x * y + 1)"],
  [
    "order total",
    "aggregate(items, 0D, (s, it) -> s + amount(it))",
    "aggregate(items, 0D, (s, it) -> s + it.qty * it.price)",
  ],
  ["dot product", "total(products(a, b))", "aggregate(zip_with(a, b, (x, y) -> x * y), 0D, (s, x) -> s + x)"],
];

/** The workload's whole expression as the body of a function of its columns. */
function asOneCall({ expr, schema }) {
  const columns = compile("struct(*)", { schema }).type.fields;
  const params = columns.map(({ name, type }) => `${name} ${type}`);
  const script = `CREATE FUNCTION whole(${params}) RETURN ${expr}`;
  return compile(`whole(${columns.map(({ name }) => name)})`, { schema, definitions: parseDefinitions(script) });
}

export async function timeDefinitions(workloads) {
  const table = {};
  const time = async (name, workload, called, expr) => {
    const rows = rowsOf(workload);
    const written = compile(expr, { schema: workload.schema });
    await mustAgree(name, called, written, rows);
    const ns = await race({ called: passOf(called, rows), written: passOf(written, rows) }, rows.length);
    table[name] = { ...ns, ratio: ns.called / ns.written };
  };
  for (const workload of workloads) await time(workload.name, workload, asOneCall(workload), workload.expr);
  for (const [name, call, expr] of PARTS) {
    const workload = workloads.find((each) => each.name === name);
    await time(call, workload, compile(call, { schema: workload.schema, definitions }), expr);
  }
  const ratio = geomean(Object.values(table).map((row) => row.ratio));
  show("Defined functions: nanoseconds a row", { ...table, "geometric mean": { ratio } }, 2);
}
