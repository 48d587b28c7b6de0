/** The functions of XPath 1.0. As in Java, those on strings count UTF-16 units. */
import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { containsText, spendOnSearch } from "../text/search.js";
import type { DomNode } from "./xpath-dom.js";
import { asBoolean, asNodes, asNumber, asString, invalidPath, type XPathValue } from "./xpath-values.js";

/** The node that an expression is evaluated for, and its place, from 1, among so many. */
export interface Focus {
  readonly node: DomNode;
  readonly position: number;
  readonly size: number;
}

type XPathFunction = (args: XPathValue[], focus: Focus) => XPathValue;

/** A function of one value, for which the current node stands if none is given. */
function unary(apply: (value: XPathValue) => XPathValue): XPathFunction {
  return (args, { node }) => apply(args[0] ?? [node]);
}

function onStrings(apply: (...texts: string[]) => XPathValue): XPathFunction {
  return (args) => apply(...args.map(asString));
}

function concat(...texts: string[]): string {
  checkSize(texts.reduce((length, text) => length + text.length, 0));
  return texts.join("");
}

/** What comes before the first match and what comes after it, which are both empty if there is none. */
function around(text: string, sought: string): [string, string] {
  spendOnSearch(text, sought);
  const offset = text.indexOf(sought);
  return offset < 0 ? ["", ""] : [text.slice(0, offset), text.slice(offset + sought.length)];
}

function xpathSubstring([value, ...range]: XPathValue[]): string {
  const [start, length = Infinity] = range.map((bound) => Math.round(asNumber(bound)));
  const end = range.length > 1 ? start + length : Infinity;
  return asString(value).slice(Math.max(0, start - 1), Math.max(0, end - 1));
}

function translate(text: string, from: string, to: string): string {
  spend(text.length + from.length);
  const replacements = new Map<string, string>();
  for (let i = from.length - 1; i >= 0; i--) replacements.set(from[i], to.charAt(i));
  return text.replace(/./gs, (unit) => replacements.get(unit) ?? unit);
}

function normaliseSpace(value: XPathValue): string {
  return asString(value)
    .replace(/[ \t\r\n]+/g, " ")
    .replace(/^ | $/g, "");
}

const FUNCTIONS = new Map<string, readonly [fewest: number, most: number, apply: XPathFunction]>([
  ["position", [0, 0, (_, { position }) => position]],
  ["last", [0, 0, (_, { size }) => size]],
  ["count", [1, 1, unary((nodes) => asNodes(nodes).length)]],
  ["sum", [1, 1, unary((nodes) => asNodes(nodes).reduce((sum, node) => sum + asNumber([node]), 0))]],
  ["name", [0, 1, unary((nodes) => asNodes(nodes)[0]?.name ?? "")]],
  ["local-name", [0, 1, unary((nodes) => asNodes(nodes)[0]?.localName ?? "")]],
  // Only a DTD makes an attribute an ID, and Java sees no namespace and no `xml:lang` where it is not aware of namespaces.
  ["id", [1, 1, () => []]],
  ["namespace-uri", [0, 1, () => ""]],
  ["lang", [1, 1, () => false]],
  ["string", [0, 1, unary(asString)]],
  ["string-length", [0, 1, unary((value) => asString(value).length)]],
  ["normalize-space", [0, 1, unary(normaliseSpace)]],
  ["concat", [2, Infinity, onStrings(concat)]],
  ["starts-with", [2, 2, onStrings((text, prefix) => text.startsWith(prefix))]],
  ["contains", [2, 2, onStrings(containsText)]],
  ["substring-before", [2, 2, onStrings((text, sought) => around(text, sought)[0])]],
  ["substring-after", [2, 2, onStrings((text, sought) => around(text, sought)[1])]],
  ["substring", [2, 3, xpathSubstring]],
  ["translate", [3, 3, onStrings(translate)]],
  ["boolean", [1, 1, unary(asBoolean)]],
  ["not", [1, 1, unary((value) => !asBoolean(value))]],
  ["true", [0, 0, () => true]],
  ["false", [0, 0, () => false]],
  ["number", [0, 1, unary(asNumber)]],
  ["floor", [1, 1, unary((value) => Math.floor(asNumber(value)))]],
  ["ceiling", [1, 1, unary((value) => Math.ceil(asNumber(value)))]],
  ["round", [1, 1, unary((value) => Math.round(asNumber(value)))]],
]);

/** Java also has these functions of XSLT. */
const OF_XSLT = /^(current|generate-id|key|system-property|unparsed-entity-uri|(element|function)-available)$/;

export function xpathFunction(name: string, count: number): XPathFunction {
  if (OF_XSLT.test(name))
    fail("UNSUPPORTED", `${name}() is a function of XSLT, and Firesteel has only those of XPath 1.0.`);
  const [fewest, most, apply] = FUNCTIONS.get(name) ?? invalidPath(`there is no function named ${quoted(name)}`);
  const noun = count === 1 ? "argument" : "arguments";
  if (count < fewest || count > most) invalidPath(`${name}() cannot take ${count} ${noun}`);
  return apply;
}
