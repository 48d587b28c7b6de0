/** The functions of XPath for which the library's own would not give Java's answer, or would not keep to the limits. */
import { fail } from "../errors.js";
import { checkSize } from "../limits.js";
import { containsText, spendOnSearch } from "../text/search.js";

/** The library's form of a string, a number, a boolean or a set of nodes. */
export interface XPathValue {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
}

type XPathFunction = (context: unknown, ...args: XPathValue[]) => string | boolean | never[];

/** XPath writes a number with no exponent. The library does too, but misplaces the digits of a negative one. */
export function stringOf(value: XPathValue): string {
  if (!("num" in value && /^-.*e/.test(String(value.num)))) return value.stringValue();
  return value.numberValue().toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 21 });
}

function concat(...texts: string[]): string {
  checkSize(texts.reduce((length, text) => length + text.length, 0));
  return texts.join("");
}

function substringBefore(text: string, sought: string): string {
  spendOnSearch(text, sought);
  return text.slice(0, Math.max(0, text.indexOf(sought)));
}

function substringAfter(text: string, sought: string): string {
  spendOnSearch(text, sought);
  const offset = text.indexOf(sought);
  return offset < 0 ? "" : text.slice(offset + sought.length);
}

/** A function of strings, which takes from `fewest` to `most` of them. */
function onStrings(
  apply: (...texts: string[]) => ReturnType<XPathFunction>,
  fewest: number,
  most = fewest,
): XPathFunction {
  return (_, ...args) => {
    if (args.length < fewest || args.length > most) throw new Error(`A function cannot take ${args.length} arguments`);
    return apply(...args.map(stringOf));
  };
}

const REPLACED = new Map<string, XPathFunction>([
  ["string", onStrings((text) => text, 1)],
  ["concat", onStrings(concat, 2, Infinity)],
  ["contains", onStrings(containsText, 2)],
  ["substring-before", onStrings(substringBefore, 2)],
  ["substring-after", onStrings(substringAfter, 2)],
  // Only a DTD makes an attribute an ID, and Java sees no `xml:lang` where it is not aware of namespaces.
  ["id", onStrings(() => [], 1)],
  ["lang", onStrings(() => false, 1)],
]);

/** Java also has these functions of XSLT. */
const OF_XSLT = /^(current|generate-id|key|system-property|unparsed-entity-uri|(element|function)-available)$/;

/** The function that stands in for the library's own of this name, if any does. */
export function replacedFunction(name: string): XPathFunction | undefined {
  if (OF_XSLT.test(name))
    fail("UNSUPPORTED", `${name}() is a function of XSLT, and Firesteel has only those of XPath 1.0.`);
  return REPLACED.get(name);
}
