/**
 * Makes `import * as name` of some libraries mean what `import defer` will: the library does not run until one of its
 * exports is read. These are slow to start, and every built module would pay for them.
 */
import MagicString from "magic-string";
import type { Plugin } from "rolldown";
import { type ESTree, Visitor } from "rolldown/utils";
import { resultOf, rewriting } from "./rewriting.js";

const DEFERRED = /^(@noble\/ciphers\/aes\.js$|@rgrove\/parse-xml$|@stdlib\/)/;

/** The name of a module that exports just some names of a library. `require` of all would keep what is never used. */
const PICKED = /^picked:(?<library>.+):(?<names>[\w,]+)$/;

function defer(program: ESTree.Program, text: MagicString, statement: ESTree.ImportDeclaration): void {
  const [{ type, local }] = statement.specifiers;
  if (type !== "ImportNamespaceSpecifier") throw new Error(`Import ${statement.source.value} as a namespace.`);
  const names = new Set<string>();
  const visitor = new Visitor({
    MemberExpression({ object, property }) {
      if (object.type !== "Identifier" || object.name !== local.name || property.type !== "Identifier") return;
      names.add(property.name);
      text.appendLeft(object.end, "()");
    },
  });
  visitor.visit(program);
  const load = `require("picked:${statement.source.value}:${[...names].join()}")`;
  const loaded = `${local.name}Exports`;
  text.update(statement.start, statement.end, `let ${loaded}; const ${local.name} = () => (${loaded} ??= ${load});`);
}

const deferring = rewriting("defer-imports", /\.ts$/, (program, text) => {
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
    if (DEFERRED.test(statement.source.value)) defer(program, text, statement);
  }
});

export const deferImports: Plugin = {
  ...deferring,
  resolveId: { filter: { id: PICKED }, handler: (id) => id },
  load: {
    filter: { id: PICKED },
    handler: (id) => id.replace(PICKED, 'export { $<names> } from "$<library>";'),
  },
  // Rolldown wraps a deferred module in a call, and does not mark that as one which a user's bundler may drop.
  renderChunk(code) {
    const text = new MagicString(code);
    for (const { index } of code.matchAll(/(?<== )__esmMin\(/g)) text.appendLeft(index, "/* @__PURE__ */ ");
    return resultOf(text);
  },
};
