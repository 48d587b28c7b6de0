/** Expands each `js` template to code that makes its ESTree nodes, so that the compiler carries no JavaScript parser. */
import { type AnyNode, parseExpressionAt } from "acorn";
import { Visitor } from "rolldown/utils";
import { rewriting } from "./rewriting.js";

const HOLE = "$hole";
const POSITIONS = ["start", "end"];

/** The name under which a module that has templates imports `codegen/js/nodes.ts`. */
const MAKERS = "$nodes";

/** The function there that makes the node, and its arguments. A call is much shorter than the node's literal. */
function makerOf(node: AnyNode): [name: string, ...args: unknown[]] | undefined {
  switch (node.type) {
    case "Identifier":
      return ["identifierNode", node.name];
    case "Literal":
      return node.regex || node.bigint || node.raw?.includes(HOLE) ? undefined : ["literalNode", node.value];
    case "BinaryExpression":
    case "LogicalExpression":
      return ["operatorNode", node.left, node.operator, node.right];
    case "ConditionalExpression":
      return ["conditionalNode", node.test, node.consequent, node.alternate];
    case "CallExpression":
      return node.optional ? undefined : ["callNode", node.callee, ...node.arguments];
    case "MemberExpression":
      if (node.optional || node.computed || node.property.type !== "Identifier") return undefined;
      if (node.property.name === HOLE) return undefined;
      return ["memberNode", node.object, node.property.name];
    default:
      return undefined;
  }
}

/** The source of a parsed part, with `HOLE` for each hole. acorn gives a node's parts in the order of the text. */
function sourceOf(part: unknown): string {
  if (typeof part === "bigint") return `${part}n`;
  if (part instanceof RegExp) return String(part);
  if (Array.isArray(part)) return `[${part.map(sourceOf).join(", ")}]`;
  if (typeof part !== "object" || part === null) return JSON.stringify(part);
  const node = part as AnyNode;
  if (node.type === "Identifier" && node.name === HOLE) return HOLE;
  const [maker, ...args] = makerOf(node) ?? [];
  if (maker) return `${MAKERS}.${maker}(${args.map(sourceOf).join(", ")})`;
  const properties = Object.entries(node).filter(([key]) => !POSITIONS.includes(key));
  const members = properties.map(([key, value]) => `${key}: ${sourceOf(value)}`);
  return `{ ${members.join(", ")} }`;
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
    ImportDeclaration({ source, end }) {
      if (!source.value.endsWith("/template.js")) return;
      text.appendRight(end, ` import * as ${MAKERS} from "${source.value.replace(/template\.js$/, "nodes.js")}";`);
    },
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
