/** What the type checker makes of programs that use the built package. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildModule } from "../../src/index.js";
import { compileTypeScript, projectCopy } from "../support/project-copy.js";

const IMPORTS = 'import { compile, type Row } from "firesteel";\nimport { same } from "./test/types/same.js";\n';

/** The type checker's complaints about `main`, beside which these files are written. */
function complaints(main, files = {}) {
  const root = projectCopy();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return compileTypeScript(root, "--noEmit", main);
}

test.each(["typed", "untyped"])("the program %s.ts passes", (name) => {
  expect(complaints(`test/types/${name}.ts`)).toBe("");
});

test("a wrong claim about a type is found", () => {
  expect(complaints("main.ts", { "main.ts": `${IMPORTS}same<Row<"a INT">, object>(true);` })).toContain("error");
});

const columns = (count) =>
  Array.from(
    { length: count },
    (_, i) => `c${i} ${["INT", "DECIMAL(9, 2)", "ARRAY<STRUCT<a: INT, b: DATE>>"][i % 3]}`,
  ).join(",\n  ");
const nested = (depth) => `a ${"STRUCT<a: ".repeat(depth)}INT${">".repeat(depth)}`;

test("a wide or a deep schema is typed, and one beyond the type checker falls back on object", () => {
  const program = `${IMPORTS}
    const f = compile("", { schema: \`${columns(300)}\`, returns: \`${columns(100)}\` });
    export const last: number | null | undefined = f({ c299: [{ b: "2024-03-01" }] })?.c99;
    // @ts-expect-error
    f({ c299: [{ c: 1 }] });
    // @ts-expect-error
    export const deep: Row<"${nested(12)}"> = ${"{ a: ".repeat(13)}"1"${" }".repeat(13)};
    same<Row<\`${columns(2000)}\`>, object>(true);
    same<Row<"${nested(100)}">, object>(true);`;
  expect(complaints("main.ts", { "main.ts": program })).toBe("");
});

const EVERY_KIND =
  `a VOID, b BOOLEAN, c BYTE, d TINYINT, e SHORT, f SMALLINT, g INT, h INTEGER NOT NULL, i LONG, j BIGINT,
  k FLOAT, l REAL, m DOUBLE, n DEC, o NUMERIC(3), p DECIMAL(5,2), q STRING, r CHAR(1), s CHARACTER(1), t VARCHAR(1),
  u BINARY, v DATE, w TIMESTAMP, x TIMESTAMP_LTZ, y TIMESTAMP_NTZ, z INTERVAL YEAR, za INTERVAL HOUR TO SECOND,
  zf TIME, zg TIME(3) WITHOUT TIME ZONE, zh INTERVAL, zi STRING COLLATE UNICODE_CI NOT NULL, zj VARIANT, zk ARRAY<VARIANT>,
  zb ARRAY<BIGINT>, zc MAP<BIGINT, DECIMAL(5,2)>, zd MAP<BINARY, INT>,
  zl MAP<ARRAY<DOUBLE>, BIGINT>, zm MAP<VARIANT, BINARY>, ze STRUCT<\`a b\`: TIMESTAMP NOT NULL>`.replace(/\s+/g, " ");

test.each([{}, { bigint: "bigint", decimal: "number", timestamp: "date", map: "object" }, "json"])(
  "literal DDL gives the types of a built module, with the output %j",
  (output) => {
    const options = { schema: EVERY_KIND, returns: EVERY_KIND, output };
    const program = `${IMPORTS}import type * as built from "./built.js";
      const f = compile("", ${JSON.stringify(options)});
      same<NonNullable<ReturnType<typeof f>>, built.Result>(true);
      same<Row<${JSON.stringify(EVERY_KIND)}>, built.Row>(true);`;
    const { declarations } = buildModule("struct(*)", options);
    expect(complaints("main.ts", { "main.ts": program, "built.d.ts": declarations })).toBe("");
  },
);
