import { readdirSync, readFileSync } from "node:fs";
import { parseAst } from "rolldown/parseAst";
import { expect, test } from "vitest";

const TYPE_DECLARATIONS = ["TSInterfaceDeclaration", "TSTypeAliasDeclaration", "ClassDeclaration"];

function typesDeclaredIn(file: string) {
  const { body } = parseAst(readFileSync(file, "utf8"), { lang: "ts" });
  const declarations = body.map((statement) => statement.declaration ?? statement);
  return declarations.filter(({ type }) => TYPE_DECLARATIONS.includes(type)).map(({ id }) => id.name);
}

test("the name of a type means one thing in the whole source", () => {
  const files = ["runtime", "codegen", "src"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const names = files.filter((file) => file.endsWith(".ts")).flatMap(typesDeclaredIn);
  expect(names).toContain("Settings");
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
