/**
 * XML as a stream of tags and texts. Spark reads it so, and that shows in its answers: it never sees a fault beyond the
 * point where it stops, and after a value that does not fit it goes on from wherever it was.
 */

import type { XmlElement } from "@rgrove/parse-xml";
// The build defers this import until it is used, which it can do only for a namespace.
import * as parser from "@rgrove/parse-xml";
import { spend } from "../../limits.js";
import { trimForCast } from "../../numbers/casts.js";
import { parseWellFormedStart } from "../../xml/parse.js";
import type { XmlOptions } from "./options.js";

export type Attributes = readonly (readonly [name: string, text: string])[];

/** An end tag is `null`. */
export type XmlEvent = XmlElement | string | null;

/** Is thrown to give up on an element. It is no Error, since no one will see it and a stack trace is slow to take. */
class BadElement {
  constructor(readonly reason: string) {}
}

const STEPS_TO_THROW = 100;

export function badRecord(reason: string): never {
  spend(STEPS_TO_THROW);
  throw new BadElement(reason);
}

/** Does the work, and gives the reason if it finds the record to be a bad one. */
export function faultIn(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof BadElement) return thrown.reason;
    throw thrown;
  }
}

function isBlank(event: XmlEvent): boolean {
  return typeof event === "string" && !/[^ \t\r\n]/.test(event);
}

function addEvents(element: XmlElement, events: XmlEvent[]): void {
  events.push(element);
  for (const child of element.children) {
    if (child instanceof parser.XmlElement) addEvents(child, events);
    else if (child instanceof parser.XmlText) events.push(child.text);
  }
  events.push(null);
}

export class XmlEvents {
  private readonly events: XmlEvent[] = [];
  private readonly reason: string;
  /** After a fault in a text, Spark reads on to the next end tag, and so keeps the fields that it has. */
  private readonly survivesFault: boolean;
  private hasFailed = false;
  private position = 0;

  constructor(text: string) {
    const { root, unclosed, fault, isInText = false } = parseWellFormedStart(text);
    if (root) addEvents(root, this.events);
    this.events.length -= unclosed;
    this.reason = fault?.reason ?? "The text ends too soon";
    this.survivesFault = isInText;
  }

  peek(): XmlEvent {
    if (this.position < this.events.length) return this.events[this.position];
    if (this.hasFailed && this.survivesFault) return null;
    this.hasFailed = true;
    return badRecord(this.reason);
  }

  next(): XmlEvent {
    const event = this.peek();
    this.position++;
    return event;
  }

  /** Takes any blank texts, and gives what follows them without taking it. */
  skipBlanks(): XmlEvent {
    while (isBlank(this.peek())) this.position++;
    return this.peek();
  }

  /** The elements and the texts that are not blank, up to the next end tag. The caller reads each element to its end. */
  *children(): Generator<XmlElement | string> {
    for (let event = this.next(); event !== null; event = this.next()) {
      if (!isBlank(event)) yield event;
    }
  }

  /** All up to the end of the present element. As in Spark, it is markup in which nothing is escaped. */
  markup(): string {
    const open: string[] = [];
    let text = "";
    for (let event = this.next(); event !== null || open.length > 0; event = this.next()) {
      if (event === null) text += `</${open.pop()}>`;
      else if (typeof event === "string") text += event;
      else {
        const attributes = Object.entries(event.attributes).map(([name, value]) => ` ${name}="${value}"`);
        text += `<${event.name}${attributes.join("")}>`;
        open.push(event.name);
      }
    }
    return text;
  }
}

export function fieldNameOf(name: string, { ignoreNamespace }: XmlOptions): string {
  return ignoreNamespace ? name.slice(name.lastIndexOf(":") + 1) : name;
}

/** The element's attributes, by the names of their fields. */
export function attributesOf({ attributes }: XmlElement, options: XmlOptions): Attributes {
  if (options.excludeAttribute) return [];
  const entries = Object.entries(attributes);
  spend(entries.length * options.attributePrefix.length);
  return entries.map(([name, text]) => [options.attributePrefix + fieldNameOf(name, options), text]);
}

/** The text of a value, or NULL if it is the one that stands for NULL. */
export function valueTextOf(text: string, { ignoreSurroundingSpaces, nullValue }: XmlOptions): string | null {
  const trimmed = ignoreSurroundingSpaces ? trimForCast(text, false) : text;
  return trimmed === nullValue ? null : trimmed;
}
