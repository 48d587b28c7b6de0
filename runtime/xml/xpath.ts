/** The kernels of the xpath functions. */
import { checkSize, spend } from "../limits.js";
import { withoutLoneSurrogates } from "../text/charsets.js";
import type { DomNode } from "./xpath-dom.js";
import { evaluate, type XPathExpression } from "./xpath-expressions.js";
import { XPathParser } from "./xpath-parser.js";
import { asBoolean, asNodes, asNumber, asString, type XPathValue } from "./xpath-values.js";

const STEPS_PER_PATH_CHARACTER = 10;

export function compileXPath(text: string): XPathExpression {
  spend(text.length * STEPS_PER_PATH_CHARACTER);
  return new XPathParser(text).parse();
}

/** Outside a predicate, Java's `position()` is -1 and its `last()` is 0. */
function valueAt(root: DomNode, path: XPathExpression): XPathValue {
  return evaluate(path, { node: root, position: -1, size: 0 });
}

export function xpathBoolean(root: DomNode, path: XPathExpression): boolean {
  return asBoolean(valueAt(root, path));
}

export function xpathNumber(root: DomNode, path: XPathExpression): number {
  return asNumber(valueAt(root, path));
}

/** XPath's `substring` may cut a surrogate pair. */
export function xpathString(root: DomNode, path: XPathExpression): string {
  const text = asString(valueAt(root, path));
  checkSize(text.length);
  return withoutLoneSurrogates(text);
}

export function xpathValues(root: DomNode, path: XPathExpression): (string | null)[] {
  const nodes = asNodes(valueAt(root, path));
  checkSize(nodes.length);
  return nodes.map((node) => node.ownText);
}
