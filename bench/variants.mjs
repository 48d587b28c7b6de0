// A path into a VARIANT beside the same fields of a STRUCT, on the same rows.
import { compile } from "firesteel";
import { list } from "./rows.mjs";
import { show } from "./show.mjs";
import { mustAgree, passOf, race } from "./timing.mjs";

const STRUCT = "payload STRUCT<user: STRUCT<name: STRING, id: INT>, items: ARRAY<STRUCT<price: DOUBLE, qty: INT>>>";
const TOTAL = "aggregate(payload.items, 0D, (s, x) -> s + x.price * x.qty)";

/** @type {Record<string, [variant: string, struct: string]>} */
const WORKLOADS = {
  "an INT": ["payload:user.id::int", "payload.user.id"],
  "a STRING": ["payload:user.name::string", "payload.user.name"],
  "in an array": ["payload:items[3].price::double", "payload.items[3].price"],
  "a lambda over variants": [
    "aggregate(payload:items::array<variant>, 0D, (s, x) -> s + x:price::double * x:qty::int)",
    TOTAL,
  ],
  "a lambda over structs": [
    "aggregate(payload:items::array<struct<price: double, qty: int>>, 0D, (s, x) -> s + x.price * x.qty)",
    TOTAL,
  ],
};

export async function timeVariants() {
  const made = list(10_000, (id) => ({
    payload: { user: { name: `user ${id}`, id }, items: list(10, (qty) => ({ price: qty + 0.5, qty })) },
  }));
  const rows = JSON.parse(JSON.stringify(made));
  const table = {};
  for (const [name, [path, fields]] of Object.entries(WORKLOADS)) {
    const [variant, struct] = [compile(path, { schema: "payload VARIANT" }), compile(fields, { schema: STRUCT })];
    await mustAgree(name, variant, struct, rows);
    const ns = await race({ VARIANT: passOf(variant, rows), STRUCT: passOf(struct, rows) }, rows.length);
    table[name] = { ...ns, ratio: ns.VARIANT / ns.STRUCT };
  }
  show("Variants: nanoseconds a row", table, 2);
}
