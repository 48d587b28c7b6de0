import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { firesteel, MAIN } from "../../support/command-line.js";
import { scratchFolder } from "../../support/scratch-folder.js";

const ORDERS = "examples/data/orders.jsonl";
const printed = (...args: string[]) => {
  const { status, stdout, stderr } = firesteel(args);
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
};
const failure = (...args: string[]) => {
  const { status, stderr } = firesteel(args);
  return [status, stderr];
};

describe("eval and explain", () => {
  test.each([
    [["SELECT transform(array(1, 2, 3), x -> x + 10); -- [11, 12, 13]"], "[11,12,13]\n"],
    [["-- A comment comes first.\nselect 'a' AS r"], '"a"\n'],
    [["SELECT explode(array(1, NULL))"], "1\nnull\n"],
    [["SELECT 1 AS a, 2 AS b"], '{"a":1,"b":2}\n'],
    [["SELECT 1 WHERE false"], ""],
    [["SELECT t.a + 1 FROM t", "--row", '{"a": 1}'], "2\n"],
    [["values[0]", "--row", '{"values": [3]}'], "3\n"],
    [["from AS sender", "--row", '{"from": "a"}'], '"a"\n'],
    [["FROM t |> SELECT upper(from)", "--row", '{"from": "a"}'], '"A"\n'],
    [["replace('a', 'a', 'b')"], '"b"\n'],
  ])("eval %j", (args, expected) => expect(printed("eval", ...args)).toBe(expected));

  test("a table needs a row, and a command is left to Spark", () => {
    expect(failure("eval", "SELECT a FROM t")).toEqual([2, expect.stringMatching(/TABLE_OR_VIEW_NOT_FOUND.*--row/)]);
    expect(failure("eval", "DROP TABLE t")).toEqual([2, expect.stringMatching(/UNSUPPORTED.*--remote/)]);
  });

  test("explain shows the plan of a statement", () => {
    const statement = "SELECT o.id, x FROM orders o LATERAL VIEW OUTER explode(xs) e AS x LIMIT 3 OFFSET 1";
    expect(printed("explain", statement, "--schema", "id INT, xs ARRAY<INT>").split("\n\n")[0].split("\n")).toEqual([
      "== Plan ==",
      "Statement",
      "  Limit 3",
      "    Offset 1",
      "      Project o.id, x",
      "        Lateral OUTER explode(xs) e(x)",
      "          Alias o",
      "            Scan xs, id",
    ]);
  });
});

