/** Takes out of astring the printers of syntax that no generated program has. A bundler cannot, since they are in one table. */
import { Visitor } from "rolldown/utils";
import { rewriting } from "./rewriting.js";

export const UNUSED_SYNTAX =
  `AssignmentPattern AwaitExpression ClassBody ClassDeclaration ClassExpression ContinueStatement
  DebuggerStatement EmptyStatement ExportAllDeclaration ImportExpression MetaProperty MethodDefinition ObjectPattern
  PrivateIdentifier PropertyDefinition RestElement SpreadElement StaticBlock Super TaggedTemplateExpression
  TemplateElement TemplateLiteral ThisExpression WithStatement YieldExpression`.split(/\s+/);

export const pruneAstring = rewriting("prune-astring", /astring\.mjs$/, (program, text) => {
  const visitor = new Visitor({
    VariableDeclarator({ id, init }) {
      if (id.type !== "Identifier" || id.name !== "GENERATOR" || init?.type !== "ObjectExpression") return;
      for (const printer of init.properties) {
        const name = printer.type === "Property" && printer.key.type === "Identifier" ? printer.key.name : "";
        // The comma after it goes too.
        if (UNUSED_SYNTAX.includes(name)) text.remove(printer.start, printer.end + 1);
      }
    },
  });
  visitor.visit(program);
});
