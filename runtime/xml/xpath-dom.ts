/**
 * A document as XPath sees it. Spark's parser is not aware of namespaces. So no node is in one, and a prefix is only a
 * part of a name.
 */
import type { XmlElement, XmlNode, XmlText } from "@rgrove/parse-xml";
// The build defers this import until it is used, which it can do only for a namespace.
import * as parser from "@rgrove/parse-xml";
import { fail } from "../errors.js";
import { spend } from "../limits.js";
import { MalformedXml, parseXmlDocument } from "./parse.js";

export type NodeKind = "document" | "element" | "attribute" | "text" | "comment" | "processing-instruction";

export interface DomNode {
  readonly kind: NodeKind;
  readonly name: string;
  readonly localName: string;
  /** What Java's DOM gives as its value: NULL for an element, and only the first of several pieces of text. */
  readonly ownText: string | null;
  /** Text and CDATA sections that touch are one node to XPath. This is the text of them all. */
  wholeText: string;
  readonly parent: DomNode | undefined;
  readonly attributes: DomNode[];
  readonly children: DomNode[];
  /** Every node of the document, in order. This one is at `position`, and those within it follow, up to `end`. */
  readonly all: DomNode[];
  readonly position: number;
  end: number;
}

const STEPS_PER_NODE = 8;

function addNode(parent: DomNode | undefined, kind: NodeKind, name = "", ownText: string | null = null): DomNode {
  spend(STEPS_PER_NODE);
  const all = parent?.all ?? [];
  const node: DomNode = {
    kind,
    name,
    localName: name.slice(name.indexOf(":") + 1),
    ownText,
    wholeText: ownText ?? "",
    parent,
    attributes: [],
    children: [],
    all,
    position: all.length,
    end: all.length + 1,
  };
  all.push(node);
  if (kind === "attribute") parent?.attributes.push(node);
  else parent?.children.push(node);
  return node;
}

function addElement(parent: DomNode, { name, attributes, children }: XmlElement): void {
  const element = addNode(parent, "element", name);
  // Java keeps attributes in the order of their names, and does not count the declaration of a namespace among them.
  for (const key of Object.keys(attributes).sort())
    if (!/^xmlns(:|$)/.test(key)) addNode(element, "attribute", key, attributes[key]);
  addChildren(element, children);
}

function addText(parent: DomNode, text: string): void {
  const last = parent.children.at(-1);
  if (last?.kind === "text") last.wholeText += text;
  else addNode(parent, "text", "", text);
}

function addChildren(parent: DomNode, sources: readonly XmlNode[]): void {
  for (const source of sources) {
    if (source instanceof parser.XmlElement) addElement(parent, source);
    else if (source instanceof parser.XmlComment) addNode(parent, "comment", "", source.content);
    else if (source instanceof parser.XmlProcessingInstruction)
      addNode(parent, "processing-instruction", source.name, source.content);
    else addText(parent, (source as XmlText).text);
  }
  parent.end = parent.all.length;
}

function malformed(reason: string): never {
  fail("MALFORMED_XML", `The text is not well-formed XML: ${reason}.`);
}

/** NULL for an empty text, as in Spark. */
export function readDomTree(xml: string): DomNode | null {
  if (xml === "") return null;
  if (xml.includes("<!DOCTYPE") && /<!(ENTITY|ATTLIST)\s/.test(xml))
    fail("UNSUPPORTED", "The XML declares entities or attributes in a DTD, which Firesteel does not read.");
  if (xml.startsWith("\ufeff")) malformed("It begins with a byte order mark");
  const document = parseXmlDocument(xml, { preserveCdata: true, preserveComments: true });
  if (document instanceof MalformedXml) malformed(document.reason);
  const root = addNode(undefined, "document");
  addChildren(root, document.children);
  return root;
}
