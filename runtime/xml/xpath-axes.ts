/** The directions in which a step of a path can go. Each gives its nodes nearest first, which is how a predicate counts. */
import { spend } from "../limits.js";
import type { DomNode } from "./xpath-dom.js";

export type Axis = (node: DomNode) => readonly DomNode[];

/** The nodes between two positions in the document. An attribute is found only along its own axis. */
function between({ all }: DomNode, start: number, end?: number): DomNode[] {
  const nodes = all.slice(start, end);
  spend(nodes.length);
  return nodes.filter(({ kind }) => kind !== "attribute");
}

export function descendants(node: DomNode): DomNode[] {
  return between(node, node.position + 1, node.end);
}

function ancestors(node: DomNode): DomNode[] {
  const found: DomNode[] = [];
  for (let above = node.parent; above; above = above.parent) found.push(above);
  return found;
}

function siblings({ kind, parent }: DomNode): DomNode[] {
  const nodes = parent && kind !== "attribute" ? parent.children : [];
  spend(nodes.length);
  return nodes;
}

function earlierSiblings(node: DomNode): DomNode[] {
  return siblings(node).filter(({ position }) => position < node.position);
}

function preceding(node: DomNode): DomNode[] {
  // An ancestor starts before the node, but does not end before it.
  return between(node, 0, node.position).filter(({ end }) => end <= node.position);
}

export const AXES = new Map<string, Axis>([
  ["self", (node) => [node]],
  ["child", (node) => node.children],
  ["attribute", (node) => node.attributes],
  ["parent", ({ parent }) => (parent ? [parent] : [])],
  ["descendant", descendants],
  ["descendant-or-self", (node) => [node, ...descendants(node)]],
  ["ancestor", ancestors],
  ["ancestor-or-self", (node) => [node, ...ancestors(node)]],
  ["following", (node) => between(node, node.end)],
  ["following-sibling", (node) => siblings(node).filter(({ position }) => position > node.position)],
  ["preceding", (node) => preceding(node).reverse()],
  ["preceding-sibling", (node) => earlierSiblings(node).reverse()],
]);
