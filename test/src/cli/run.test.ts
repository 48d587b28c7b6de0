import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { firesteel, MAIN } from "../../support/command-line.js";
import { scratchFolder } from "../../support/scratch-folder.js";

const text = (path: string): string => readFileSync(path, "utf8");

/** Several parts' worth. */
const COUNT = 30_000;
const ids = Array.from({ length: COUNT }, (_, id) => id);
const manyLines = (padding = 200): string =>
  ids.map((id) => `{"id":${id},"v":1,"z":null,"s":{"a":1},"pad":"${"x".repeat(padding)}"}\n`).join("");

describe("a late line gives the result that it would give if it came first", () => {
  test.each([
    ['{"v":2.5}', "v", "1.0", "2.5"],
    ['{"v":"two"}', "v", '"1"', '"two"'],
    ['{"z":5}', "z", "null", "5"],
    ['{"late":true}', "late", "null", "true"],
    ['{"s":{"b":2}}', "s", '{"a":1,"b":null}', '{"a":null,"b":2}'],
    ['{"v":2.5}', "typeof(v)", '"double"', '"double"'],
    ['{"v":0.5}', "v * 9223372036854775807 * 2 > 0", "true", "true"],
    ['{"v":2.5,"s":{"a":3,"b":2},"late":1}', "s.a", "1", "3"],
  ])("%s under %s", (late, expression, usual, last) => {
    const at = scratchFolder({ "in.jsonl": manyLines() + late });
    const args = ["run", at("in.jsonl"), "-s", `${expression} AS r`, "--threads", "2"];
    const expected = `${`{"r":${usual}}\n`.repeat(COUNT)}{"r":${last}}\n`;
    expect(firesteel([...args, "-o", at("out.jsonl")]).stderr).toBe("");
    expect(text(at("out.jsonl")) === expected, "in a file").toBe(true);
    expect(firesteel(args).stdout === expected, "on standard output").toBe(true);
  });
});

describe("standard input", () => {
  const input = () => `${manyLines(600)}{"id":-1,"v":2.5}\n`;

  test("stops at a late line that matters, and names it and --schema", () => {
    const { status, stderr } = firesteel(["run", "-s", "v"], { input: input() });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/standard input, line 30001: .*--schema/)]);
  });

  test("carries on past one that does not", () => {
    expect(firesteel(["run", "-s", "id", "-w", "id < 0"], { input: input() }).stdout).toBe('{"id":-1}\n');
  });

  test("is inferred whole when the output is a file", () => {
    const at = scratchFolder();
    firesteel(["run", "-s", "v", "-w", "id < 1", "-o", at("out.jsonl")], { input: input() });
    expect(text(at("out.jsonl"))).toBe('{"v":1.0}\n{"v":2.5}\n');
  });

  test.each([
    ["gzip", gzipSync('{"a":1,"b":2}')],
    ["a JSON array", '[{"a":1,\n"b":2}]'],
    ["CSV", "a,b\n1,2\n"],
  ])("may be %s", (_, input) => {
    expect(firesteel(["run"], { input }).stdout).toBe('{"a":1,"b":2}\n');
  });

  test("gives rows while it is still open, and a failure does not wait for its end", async () => {
    const child = spawn(process.execPath, [MAIN, "run", "-s", "1 / a AS r"]);
    child.stdin.write('{"a":1}\n');
    expect(String(await once(child.stdout, "data"))).toBe('{"r":1.0}\n');
    child.stdin.write('{"a":0}\n');
    expect(await once(child, "exit")).toEqual([1, null]);
  });
});

