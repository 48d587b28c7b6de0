/**
 * Rewrites runtime/index.ts to export every kernel, and adds new names to the list that guards against removing one.
 * A kernel is a function of runtime/ that the compiler uses as a value, and does not merely call. Run it after `tsc`.
 */
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";

const INDEX = "runtime/index.ts";
const LIST = "test/fixtures/runtime-exports.txt";
const COMPILER = /^(codegen\/|runtime\/descriptors\/|src\/(catalogue\/|operations\/|resolve\/|api\/results))/;
/** The compiler uses these as values too, as when it hands one to `map`, but no module names them. */
const NOT_KERNELS = /^runtime\/(types|descriptors\/.*)\.js | (Prepared|ConversionError|realise)$/;
const ALWAYS = ["FiresteelError", "checkModuleFormat", "bindConstant"];

const files = readdirSync("dist", { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".js") && existsSync(file.replace(/js$/, "ts")));

/** The names under the node that are used other than by being called, each as `name` or `namespace.name`. */
function* valuesIn(node) {
  if (typeof node !== "object" || node === null || node.type === "ImportDeclaration") return;
  if (node.type === "Identifier") yield node.name;
  if (node.type === "MemberExpression") yield `${node.object.name}.${node.property.name}`;
  for (const [key, child] of Object.entries(node)) {
    const isLabel = (key === "key" || key === "property") && !node.computed;
    const isCalled = key === "callee" && (child.type === "Identifier" || child.object?.type === "Identifier");
    if (!isLabel && !isCalled) yield* valuesIn(child);
  }
}

/** What the file imports and uses as a value, each as `file name`. */
function* importedValues(file) {
  const program = parse(readFileSync(join("dist", file), "utf8"), { ecmaVersion: "latest", sourceType: "module" });
  const values = [...new Set(valuesIn(program))];
  for (const { source, specifiers } of program.body.filter((node) => node.type === "ImportDeclaration")) {
    const from = posix.join(posix.dirname(file), source.value);
    for (const { local, imported } of specifiers) {
      for (const [name, member] of values.map((value) => value.split("."))) {
        if (name === local.name && !imported !== !member) yield `${from} ${member ?? imported.name}`;
      }
    }
  }
}

const used = new Set(files.filter((file) => COMPILER.test(file)).flatMap((file) => [...importedValues(file)]));
const promised = [...ALWAYS, ...(existsSync(LIST) ? readFileSync(LIST, "utf8").split("\n").filter(Boolean) : [])];

const functions = [];
for (const file of files.filter((file) => file.startsWith("runtime/") && file !== "runtime/index.js")) {
  for (const [name, value] of Object.entries(await import(pathToFileURL(join("dist", file)).href))) {
    if (typeof value === "function" && !NOT_KERNELS.test(`${file} ${name}`))
      functions.push({ file, name, isUsed: used.has(`${file} ${name}`) });
  }
}
const usedNames = functions.filter(({ isUsed }) => isUsed).map(({ name }) => name);
const exported = functions.filter(
  ({ name, isUsed }) => isUsed || (promised.includes(name) && !usedNames.includes(name)),
);

const lines = [...new Set(exported.map(({ file }) => file))].map((file) => {
  const names = exported.filter((each) => each.file === file).map(({ name }) => name);
  return `export { ${names.join(", ")} } from "${file.replace("runtime", ".")}";\n`;
});
const header =
  "/** `firesteel/runtime`: what built modules import. Written by `npm run generate`; no name may leave it. */\n";
writeFileSync(INDEX, header + lines.join(""));
writeFileSync(LIST, `${[...new Set([...promised, ...usedNames])].sort().join("\n")}\n`);
execSync(`npx biome check --write ${INDEX}`, { stdio: "inherit" });
