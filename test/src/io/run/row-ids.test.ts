import { expect, test } from "vitest";
import { firesteel } from "../../../support/command-line.js";
import { scratchFolder } from "../../../support/scratch-folder.js";

const MISNUMBERED =
  "SELECT id FROM (SELECT id, xs, monotonically_increasing_id() AS n FROM t) WHERE id != n + size(xs) - 1";

test("rows are numbered through all the parts of the input, whatever threads are asked for", () => {
  const rows = Array.from({ length: 40_000 }, (_, id) => JSON.stringify({ id, xs: [1], pad: "x".repeat(250) }));
  const at = scratchFolder({ "in.jsonl": rows.join("\n") });
  const { stdout, stderr } = firesteel(["sql", MISNUMBERED, "--table", `t=${at("in.jsonl")}`, "--threads", "3"]);
  expect([stdout, stderr]).toEqual(["", ""]);
});

test.each(["uuid(7)", "rand(7)", "randstr(9, 7)", "uniform(0, 99, 7)", "shuffle(sequence(1, 5), 7)"])(
  "%s gives the same rows on any number of threads",
  (call) => {
    const rows = Array.from({ length: 40_000 }, (_, id) => JSON.stringify({ id, pad: "x".repeat(250) }));
    const at = scratchFolder({ "in.jsonl": rows.join("\n") });
    const query = `FROM t |> SELECT id, ${call} AS drawn |> WHERE id % 1000 = 0`;
    const on = (threads) => firesteel(["sql", query, "--table", `t=${at("in.jsonl")}`, "--threads", threads]).stdout;
    const alone = on("1");
    expect(alone.trim().split("\n")).toHaveLength(40);
    expect(on("3")).toBe(alone);
  },
);

test("rows are numbered through batches whose lists have NULLs and those whose lists have none", () => {
  const at = scratchFolder({ "parts/_SUCCESS": "" });
  for (const [id, element] of ["1", "int(NULL)", "1"].entries())
    firesteel(["sql", `SELECT ${id} AS id, array(${element}) AS xs`, "-o", at(`parts/${id}.parquet`)]);
  const { stdout, stderr } = firesteel(["sql", MISNUMBERED, "--table", `t=${at("parts")}`]);
  expect([stdout, stderr]).toEqual(["", ""]);
});
