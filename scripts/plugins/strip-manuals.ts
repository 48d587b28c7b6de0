/** Takes the manual out of the functions' definitions. The editor and the command line have it precomputed. */
import type MagicString from "magic-string";
import { type ESTree, Visitor } from "rolldown/utils";
import { rewriting } from "./rewriting.js";

const MANUAL_KEYS = ["doc", "example", "pyspark"];

function isManual(property: ESTree.ObjectPropertyKind): boolean {
  return property.type === "Property" && property.key.type === "Identifier" && MANUAL_KEYS.includes(property.key.name);
}

function removeProperties(program: ESTree.Program, text: MagicString): void {
  const visitor = new Visitor({
    ObjectExpression({ properties, end }) {
      for (const [i, property] of properties.entries()) {
        const next = properties[i + 1]?.start ?? end - 1;
        if (isManual(property)) text.remove(property.start, next);
      }
    },
  });
  visitor.visit(program);
}

/** The places of the parameters whose names no longer appear in the function's body. */
function unreadParameters({ params, body }: ESTree.Function, text: MagicString): number[] {
  const words = new Set(body && text.slice(body.start, body.end).match(/\w+/g));
  return params.flatMap((param, i) => (param.type === "Identifier" && !words.has(param.name) ? [i] : []));
}

/** A helper that defines several functions takes a part of each one's manual as an argument, which is now unread. */
function removeArguments(program: ESTree.Program, text: MagicString): void {
  const helpers = program.body.flatMap((statement) => (statement.type === "FunctionDeclaration" ? [statement] : []));
  const unread = new Map(helpers.map((helper) => [helper.id?.name, unreadParameters(helper, text)]));
  const visitor = new Visitor({
    CallExpression({ callee, arguments: args }) {
      const places = callee.type === "Identifier" ? unread.get(callee.name) : undefined;
      for (const { start, end } of args.filter((_, i) => places?.includes(i))) text.update(start, end, "undefined");
    },
  });
  visitor.visit(program);
}

export const stripManuals = rewriting("strip-manuals", /[\\/]src[\\/]families[\\/].*\.ts$/, (program, text) => {
  removeProperties(program, text);
  removeArguments(program, text);
});