describe("sql", () => {
  test("reads a table that --table gives, or that the statement names by its format", () => {
    const at = scratchFolder({ "a.csv": "id,n\n1,5\n", "b.csv": "id,n\n2,6\n", "no extension": "id\n7\n" });
    const both = ["--table", `T=${at("a.csv")}`, "--table", `T=${at("b.csv")}`, "--table", "unread=/no/such/file"];
    expect(printed("sql", "SELECT t.n FROM t WHERE id > :id", "--param", "id=0", ...both)).toBe('{"n":5}\n{"n":6}\n');
    expect(printed("sql", `TABLE csv.\`${at("no extension")}\``)).toBe('{"id":7}\n');
    printed("sql", `SELECT id FROM json.\`${ORDERS}\` OFFSET 3`, "-o", at("out.parquet"));
    expect(printed("sql", `FROM parquet.\`${at("out.parquet")}\` p |> SELECT p.*`, "--format", "csv")).toBe("id\n4\n");
    expect(firesteel(["sql", "SELECT a FROM t", "--table", "t=-"], { input: '{"a":1}' }).stdout).toBe('{"a":1}\n');
  });

  test("needs no table, and writes any format", () => {
    const at = scratchFolder({});
    printed("sql", "SELECT id, id % 2 = 0 AS even FROM range(20000)", "-o", at("ids.parquet"));
    expect(printed("run", at("ids.parquet"), "-w", "id % 19999 = 0")).toBe(
      '{"id":0,"even":true}\n{"id":19999,"even":false}\n',
    );
    expect(printed("sql", "-- Endless.\nFROM range(1000000000000)", "--limit", "2", "--format", "csv")).toBe(
      "id\n0\n1\n",
    );
  });

  test("an empty file gives no rows, whatever columns are asked of it", () => {
    const at = scratchFolder({ "empty.jsonl": "" });
    for (const items of ["e.a", "e.*"])
      expect(printed("sql", `SELECT ${items} FROM json.\`${at("empty.jsonl")}\` e`)).toBe("");
  });

  test.each([
    ["SELECT * FROM order", 2, /TABLE_OR_VIEW_NOT_FOUND.*Did you mean orders\?.*--table/],
    ["SELECT orders.id FROM orders o", 2, /UNRESOLVED_COLUMN.*Did you mean o\.id\?/],
    ["SELECT count(*) FROM missing", 2, /UNSUPPORTED.*firesteel sql --remote/],
    ["SELECT 1 div (id - 2) FROM orders", 1, /DIVIDE_BY_ZERO.*orders.jsonl, line 2/],
    ["SELECT 1 div id FROM range(1)", 1, /DIVIDE_BY_ZERO/],
  ])("%s fails with its cause", (statement, status, message) => {
    expect(failure("sql", statement, "--table", `orders=${ORDERS}`)).toEqual([status, expect.stringMatching(message)]);
  });
});

describe("a LIMIT stops the reading", () => {
  const line = (id: number) => `{"id":${id},"pad":"${"x".repeat(600)}"}\n`;
  const large = (count = 30_000) => Array.from({ length: count }, (_, id) => line(id)).join("");

  test("so that a bad row after it is not met", () => {
    const at = scratchFolder({ "in.jsonl": '{"id":1}\n{"id":2}\n{"id":\n' });
    expect(printed("run", at("in.jsonl"), "--limit", "2")).toBe('{"id":1}\n{"id":2}\n');
    expect(printed("run", at("in.jsonl"), "--limit", "0", "--format", "csv")).toBe("id\n");
    expect(failure("run", at("in.jsonl"), "--limit", "3")).toEqual([1, expect.stringContaining("line 3")]);
  });

  test.each([[[]], [["-o", "out.jsonl"]]])("of a pipe that never ends, with %j", async (flags) => {
    const at = scratchFolder({});
    const child = spawn(process.execPath, [MAIN, "run", "--limit", "2", ...flags], { cwd: at(".") });
    let output = "";
    child.stdout.on("data", (data) => (output += data));
    child.stdin.write('{"a":1}\n{"a":2}\n{"a":3}\n');
    expect(await once(child, "close")).toEqual([0, null]);
    expect(flags.length > 0 ? readFileSync(at("out.jsonl"), "utf8") : output).toBe('{"a":1}\n{"a":2}\n');
  });

  test("and of large input, the inference too: a late line counts only if it is reached", () => {
    const content = `${large()}{"id":0.5,"late":true}\n`;
    const at = scratchFolder({
      "in.jsonl": content,
      "in.jsonl.gz": gzipSync(content, { level: 0 }),
      "small.jsonl": `${large(9000)}{"id":0.5}\n`,
    });
    for (const name of ["in.jsonl", "in.jsonl.gz"]) {
      expect(printed("run", at(name), "-s", "id", "--limit", "1")).toBe('{"id":0}\n');
      expect(printed("run", at(name), "-s", "id", "-w", "id < 1", "--limit", "2")).toBe('{"id":0.0}\n{"id":0.5}\n');
      expect(printed("run", at(name), "-s", "late", "--limit", "1")).toBe('{"late":null}\n');
    }
    expect(printed("run", at("small.jsonl"), "-s", "id", "--limit", "1")).toBe('{"id":0.0}\n');
  });
});
