import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as runtime from "../../runtime/index.js";
import { MODULE_FORMAT } from "../../runtime/module-format.js";
import { SECTIONS } from "../../src/api/catalogue.js";
import { buildModule, compile } from "../../src/index.js";
import { readSuite, SUITES } from "../conformance/cases.js";
import { decode } from "../conformance/values.mjs";
import { loadModule } from "../support/built-modules.mjs";
import { Fails, fails, outcome } from "../support/table.js";

const load = (code: string) => loadModule(code, runtime);
const built = (expression: string, options = {}) => load(buildModule(expression, options).code);

/** Of two faults in one row, either may be reported. */
function resultOf(work: () => unknown) {
  const result = outcome(work);
  return result instanceof Fails ? "fails" : result;
}

test.each(SUITES)("each recorded case of %s builds, and gives what the interpreter gives", (suite) => {
  for (const { expr, schema, options, rows = [{}] } of readSuite(suite)) {
    const interpreted = outcome(() => compile(expr, { schema, ...options, backend: "interpreter" }));
    if (typeof interpreted !== "function") continue;
    const run = built(expr, { schema, ...options });
    for (const row of rows.map(decode))
      expect(
        resultOf(() => run(row)),
        expr,
      ).toEqual(resultOf(() => interpreted(row)));
  }
});

test("each example of the catalogue builds, with any limits and forms of output", () => {
  const output = { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" } as const;
  const examples = Object.values(SECTIONS).flatMap((entries) => entries.filter((entry) => !entry.generates));
  for (const { example } of examples) {
    const [expression, result] = example;
    for (const options of [{}, { ansi: false, limits: "untrusted", output } as const]) {
      const got = built(expression, options)();
      if (result !== undefined) expect(got, expression).toEqual(compile(expression, options)());
    }
  }
});

test("the runtime exports every name that it ever has, and none that is not on that list", () => {
  const names = readFileSync("test/fixtures/runtime-exports.txt", "utf8").trim().split("\n");
  expect(Object.keys(runtime).sort()).toEqual(names);
});

test("a module of a later format is refused as it loads", () => {
  const { code } = buildModule("1");
  const later = code.replace(`checkModuleFormat(${MODULE_FORMAT})`, `checkModuleFormat(${MODULE_FORMAT + 1})`);
  expect(outcome(() => load(later))).toEqual(fails("UNSUPPORTED"));
});

test("a module holds the values of params, and cannot hold a caller's function", () => {
  expect(built("a + :k", { schema: "a INT", params: { k: 2 } })({ a: 1 })).toBe(3);
  const functions = { one: { params: [], returns: "INT", call: () => 1 } };
  expect(outcome(() => buildModule("one()", { functions }))).toEqual(fails("UNSUPPORTED"));
});

test("the text of the expression is written once, however many of its parts can fail", () => {
  expect(buildModule("a + a * a - 7", { schema: "a INT" }).code.split("a + a * a - 7")).toHaveLength(2);
});

test("the declarations give the types of the row and of the result", () => {
  const schema = "id INT NOT NULL, `on day` DATE, prices MAP<STRING, DECIMAL(5,2)>";
  const { declarations } = buildModule("struct(id, prices)", { schema, output: { map: "object" } });
  expect(declarations).toContain('Row = { readonly id: number | bigint; readonly "on day"?: string | { toJSON()');
  expect(declarations).toContain("Result = { id: number; prices: Record<string, string | null> | null };");
});

test("the module that format 1 built still runs, where code cannot be made from text", () => {
  const flags = ["--disallow-code-generation-from-strings", "test/fixtures/built/run-format-1.mjs"];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("ok\n");
});
