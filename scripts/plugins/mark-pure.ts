/**
 * Marks the value of each top-level constant as pure. Our modules do nothing as they load but make their constants, and
 * once many share a file, a user's bundler can drop the unused ones only if it is told so. A constant that
 * is destructured is kept all the same, so our modules write `const a = b.a` at the top level.
 */
import type { ESTree } from "rolldown/utils";
import { rewriting } from "./rewriting.js";

/** What a bundler sees for itself. */
const PLAINLY_PURE = ["Literal", "Identifier", "ArrowFunctionExpression"];

function declaratorsOf(statement: ESTree.Program["body"][number]): readonly ESTree.VariableDeclarator[] {
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  return declaration?.type === "VariableDeclaration" ? declaration.declarations : [];
}

export const markPure = rewriting("mark-pure", /\.ts$/, (program, text) => {
  for (const { init } of program.body.flatMap(declaratorsOf)) {
    if (!init || PLAINLY_PURE.includes(init.type)) continue;
    // A mark on a call would not cover its arguments, nor a spread or a property that is read.
    // It is no arrow function, which V8 would parse twice: as the file loads, and again when it is called.
    text.prependLeft(init.start, "/* @__PURE__ */ (function () { return (");
    text.appendRight(init.end, "); })()");
  }
});
