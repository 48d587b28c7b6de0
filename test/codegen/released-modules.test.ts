/** Modules as users have stored them. scripts/record-modules.mjs recorded each file of them from the commit that it is named for. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as runtime from "../../runtime/index.js";
import { decode, encode } from "../conformance/values.mjs";
import { importsOf, loadModule } from "../support/built-modules.mjs";

const FOLDER = "test/fixtures/built";
const linesOf = (path: string) => readFileSync(path, "utf8").trim().split("\n");
const modulesOf = (file: string) => linesOf(`${FOLDER}/${file}`).map((line) => JSON.parse(line));
const RELEASES = readdirSync(FOLDER).filter((file) => file.endsWith(".jsonl"));

test.each(RELEASES)("the modules of %s give what they gave", (file) => {
  for (const { expr, code, rows, results } of modulesOf(file)) {
    const missing = importsOf(code).filter((name) => !(name in runtime));
    expect(missing, expr).toEqual([]);
    const run = loadModule(code, runtime);
    const got = rows.map((row, i) => {
      try {
        const result = encode(run(decode(row)));
        return results[i]?.$varies ? results[i] : result;
      } catch (error) {
        return { $error: error.code, reason: error.reason };
      }
    });
    expect(got, expr).toEqual(results);
  }
});

/** A module has inline code in the place of most of these. It cannot hold a generator, and it never names the class. */
const NEVER_IMPORTED = `absoluteDouble addDoubles applyMath booleanToNumber byteLength endsWithText isNotANumber
  longToDouble multiplyDoubles negateDouble not raiseToPower ratio startsWithText subtractDoubles toFloat unchanged
  upperCase jsonTuple FiresteelError`.split(/\s+/);

test("the modules of edd39c9 import all of its 309 exports that a module can", () => {
  const imported = modulesOf("edd39c9.jsonl").flatMap(({ code }) => importsOf(code));
  expect(new Set([...imported, ...NEVER_IMPORTED]).size).toBe(309);
  expect(NEVER_IMPORTED.filter((name) => !(name in runtime))).toEqual([]);
});
