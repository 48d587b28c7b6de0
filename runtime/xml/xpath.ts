/** XPath 1.0, by the `xpath` library. No other file imports it, so that only a module that uses XPath carries it. */
import xpath from "xpath";
import { FiresteelError, fail, isError, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { withoutLoneSurrogates } from "../text/charsets.js";
import type { DomNode, DomTree } from "./xpath-dom.js";
import { replacedFunction, stringOf, type XPathValue } from "./xpath-functions.js";
import { costsOf, measurePath, type PathSize, respell } from "./xpath-paths.js";

const STEPS_PER_PATH_CHARACTER = 10;
const STEPS_TO_EVALUATE = 50;

export interface CompiledPath {
  readonly text: string;
  readonly size: PathSize;
  readonly evaluate: (root: DomNode) => XPathValue;
}

/** The library has no class of errors, so all that it throws but the engine's own RangeError is a fault of the path. */
function blamingPath<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof FiresteelError || !isError(error) || error.name === "RangeError") throw error;
    const reason = error.name === "TypeError" ? "A function that takes nodes is given another value" : error.message;
    fail("INVALID_XPATH", `${quoted(path)} is not a valid XPath: ${reason}.`);
  }
}

export function compileXPath(text: string): CompiledPath {
  spend(text.length * STEPS_PER_PATH_CHARACTER);
  const path = respell(text);
  const size = measurePath(path);
  const parsed = blamingPath(text, () => xpath.parse(path));
  const evaluate = (root: DomNode): XPathValue =>
    parsed.evaluate({
      node: root as unknown as Node,
      functions: replacedFunction,
      // Java takes a prefix for the name of its own namespace, in which it then finds no node.
      namespaces: (prefix) => prefix,
    });
  return { text, size, evaluate };
}

function evaluateAs<T>(convert: (value: XPathValue) => T, tree: DomTree, { text, size, evaluate }: CompiledPath): T {
  spend(STEPS_TO_EVALUATE);
  tree.costs = costsOf(size, tree.length);
  return blamingPath(text, () => convert(evaluate(tree.root)));
}

export function xpathBoolean(tree: DomTree, path: CompiledPath): boolean {
  return evaluateAs((value) => value.booleanValue(), tree, path);
}

export function xpathNumber(tree: DomTree, path: CompiledPath): number {
  return evaluateAs((value) => value.numberValue(), tree, path);
}

/** XPath's `substring` counts UTF-16 units in Java, and so may cut a surrogate pair. */
export function xpathString(tree: DomTree, path: CompiledPath): string {
  const text = evaluateAs(stringOf, tree, path);
  checkSize(text.length);
  return withoutLoneSurrogates(text);
}

function nodesOf(value: XPathValue): DomNode[] {
  if (!("toArray" in value)) throw new Error("It gives a value and not nodes, which xpath_string can return");
  return (value as xpath.XPathNodeSet).toArray() as unknown as DomNode[];
}

export function xpathValues(tree: DomTree, path: CompiledPath): (string | null)[] {
  const nodes = evaluateAs(nodesOf, tree, path);
  checkSize(nodes.length);
  return nodes.map((node) => node.ownText);
}
