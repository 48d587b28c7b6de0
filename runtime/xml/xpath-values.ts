/** The four kinds of value in XPath 1.0, and how one is read as another. */
import { fail } from "../errors.js";
import { spend } from "../limits.js";
import { digitsOfDouble, splitDigits } from "../text/formats/digits.js";
import { descendants } from "./xpath-axes.js";
import type { DomNode } from "./xpath-dom.js";

/** In the order of the document, each once. */
export type NodeSet = readonly DomNode[];
export type XPathScalar = string | number | boolean;
export type XPathValue = NodeSet | XPathScalar;

const CHARACTERS_PER_STEP = 4;
const STEPS_TO_FORMAT_NUMBER = 10;

export function invalidPath(reason: string): never {
  fail("INVALID_XPATH", `The path is not a valid XPath: ${reason}.`);
}

function textOf(node: DomNode): string {
  if (node.ownText !== null) return node.wholeText;
  return descendants(node).reduce((text, { kind, wholeText }) => (kind === "text" ? text + wholeText : text), "");
}

/** XPath writes a number with no exponent. */
function formatNumber(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  // A number that has an exponent is either whole or less than 1.
  const [whole, fraction] = splitDigits(digitsOfDouble(value));
  const size = whole || `0.${fraction}`;
  return value < 0 ? `-${size}` : size;
}

/** Every use of a string passes through here, and pays for going through it once. */
export function asString(value: XPathValue): string {
  if (typeof value === "object") return value.length > 0 ? asString(textOf(value[0])) : "";
  if (typeof value === "number") spend(STEPS_TO_FORMAT_NUMBER);
  const text = typeof value === "number" ? formatNumber(value) : String(value);
  spend(1 + text.length / CHARACTERS_PER_STEP);
  return text;
}

export function asNumber(value: XPathValue): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  const text = asString(value);
  return /^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/.test(text) ? Number(text) : Number.NaN;
}

export function asBoolean(value: XPathValue): boolean {
  return typeof value === "object" ? value.length > 0 : Boolean(value);
}

export function asNodes(value: XPathValue): NodeSet {
  return typeof value === "object" ? value : invalidPath("it gives a value and not nodes, where nodes are needed");
}

export function inDocumentOrder(nodes: Iterable<DomNode>): NodeSet {
  const sorted = [...nodes].sort((a, b) => a.position - b.position);
  spend(sorted.length);
  return sorted;
}

export function areEqual(a: XPathScalar, b: XPathScalar): boolean {
  if (typeof a === "boolean" || typeof b === "boolean") return asBoolean(a) === asBoolean(b);
  if (typeof a === "number" || typeof b === "number") return asNumber(a) === asNumber(b);
  return asString(a) === asString(b);
}

/**
 * A comparison with a set of nodes holds if it holds for the text of any one of them. But where the other operand is a
 * boolean, the set stands for whether it has any nodes.
 */
export function comparing(
  holds: (a: XPathScalar, b: XPathScalar) => boolean,
): (a: XPathValue, b: XPathValue) => boolean {
  const scalars = (value: XPathValue, other: XPathValue): XPathScalar[] => {
    if (typeof value !== "object") return [value];
    return typeof other === "boolean" ? [asBoolean(value)] : value.map((node) => asString([node]));
  };
  return (a, b) => {
    const others = scalars(b, a);
    return scalars(a, b).some((one) => others.some((other) => holds(one, other)));
  };
}
