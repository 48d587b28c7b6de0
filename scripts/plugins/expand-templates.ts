/** Expands each `js` template to the literal of its ESTree nodes, so that the compiler carries no JavaScript parser. */
import { type AnyNode, parseExpressionAt } from "acorn";
import { Visitor } from "rolldown/utils";
import { rewriting } from "./rewriting.js";

const HOLE = "$hole";
const POSITIONS = ["start", "end"];

/** The source of a parsed part, with `HOLE` for each hole. acorn gives a node's parts in the order of the text. */
function sourceOf(part: unknown): string {
  if (typeof part === "bigint") return `${part}n`;
  if (part instanceof RegExp) return String(part);
  if (Array.isArray(part)) return `[${part.map(sourceOf).join(", ")}]`;
  if (typeof part !== "object" || part === null) return JSON.stringify(part);
  const node = part as AnyNode;
  if (node.type === "Identifier" && node.name === HOLE) return HOLE;
  const properties = Object.entries(node).filter(([key]) => !POSITIONS.includes(key));
  return `{ ${properties.map(([key, value]) => `${key}: ${sourceOf(value)}`).join(", ")} }`;
}

/** The texts that take the places of those between a template's holes. */
export function expand(texts: readonly string[]): string[] {
  const template = texts.join(` ${HOLE} `);
  const parsed = parseExpressionAt(template, 0, { ecmaVersion: 2022 });
  const isWhole = /^[\s)]*$/.test(template.slice(parsed.end));
  const pieces = `(${sourceOf(parsed)})`.split(HOLE);
  if (!isWhole || pieces.length !== texts.length) {
    throw new SyntaxError(`The template ${template} is not one expression with a node in each hole.`);
  }
  return pieces;
}

export const expandTemplates = rewriting("expand-templates", /\.ts$/, (program, text) => {
  const visitor = new Visitor({
    TaggedTemplateExpression({ tag, quasi, start, end }) {
      if (tag.type !== "Identifier" || tag.name !== "js") return;
      const holes = quasi.expressions;
      const pieces = expand(quasi.quasis.map(({ value }) => value.cooked ?? value.raw));
      for (const [i, piece] of pieces.entries()) {
        text.update(holes[i - 1]?.end ?? start, holes[i]?.start ?? end, piece);
      }
    },
  });
  visitor.visit(program);
});
