/** Finds in a tree the loops that make a query's rows, and puts each item and condition under the loop that repeats it. */

import { inputsOf } from "../../../codegen/tree/build.js";
import type { Loop, Node } from "../../../codegen/tree/nodes.js";
import { bodyOf, boundBy, mapChildren } from "../../../codegen/tree/walk.js";
import type { Span } from "../../../runtime/errors.js";
import { type InnerPart, marksOf, type Repetition, withMark } from "../written-parts.js";

/** A statement or a subquery. */
export interface QueryParts {
  readonly span: Span;
  children: InnerPart[];
}

/** Where a node stands in a query. */
interface RowSite {
  readonly span: Span;
  /** For each part of the query, the item or the condition that it is in. */
  readonly rootOf: ReadonlyMap<InnerPart, InnerPart>;
  readonly placed: Set<InnerPart>;
  /** The parts that are evaluated here. */
  readonly children: InnerPart[];
  /** The node is in none of the query's parts, so a loop here is the plan's and not a function's. */
  readonly isPlan: boolean;
}

/** Empties the query. The walk gives it back the parts that the tree evaluates, which leaves out the cells of VALUES. */
function enter(query: QueryParts): RowSite {
  const rootOf = new Map<InnerPart, InnerPart>();
  for (const root of query.children) {
    const pending = [root];
    for (const part of pending) {
      rootOf.set(part, root);
      for (const child of part.children) pending.push(child);
    }
  }
  query.children = [];
  return { span: query.span, rootOf, placed: new Set(), children: query.children, isPlan: true };
}

function within(mark: InnerPart, site: RowSite): RowSite {
  const root = site.rootOf.get(mark);
  if (root && !site.placed.has(root)) {
    site.placed.add(root);
    site.children.push(root);
  }
  return mark.kind === "part" && mark.syntax.kind === "subquery" ? enter(mark) : { ...site, isPlan: false };
}

function visitRows(loop: Loop, site: RowSite): Node {
  const body = bodyOf(loop).at(-1);
  const span = loop.span ?? inputsOf(loop.source)[0].span ?? site.span;
  const rows: Repetition = { kind: "row", span, variables: boundBy({ ...loop, clauses: [] }), children: [] };
  return mapChildren(loop, (child) => {
    if (child !== body) return visit(child, site);
    const visited = visit(child, { ...site, children: rows.children });
    if (rows.children.length === 0) return visited;
    site.children.push(rows);
    return withMark(visited, rows);
  });
}

function visit(node: Node, outer: RowSite): Node {
  const site = marksOf(node).reduceRight((around, mark) => within(mark, around), outer);
  if (node.kind === "loop" && site.isPlan) return visitRows(node, site);
  return mapChildren(node, (child) => visit(child, site));
}

/** The tree, with a mark on what is done for each generated row. The parts of each query are put in the order of their use. */
export function withRows(tree: Node, query: QueryParts): Node {
  return visit(tree, enter(query));
}
