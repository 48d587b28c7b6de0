/** The text of a path, made ready for the `xpath` library, and what evaluating it costs. */
import { fail, quoted } from "../errors.js";
import { checkDepth } from "../limits.js";
import type { Costs } from "./xpath-dom.js";

const LITERAL = /("[^"]*"|'[^']*')/;
/** What follows a letter is part of a name. A name such as "order" is counted too, which does no harm. */
const OPERATOR = /[(,[|/+*=<>]|(?<![a-z])(?:-|and|or|div|mod)/gi;

/** What of a path bears on its cost. */
export interface PathSize {
  readonly length: number;
  readonly operators: number;
  /** Its calls and other parentheses. */
  readonly calls: number;
  /** How often the library may gather the same nodes into a set: once, and again for each predicate, union or group. */
  readonly sets: number;
}

/** The path in a spelling that the library's tokeniser reads as XPath means it. */
export function respell(path: string): string {
  const respelt = (code: string): string =>
    code
      .replace(/[ \t\r\n]+/g, " ")
      .replace(/ (?=[()]|::)/g, "")
      // The function that replaces the library's `string` has no way to take the text of the current node.
      .replace(/(?<![\w.-])string\(\)/g, "string(.)")
      // After a comma, the library would take these names for operators.
      .replace(/, ?(?=\*|(?:and|or|div|mod)(?![\w:.-]))/g, ",child::");
  return path
    .split(LITERAL)
    .map((part, i) => (i % 2 === 0 ? respelt(part) : part))
    .join("");
}

const AXIS = /^(self|child|parent|attribute|(ancestor|descendant)(-or-self)?|(following|preceding)(-sibling)?)$/;

/** The library finds nothing along an axis that it does not know. */
function checkAxis(name: string): void {
  if (name === "namespace") fail("UNSUPPORTED", "Firesteel does not have XPath's axis `namespace`.");
  if (!AXIS.test(name)) fail("INVALID_XPATH", `XPath has no axis named ${quoted(name)}.`);
}

/** Also refuses a path that cannot be evaluated. */
export function measurePath(path: string): PathSize {
  const code = path.replace(new RegExp(LITERAL, "g"), "''");
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  for (const [, axis] of code.matchAll(/(?<![\w.-])[\d.-]*([a-z][\w.-]*)::/gi)) checkAxis(axis);
  const operators = count(OPERATOR);
  // The library calls itself for each operator of a chain. Java itself refuses a path with more than 100 of them.
  checkDepth(operators, "The XPath");
  return { length: path.length, operators, calls: count(/\((?!\))/g), sets: 1 + count(/[[|]|(?<![a-z])\(/g) };
}

const CHARACTERS_PER_STEP = 8;
/** The library compares each node that it adds to a set with all those before. So much XML makes that take a step. */
const XML_PER_STEP = 1000;

/** The most that the library may do with a node that it visits, or with a character that it reads. */
export function costsOf({ length, operators, calls, sets }: PathSize, xmlLength: number): Costs {
  // Each call may go once through all the text that it is given, whether that is of a literal or of a node.
  const character = (1 + calls) / CHARACTERS_PER_STEP;
  return { character, visit: 1 + operators + length * character + (sets * xmlLength) / XML_PER_STEP };
}
