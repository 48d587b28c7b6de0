/**
 * A document as the `xpath` library reads it: the few parts of the DOM that it uses, none of which can be changed.
 * Spark's parser is not aware of namespaces. So no node is in one, and a name is matched by what follows its prefix.
 */
import { XmlCdata, XmlComment, XmlElement, type XmlNode, XmlProcessingInstruction, XmlText } from "@rgrove/parse-xml";
import { fail } from "../errors.js";
import { spend } from "../limits.js";
import { MalformedXml, parseXmlDocument } from "./parse.js";

const ELEMENT = 1;
const ATTRIBUTE = 2;
const TEXT = 3;
const INSTRUCTION = 7;
const COMMENT = 8;
const DOCUMENT = 9;

const PRECEDES = 2;
const FOLLOWS = 4;

const STEPS_PER_NODE = 8;

/** The library counts nothing, so the nodes spend these steps for it as it reads them. */
export interface Costs {
  /** For a look at a node. */
  readonly visit: number;
  /** For each character of a node's text. */
  readonly character: number;
}

class Attributes extends Array<DomNode> {
  item(index: number): DomNode {
    return this[index];
  }
}

export class DomNode {
  parentNode?: DomNode;
  ownerElement?: DomNode;
  firstChild?: DomNode;
  previousSibling?: DomNode;
  nextSibling?: DomNode;
  attributes?: Attributes;
  /** Text and CDATA sections that touch are one node to XPath. This is the text of them all. */
  wholeText: string | null;
  readonly localName: string;
  /** Its place in the order of the document. */
  private readonly position: number;

  constructor(
    readonly tree: DomTree,
    private readonly type: number,
    readonly nodeName = "",
    /** What Java's DOM gives as its value: NULL for an element, and only the first of several pieces of text. */
    readonly ownText: string | null = null,
  ) {
    spend(STEPS_PER_NODE);
    this.wholeText = ownText;
    this.localName = nodeName.slice(nodeName.indexOf(":") + 1);
    this.position = tree.size++;
  }

  get ownerDocument(): DomNode {
    return this.tree.root;
  }

  /** The library asks for this whenever it tests a node or takes its text. */
  get nodeType(): number {
    spend(this.tree.costs.visit);
    return this.type;
  }

  get nodeValue(): string | null {
    spend((this.wholeText?.length ?? 0) * this.tree.costs.character);
    return this.wholeText;
  }

  compareDocumentPosition(other: DomNode): number {
    spend(1);
    return other.position < this.position ? PRECEDES : FOLLOWS;
  }
}

export class DomTree {
  size = 0;
  /** Those of the path that is being evaluated. */
  costs: Costs = { visit: 0, character: 0 };
  readonly root: DomNode = new DomNode(this, DOCUMENT);

  /** `length` is that of the XML text. */
  constructor(readonly length: number) {}
}

function isText(node: XmlNode | undefined): node is XmlText {
  return node instanceof XmlText || node instanceof XmlCdata;
}

function elementNode(tree: DomTree, { name, attributes, children }: XmlElement): DomNode {
  const element = new DomNode(tree, ELEMENT, name);
  element.attributes = new Attributes();
  // Java keeps attributes in the order of their names, and does not count the declaration of a namespace among them.
  for (const key of Object.keys(attributes).sort()) {
    if (/^xmlns(:|$)/.test(key)) continue;
    const attribute = new DomNode(tree, ATTRIBUTE, key, attributes[key]);
    attribute.ownerElement = element;
    element.attributes.push(attribute);
  }
  addChildren(element, children);
  return element;
}

function nodeOf(tree: DomTree, source: XmlNode): DomNode {
  if (source instanceof XmlElement) return elementNode(tree, source);
  if (source instanceof XmlProcessingInstruction) return new DomNode(tree, INSTRUCTION, source.name, source.content);
  if (source instanceof XmlComment) return new DomNode(tree, COMMENT, "", source.content);
  return new DomNode(tree, TEXT, "", (source as XmlText).text);
}

function addChildren(parent: DomNode, sources: readonly XmlNode[]): void {
  let last: DomNode | undefined;
  for (const [i, source] of sources.entries()) {
    if (last && isText(source) && isText(sources[i - 1])) {
      last.wholeText += source.text;
      continue;
    }
    const child = nodeOf(parent.tree, source);
    child.parentNode = parent;
    child.previousSibling = last;
    if (last) last.nextSibling = child;
    else parent.firstChild = child;
    last = child;
  }
}

function malformed(reason: string): never {
  fail("MALFORMED_XML", `The text is not well-formed XML: ${reason}.`);
}

/** NULL for an empty text, as in Spark. */
export function readDomTree(xml: string): DomTree | null {
  if (xml === "") return null;
  if (xml.includes("<!DOCTYPE") && /<!(ENTITY|ATTLIST)\s/.test(xml))
    fail("UNSUPPORTED", "The XML declares entities or attributes in a DTD, which Firesteel does not read.");
  if (xml.startsWith("\ufeff")) malformed("It begins with a byte order mark");
  const document = parseXmlDocument(xml, { preserveCdata: true, preserveComments: true });
  if (document instanceof MalformedXml) malformed(document.reason);
  const tree = new DomTree(xml.length);
  addChildren(tree.root, document.children);
  return tree;
}
