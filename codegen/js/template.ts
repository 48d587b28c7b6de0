/** Code as a tree. Holes take nodes and never text, so a user's text reaches the source only as an escaped literal. */
import { parseExpressionAt } from "acorn";
import type { Expression } from "estree";

type Fill = (holes: readonly Expression[]) => unknown;

const templates = new WeakMap<TemplateStringsArray, Fill>();

function isHole(node: Record<string, unknown>): boolean {
  return node.type === "Identifier" && String(node.name).startsWith("$");
}

function hasHole(part: unknown): boolean {
  return typeof part === "object" && part !== null && (isHole({ ...part }) || Object.values(part).some(hasHole));
}

/** A part without a hole is shared by all the copies. */
function partFiller(part: unknown): Fill {
  if (!hasHole(part)) return () => part;
  if (!Array.isArray(part)) return filler(part as Record<string, unknown>);
  const items = part.map(partFiller);
  return (holes) => items.map((fill) => fill(holes));
}

/** How to copy a parsed node with its holes filled. The commonest kinds are spelled out, since that is much quicker. */
function filler(node: Record<string, unknown>): Fill {
  const { type, operator, computed, optional } = node;
  if (isHole(node)) {
    const index = Number(String(node.name).slice(1));
    return (holes) => holes[index];
  }
  if ("left" in node) {
    const [left, right] = [node.left, node.right].map(partFiller);
    return (holes) => ({ type, operator, left: left(holes), right: right(holes) });
  }
  if (type === "MemberExpression") {
    const [object, property] = [node.object, node.property].map(partFiller);
    return (holes) => ({ type, object: object(holes), property: property(holes), computed, optional });
  }
  const nested = Object.keys(node).filter((key) => hasHole(node[key]));
  const fills = nested.map((key) => partFiller(node[key]));
  return (holes) => {
    const copy = { ...node };
    for (let i = 0; i < nested.length; i++) copy[nested[i]] = fills[i](holes);
    return copy;
  };
}

/** A JavaScript expression. The template is parsed once for each place that it is written. */
export function js(template: TemplateStringsArray, ...holes: readonly Expression[]): Expression {
  let fill = templates.get(template);
  if (!fill) {
    const text = template.reduce((before, part, i) => `${before}$${i - 1}${part}`);
    const parsed = parseExpressionAt(text, 0, { ecmaVersion: 2022 });
    if (!/^[\s)]*$/.test(text.slice(parsed.end))) throw new SyntaxError(`The template ${text} is not one expression.`);
    fill = filler({ ...parsed });
    templates.set(template, fill);
  }
  return fill(holes) as Expression;
}
