/** Code as a tree. Holes take nodes and never text, so a user's text reaches the source only as an escaped literal. */
import type { Expression } from "estree";

/**
 * A JavaScript expression. This is a macro: the build parses each template with acorn, and puts in its place
 * code that makes its ESTree nodes (scripts/plugins/expand-templates.ts).
 */
export function js(template: TemplateStringsArray, ..._holes: readonly Expression[]): Expression {
  throw new Error(`The build has not expanded the template ${template.join("…")}.`);
}
