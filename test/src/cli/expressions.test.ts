import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { firesteel } from "../../support/command-line.js";
import { scratchFolder } from "../../support/scratch-folder.js";

const ORDERS = "examples/data/orders.jsonl";

test.each([
  [["array(9223372036854775807L, NULL)"], "[9223372036854775807,null]"],
  [["named_struct('d', 1.50, 'm', map(1, double('NaN')), 'n', NULL)"], '{"d":1.50,"m":{"1":"NaN"},"n":null}'],
  [["-1"], "-1"],
  [
    ["abs(-1) + size(array())", "--returns", "DOUBLE", "--allow-functions", "ABS, size", "--allow-functions", "array"],
    "1.0",
  ],
  [["-hash(1)", "--no-ansi"], "559580957"],
  [["--time-zone", "-08:00", "-hour(TIMESTAMP '2024-01-01 12:00:00Z')"], "-4"],
  [["1 / n", "--no-ansi", "--row", '{"n":0}'], "null"],
  [["array(:a + 1, size(:b), length(:c))", "--param", "a=1", "--param", "b=[1]", "--param", "c=x=y"], "[2,1,3]"],
  [["-x", "--row", '{"x":2}', "--backend", "interpreter"], "-2"],
  [["map(1, 2, 1, 3)", "--map-key-dedup-policy", "last_win"], '{"1":3}'],
])("eval %j prints JSON", (args, json) => {
  expect(firesteel(["eval", ...args])).toEqual({ status: 0, stdout: `${json}\n`, stderr: "" });
});

test.each([
  [["eval", "1 / 0"], 1, /^\[DIVIDE_BY_ZERO\] .*\n {2}1 \/ 0\n {2}\^{5}\n$/],
  [["eval", "sequence(1, 99)", "--limits", "maxElements=9"], 1, /LIMIT_EXCEEDED/],
  [["eval", "1", "--returns", "BOOLEAN"], 2, /DATATYPE_MISMATCH.*must be BOOLEAN, but is INT/],
  [["build", "abs(1)", "--allow-functions", ""], 2, /UNRESOLVED_ROUTINE/],
  [["run", ORDERS, "-w", "abs(id) > 0", "--allow-functions", "lower"], 2, /UNRESOLVED_ROUTINE/],
  [["run", ORDERS, "-s", "id", "--returns", "id INT"], 2, /DATATYPE_MISMATCH/],
  [["eval", "1 +"], 2, /PARSE_SYNTAX_ERROR/],
  [["explain", "x"], 2, /--schema/],
  [["eval", "1", "--shema", "x INT"], 2, /Did you mean --schema/],
  [["eval", "1", "--time-zone", "Mars"], 2, /Mars/],
  [["functions", "transfrom"], 2, /Did you mean transform/],
  [["run", "missing.jsonl"], 2, /Cannot read missing.jsonl: no such file/],
  [["run", ORDERS, "-s", "countri"], 2, /Did you mean country/],
  [["run", ORDERS, "-o", "missing/out.jsonl"], 2, /Cannot write missing\/out.jsonl/],
  [["run", ORDERS, "-o", "out.xlsx"], 2, /cannot write xlsx/],
  [["run", ORDERS, "--rejects", ORDERS], 2, /neither the input nor the output/],
  [["bench", "1 / (id - 2)", ORDERS], 1, /row 2: Division/],
  [["build", "1", "-o", "f.txt"], 2, /\.js/],
  [[], 2, /Usage/],
])("%j exits with %i and says why", (args, status, message) => {
  expect(firesteel(args)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([
  [["explain", "transform(xs, x -> x + 1)", "--schema", "xs ARRAY<INT>"], /Resolved.*Optimised.*Generated.*for \(/s],
  [["functions"], /Lambdas\n.* zip_with/s],
  [["functions", "ZIP_WITH"], /^zip_with\(.*Example/s],
  [["bench", "size(items)", ORDERS], /^codegen .* ns a row.*\ninterpreter .* agree on 4 rows/s],
  [["eval", "'aa' RLIKE '^a+$'", "--limits", "untrusted"], /^true/],
  [["--version"], /^\d+\.\d+\.\d+\n$/],
])("%j prints its report", (args, text) => {
  expect(firesteel(args)).toEqual({ status: 0, stdout: expect.stringMatching(text), stderr: "" });
});

test("what schema prints can be given to --schema", () => {
  const at = scratchFolder({ "in.jsonl": '{"a b":{"c`":[1]},"n":1.5}\n' });
  const schema = firesteel(["schema", at("in.jsonl")]).stdout;
  expect(schema).toBe("`a b` STRUCT<`c```: ARRAY<BIGINT>>, n DOUBLE\n");
  expect(firesteel(["run", at("in.jsonl"), "--schema", schema]).stdout).toBe(readFileSync(at("in.jsonl"), "utf8"));
});

test("eval --trace prints the tree, and fails as eval does", () => {
  const traced = (row) => firesteel(["eval", "10 div n > 1", "--trace", "--row", row]);
  expect(traced('{"n": 2}')).toEqual({
    status: 0,
    stdout: "10 div n > 1 → true\n  10 div n → 5\n    n → 2\n",
    stderr: "",
  });
  expect(traced('{"n": 0}')).toEqual({
    status: 1,
    stdout: expect.stringContaining("10 div n → failed  ← DIVIDE_BY_ZERO"),
    stderr: expect.stringMatching(/^\[DIVIDE_BY_ZERO\]/),
  });
});

test("eval --trace goes through a script's views and generated rows", () => {
  const script = `CREATE FUNCTION half(x INT) RETURN nullif(x, 4) / 2;
    CREATE VIEW v AS SELECT id, x FROM t LATERAL VIEW explode(xs) AS x WHERE x > 1 AND id = 7;
    SELECT half(x) AS h FROM v`;
  const { stdout } = firesteel(["eval", script, "--trace", "--row", '{"id": 7, "xs": [1, 4]}']);
  expect(stdout.split("\n").slice(1).join("\n")).toMatchInlineSnapshot(`
    "  explode(xs) → [{col: 1}, {col: 4}]
        xs → [1, 4]
      row 1: explode(xs) → 1
        x > 1 AND id = 7 → false
          x > 1 → false
            x → 1
          id = 7 → skipped
        x → skipped
        half(x) AS h → skipped
      row 2: explode(xs) → 4
        x > 1 AND id = 7 → true
          x > 1 → true
            x → 4
          id = 7 → true
            id → 7
        x → 4
        half(x) AS h → NULL
          x → 4
          defined as: nullif(x, 4) / 2 → NULL
            nullif(x, 4) → NULL  ← the NULL began here
              x → 4
    "
  `);
});

test.each([
  [["eval", "id > 5 country", "--row", '{"id": 1}']],
  [["explain", "id > 5 country", "--schema", "id INT"]],
  [["build", "id > 5 country", "--schema", "id INT"]],
  [["build", "CREATE VIEW v AS SELECT id country FROM t", "--schema", "id INT, country STRING"]],
  [["run", ORDERS, "-w", "id > 5 AND id = NULL"], "NULL_COMPARISON"],
  [["sql", "SELECT id country FROM t", "--table", `t=${ORDERS}`]],
  [["sql", "SELECT 1 = NULL"], "NULL_COMPARISON"],
])("%j prints its warning once, and succeeds", (args, code = "STRAY_ALIAS") => {
  const warning = new RegExp(`^Warning: \\[${code}\\] .*\\n.*\\n +\\^+\\n(?![^]*Warning)`);
  expect(firesteel(args)).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
});
