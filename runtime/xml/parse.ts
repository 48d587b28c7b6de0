/** XML text as a document. The parser reads no DTD, so it expands no entity but XML's own five and opens no file. */

import type { ParserOptions, XmlDocument, XmlElement } from "@rgrove/parse-xml";
// The build defers this import until it is used, which it can do only for a namespace.
import * as parser from "@rgrove/parse-xml";
import { checkDepth, spend } from "../limits.js";
import { offsetAfter } from "../text/code-points.js";

/** Why a text is not well-formed XML. Each function has its own answer to that, so it is returned and not thrown. */
export class MalformedXml {
  constructor(
    readonly reason: string,
    /** How many code points come before the fault, once each line ending is one character. */
    readonly position: number,
  ) {}
}

/** Matches a comment, a CDATA section, a processing instruction, a DOCTYPE or a tag. The first four hide any tags within. */
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!DOCTYPE(?:[^"'[>]+|"[^"]*"|'[^']*')*(?:\[.*?(?:\][ \t\r\n]*>|$))?|<[^"'<>]*(?:(?:"[^"<]*"|'[^'<]*')[^"'<>]*)*>/gs;

const STEPS_PER_CHARACTER = 2;
const STEPS_PER_TAG = 20;
const STEPS_TO_THROW = 500;

/** XML reads every line ending as a line feed. The parser would take quadratic time to replace them. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Gives the start tags that are still open at the end of the text, and the offset at which its last markup ends. */
function scanTags(text: string): { open: string[]; end: number } {
  const open: string[] = [];
  let end = 0;
  for (const { 0: markup, index } of text.matchAll(MARKUP)) {
    spend(STEPS_PER_TAG);
    if (!markup.endsWith(">")) continue;
    end = index + markup.length;
    if (markup[1] === "/") open.pop();
    else if (!/^<[!?]/.test(markup) && !markup.endsWith("/>")) {
      open.push(markup);
      checkDepth(open.length, "The XML");
    }
  }
  return { open, end };
}

/** The options say which kinds of node the document keeps apart, such as comments and CDATA sections. */
export function parseXmlDocument(text: string, options?: ParserOptions): XmlDocument | MalformedXml {
  spend(text.length * STEPS_PER_CHARACTER);
  // The parser calls itself for each element, so the depth must be checked before it starts.
  scanTags(text);
  try {
    return parser.parseXml(withLineFeeds(text), options);
  } catch (error) {
    if (!(error instanceof parser.XmlError)) throw error;
    spend(STEPS_TO_THROW);
    return new MalformedXml(error.message.split("\n", 1)[0], error.pos);
  }
}

export interface WellFormedStart {
  /** NULL where the fault comes before the first tag has ended. */
  readonly root: XmlElement | null;
  /** How many elements were open at the fault, and have been closed to make a document. */
  readonly unclosed: number;
  readonly fault?: MalformedXml;
  /** The fault is a bad character or reference in a text, and an end tag follows it. */
  readonly isInText?: boolean;
}

/** As much of the text as a streaming parser would read before it met a fault. A comment splits the text around it. */
export function parseWellFormedStart(text: string): WellFormedStart {
  const options = { preserveComments: true };
  const whole = parseXmlDocument(text, options);
  if (!(whole instanceof MalformedXml)) return { root: whole.root, unclosed: 0 };
  const lines = withLineFeeds(text);
  const before = lines.slice(0, offsetAfter(lines, 0, whole.position));
  const { open, end } = scanTags(before);
  const names = open.map((tag) => tag.slice(1).split(/[\s>]/, 1)[0]);
  const endTags = names.map((name) => `</${name}>`).reverse();
  const mended = parseXmlDocument(before.slice(0, end) + endTags.join(""), options);
  if (mended instanceof MalformedXml) return { root: null, unclosed: 0, fault: whole };
  const nextTag = lines.indexOf("<", end);
  const isInText = nextTag > before.length && lines.includes("</", nextTag);
  return { root: mended.root, unclosed: open.length, fault: whole, isInText };
}
