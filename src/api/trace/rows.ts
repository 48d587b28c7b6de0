/** Finds in a tree the loops that make a query's rows, and puts each item and condition under the loop that repeats it. */

import { inputsOf } from "../../../codegen/tree/build.js";
import type { Loop, Node } from "../../../codegen/tree/nodes.js";
import { bodyOf, boundBy, mapChildren } from "../../../codegen/tree/walk.js";
import type { Span } from "../../../runtime/errors.js";
import { type InnerPart, marksOf, type RepeatedParts, withMark } from "../written-parts.js";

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
  /** The items and conditions that have no place yet. */
  readonly unplaced: Set<InnerPart>;
  /** Their positions in the order of resolution, which is from the table up to the result. */
  readonly ranks: ReadonlyMap<InnerPart, number>;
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
  const unplaced = new Set(query.children);
  const ranks = new Map(query.children.map((root, i) => [root, i]));
  query.children = [];
  return { span: query.span, rootOf, unplaced, ranks, children: query.children, isPlan: true };
}

function place(part: InnerPart, { children, ranks }: RowSite): void {
  const rankOf = (each: InnerPart): number => ranks.get(each) ?? rankOf(each.children[0]);
  const before = children.findLastIndex((other) => rankOf(other) < rankOf(part));
  children.splice(before + 1, 0, part);
}

function within(mark: InnerPart, site: RowSite): RowSite {
  const root = site.rootOf.get(mark);
  if (root && site.unplaced.has(root)) {
    site.unplaced.delete(root);
    place(root, site);
  }
  return mark.kind === "part" && mark.syntax.kind === "subquery" ? enter(mark) : { ...site, isPlan: false };
}

function visitRows(loop: Loop, site: RowSite): Node {
  const body = bodyOf(loop).at(-1);
  const span = loop.span ?? inputsOf(loop.source)[0].span ?? site.span;
  const rows: RepeatedParts = { kind: "row", span, variables: boundBy({ ...loop, clauses: [] }), children: [] };
  return mapChildren(loop, (child) => {
    if (child !== body) return visit(child, site);
    const visited = visit(child, { ...site, children: rows.children });
    if (rows.children.length === 0) return visited;
    place(rows, site);
    return withMark(visited, rows);
  });
}

function visit(node: Node, outer: RowSite): Node {
  const site = marksOf(node).reduceRight((around, mark) => within(mark, around), outer);
  if (node.kind === "loop" && site.isPlan) return visitRows(node, site);
  return mapChildren(node, (child) => visit(child, site));
}

/** The tree, with a mark on what is done for each generated row. */
export function withRows(tree: Node, query: QueryParts): Node {
  return visit(tree, enter(query));
}
