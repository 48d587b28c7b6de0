/** XML text as a document. The parser reads no DTD, so it expands no entity but XML's own five and opens no file. */

import { type ParserOptions, parseXml, type XmlDocument, XmlError } from "@rgrove/parse-xml";
import { checkDepth, spend } from "../limits.js";

/** Why a text is not well-formed XML. Each function has its own answer to that, so it is returned and not thrown. */
export class MalformedXml {
  constructor(readonly reason: string) {}
}

/** The first four take in whatever looks like a tag within them. The last two are an end tag and any other tag. */
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!DOCTYPE(?:[^"'[>]+|"[^"]*"|'[^']*')*(?:\[.*?(?:\]\s*>|$))?|<\/|<[^"'<>]*(?:(?:"[^"<]*"|'[^'<]*')[^"'<>]*)*>/gs;

const STEPS_PER_CHARACTER = 2;
const STEPS_PER_TAG = 20;
const STEPS_TO_THROW = 500;

/** The parser calls itself for each element, so the depth must be known before it starts. */
function checkNesting(text: string): void {
  let depth = 0;
  for (const [markup] of text.matchAll(MARKUP)) {
    spend(STEPS_PER_TAG);
    if (markup === "</") depth--;
    else if (!/^<[!?]/.test(markup) && !markup.endsWith("/>")) checkDepth(++depth, "The XML");
  }
}

/** The options say which kinds of node the document keeps apart, such as comments and CDATA sections. */
export function parseXmlDocument(text: string, options?: ParserOptions): XmlDocument | MalformedXml {
  spend(text.length * STEPS_PER_CHARACTER);
  checkNesting(text);
  try {
    // XML reads every line ending as a line feed. The parser would take quadratic time to replace them.
    return parseXml(text.replace(/\r\n?/g, "\n"), options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    spend(STEPS_TO_THROW);
    return new MalformedXml(error.message.split("\n", 1)[0]);
  }
}