describe("workers", () => {
  test("keep rows in order, and count lines across parts and files", () => {
    const at = scratchFolder({ "a.jsonl": manyLines(), "b.jsonl": `\n${manyLines()}{bad\n` });
    const args = ["run", at("a.jsonl"), at("b.jsonl"), "-s", "id", "-w", "1 / (id - 20000) <> 0", "--threads", "3"];
    expect(firesteel(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(/a\.jsonl, line 20001: Div/) });
    const { status, stdout, stderr } = firesteel([...args, "--rejects", at("rejects")]);
    expect([status, stderr]).toEqual([0, `Rejected 3 of 60001 rows: see ${at("rejects")}\n`]);
    const kept = ids.map((id) => (id === 20000 ? "" : `{"id":${id}}\n`)).join("");
    expect(stdout === kept + kept).toBe(true);
    expect(JSON.parse(`[${text(at("rejects")).trim().replaceAll("\n", ",")}]`)).toMatchObject([
      { file: at("a.jsonl"), line: 20001, code: "DIVIDE_BY_ZERO", record: expect.stringMatching(/^{"id":20000,/) },
      { file: at("b.jsonl"), line: 20002 },
      { file: at("b.jsonl"), line: 30002, code: "INVALID_INPUT", record: "{bad" },
    ]);
  });

  test("start from firesteel/node too, and do not hold up a program that stops reading", () => {
    const at = scratchFolder({ "in.jsonl": manyLines() });
    const program = `import { readFiles } from "firesteel/node";
      const open = () => readFiles(process.argv[1], { select: ["id"], threads: 2 });
      let sum = 0;
      for await (const { id } of open()) sum += id;
      console.log(sum, (await open().next()).value.id);`;
    const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", program, at("in.jsonl")]);
    expect([status, String(stdout)]).toEqual([0, `${(COUNT * (COUNT - 1)) / 2} 0\n`]);
  });
});

describe("nothing is lost", () => {
  test("a failure leaves the old file, and no other", () => {
    const at = scratchFolder({ "in.jsonl": manyLines(), out: "old" });
    expect(firesteel(["run", at("in.jsonl"), "-s", "1 / (id - 29999)", "-o", at("out")]).status).toBe(1);
    expect([text(at("out")), readdirSync(at()).sort()]).toEqual(["old", ["in.jsonl", "out"]]);
  });

  test("so does a write that the system refuses", () => {
    const at = scratchFolder({ "in.jsonl": manyLines(), out: "old" });
    const command = ['ulimit -f 100; exec "$@"', "sh", process.execPath, MAIN, "run", at("in.jsonl"), "-o", at("out")];
    const { status, stderr } = spawnSync("sh", ["-c", ...command]);
    expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/Cannot write .*out: file too large/)]);
    expect([text(at("out")), readdirSync(at()).sort()]).toEqual(["old", ["in.jsonl", "out"]]);
  });

  test("so does Ctrl-C", async () => {
    const at = scratchFolder({ out: "old" });
    const child = spawn(process.execPath, [MAIN, "run", "--schema", "a INT", "-o", at("out")]);
    child.stdin.write('{"a":1}\n');
    while (readdirSync(at()).length < 2) await setTimeout(20);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([text(at("out")), readdirSync(at())]).toEqual(["old", ["out"]]);
  });

  test("the input may be the output, and keeps its mode and its links", () => {
    const at = scratchFolder({ "in.jsonl": '{"a":1}\n' });
    chmodSync(at("in.jsonl"), 0o600);
    symlinkSync(at("in.jsonl"), at("link.jsonl"));
    firesteel(["run", at("link.jsonl"), "-s", "a + 1 AS a", "-o", at("link.jsonl")]);
    expect(text(at("in.jsonl"))).toBe('{"a":2}\n');
    expect([statSync(at("in.jsonl")).mode & 0o777, lstatSync(at("link.jsonl")).isSymbolicLink()]).toEqual([
      0o600,
      true,
    ]);
  });

  test("a closed pipe ends the run quietly", async () => {
    const child = spawn(process.execPath, [MAIN, "run", scratchFolder({ "in.jsonl": manyLines() })("in.jsonl")]);
    const complaints = child.stderr.toArray();
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([await once(child, "exit"), await complaints]).toEqual([[0, null], []]);
  });
});

test.each(["jsonl", "json", "csv", "tsv", "parquet", "csv.gz"])(
  "a file named .%s is written so, and reads back",
  (end) => {
    const input = '{"a":1,"b":"x,y"}\n{"a":2,"b":null}\n';
    const path = scratchFolder()(`out.${end}`);
    firesteel(["run", "-o", path], { input });
    expect(firesteel(["run", path]).stdout).toBe(input);
    if (end === "json") expect(JSON.parse(text(path))).toHaveLength(2);
    if (end === "csv.gz") expect(String(gunzipSync(readFileSync(path)))).toMatch(/^a,b/);
  },
);

test("run works where the host forbids new Function", () => {
  const env = { ...process.env, NODE_OPTIONS: "--disallow-code-generation-from-strings" };
  expect(firesteel(["run", "-s", "a + 1 AS b"], { input: '{"a":1}', env }).stdout).toBe('{"b":2}\n');
});
