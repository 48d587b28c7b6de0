/** XML text, laid out and escaped as Spark's writer does it. */

import { fail, quoted } from "../../errors.js";
import { checkSize, spend } from "../../limits.js";
import { Joiner } from "../../text/joining.js";

export function cannotWrite(reason: string): never {
  fail("INVALID_XML_OUTPUT", `to_xml cannot write ${reason}.`);
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A `>` is escaped only where it might end `]]>`, which it might also do at the start of a text. */
const ESCAPED_IN_TEXT = /[&<]|(?<=^|\])>|(?![\t\n])\p{Cc}/gu;
const ESCAPED_IN_ATTRIBUTE = /[&<"]|(?![\x7f-\x9f])\p{Cc}/gu;

const STEPS_TO_ESCAPE = 5;

function escapeCharacter(character: string): string {
  spend(STEPS_TO_ESCAPE);
  if (character < " " && !"\t\n\r".includes(character)) cannotWrite(`the control character ${quoted(character)}`);
  return ENTITIES[character] ?? `&#x${character.charCodeAt(0).toString(16)};`;
}

const NAME = /^[\p{L}_][\p{L}\p{M}\p{Nd}_.·-]*$/u;

export class XmlOutput {
  private readonly pieces = new Joiner("");
  private depth = 0;
  /** Whether the last start tag still lacks its `>`, and so can take attributes. */
  private isInTag = false;
  /** Whether the present element has one within it, which puts its end tag on a line of its own. */
  private hasChild = false;

  constructor(
    private readonly indent: string,
    private readonly validatesNames: boolean,
  ) {}

  get written(): string {
    return this.pieces.text;
  }

  element(name: string, writeContent: () => void): void {
    this.endStartTag();
    if (this.depth > 0) this.newLine();
    this.add(`<${this.checked(name)}`);
    this.isInTag = true;
    this.hasChild = false;
    this.depth++;
    writeContent();
    this.depth--;
    if (this.hasChild) this.newLine();
    this.add(this.isInTag ? "/>" : `</${name}>`);
    this.isInTag = false;
    this.hasChild = true;
  }

  attribute(name: string, text: string): void {
    if (!this.isInTag) cannotWrite(`the attribute ${quoted(name)} after the content of its element`);
    this.add(` ${this.checked(name)}="${text.replace(ESCAPED_IN_ATTRIBUTE, escapeCharacter)}"`);
  }

  text(text: string): void {
    this.endStartTag();
    this.add(text.replace(ESCAPED_IN_TEXT, escapeCharacter));
  }

  private checked(name: string): string {
    return !this.validatesNames || NAME.test(name) ? name : cannotWrite(`${quoted(name)} as a name`);
  }

  private endStartTag(): void {
    if (this.isInTag) this.add(">");
    this.isInTag = false;
  }

  private newLine(): void {
    if (this.indent === "") return;
    checkSize(this.indent.length * this.depth);
    this.text(`\n${this.indent.repeat(this.depth)}`);
  }

  private add(piece: string): void {
    spend(piece.length);
    this.pieces.add(piece);
    checkSize(this.pieces.length);
  }
}
