/** Code as a tree. Holes take nodes and never text, so a user's text reaches the source only as an escaped literal. */
import { parseExpressionAt } from "acorn";
import type { Expression } from "estree";

type Fill = (holes: readonly Expression[]) => unknown;

const templates = new WeakMap<TemplateStringsArray, Fill>();

/** How to copy a parsed template with its holes filled. */
function filler(part: unknown): Fill {
  if (Array.isArray(part)) {
    const items = part.map(filler);
    return (holes) => items.map((fill) => fill(holes));
  }
  if (typeof part !== "object" || part === null) return () => part;
  const node = part as Record<string, unknown>;
  if (node.type === "Identifier" && String(node.name).startsWith("$")) {
    const index = Number(String(node.name).slice(1));
    return (holes) => holes[index];
  }
  const nested = Object.keys(node).filter((key) => typeof node[key] === "object" && node[key] !== null);
  const fills = nested.map((key) => filler(node[key]));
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
    fill = filler(parsed);
    templates.set(template, fill);
  }
  return fill(holes) as Expression;
}
