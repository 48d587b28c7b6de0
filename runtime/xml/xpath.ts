/** The kernels of the xpath functions. */
import { checkSize, spend } from "../limits.js";
import { withoutLoneSurrogates } from "../text/charsets.js";
import type { DomNode } from "./xpath-dom.js";
import { type Expression, evaluate } from "./xpath-expressions.js";
import { PathParser } from "./xpath-parser.js";
import { asBoolean, asNodes, asNumber, asString, type XPathValue } from "./xpath-values.js";

const STEPS_PER_PATH_CHARACTER = 10;

export function compileXPath(text: string): Expression {
  spend(text.length * STEPS_PER_PATH_CHARACTER);
  return new PathParser(text).parse();
}

/** Outside a predicate, Java's `position()` is -1 and its `last()` is 0. */
function valueAt(root: DomNode, path: Expression): XPathValue {
  return evaluate(path, { node: root, position: -1, size: 0 });
}

export function xpathBoolean(root: DomNode, path: Expression): boolean {
  return asBoolean(valueAt(root, path));
}

export function xpathNumber(root: DomNode, path: Expression): number {
  return asNumber(valueAt(root, path));
}

/** XPath's `substring` may cut a surrogate pair. */
export function xpathString(root: DomNode, path: Expression): string {
  const text = asString(valueAt(root, path));
  checkSize(text.length);
  return withoutLoneSurrogates(text);
}

export function xpathValues(root: DomNode, path: Expression): (string | null)[] {
  const nodes = asNodes(valueAt(root, path));
  checkSize(nodes.length);
  return nodes.map((node) => node.ownText);
}
