import { fail, quoted } from "../errors.js";
import { checkSize, spend } from "../limits.js";
import { offsetAfter } from "../text/code-points.js";
import { Matches } from "./matches.js";
import type { Regex } from "./regex.js";

/** A replacement in Java's syntax, as its texts and the numbers of its groups. */
interface Template {
  readonly replacement: string;
  readonly parts: readonly (string | number)[];
}

const STEPS_PER_PART = 10;
/** A result that cannot grow by more than this is built before its size is checked. */
const SURELY_SMALL = 100_000;

function parseTemplate(replacement: string, { groupCount, groupNames }: Regex): Template {
  const invalid = (cause: string): never =>
    fail("INVALID_REGEXP_REPLACE", `The replacement ${quoted(replacement)} ${cause}.`);
  const parts: (string | number)[] = [];
  for (const [token, escaped, name, digits] of replacement.matchAll(/\\(.)|\$\{(\w+)\}|\$(\d+)|[^\\$]+|./gs)) {
    spend(STEPS_PER_PART);
    if (token === "\\" || token === "$") invalid(`has a stray ${token}: put a backslash before it`);
    if (name) parts.push(groupNames.get(name) ?? invalid(`names a group ${name}, which the pattern lacks`));
    else if (digits) {
      // Digits after the first belong to the number as long as there is such a group.
      let number = Number(digits[0]);
      let length = 1;
      if (number > groupCount) invalid(`names group ${number}, which the pattern lacks`);
      for (; length < digits.length; length++) {
        const longer = number * 10 + Number(digits[length]);
        if (longer > groupCount) break;
        number = longer;
      }
      parts.push(number, digits.slice(length));
    } else parts.push(escaped ?? token);
  }
  return { replacement, parts: parts.filter((part) => part !== "") };
}

const lastTemplates = new WeakMap<Regex, Template>();

function templateFor(replacement: string, regex: Regex): Template {
  let template = lastTemplates.get(regex);
  if (template?.replacement !== replacement) {
    template = parseTemplate(replacement, regex);
    lastTemplates.set(regex, template);
  }
  return template;
}

function replaceEach(text: string, replacement: string, regex: Regex): string {
  const isPlain = !replacement.includes("$") && !replacement.includes("\\");
  if (regex.global && isPlain && text.length * replacement.length <= SURELY_SMALL) {
    const replaced = text.replace(regex.global, replacement);
    checkSize(replaced.length);
    return replaced;
  }
  const matches = new Matches(text, regex);
  let match = matches.next();
  // Java reads the replacement only once there is a match.
  if (!match) return text;
  const { parts } = templateFor(replacement, regex);
  let result = "";
  let end = 0;
  for (; match; match = matches.next()) {
    spend(parts.length);
    result += text.slice(end, match.index);
    for (const part of parts) {
      result += typeof part === "string" ? part : regex.group(match, part);
      checkSize(result.length);
    }
    end = match.index + match[0].length;
  }
  result += text.slice(end);
  checkSize(result.length);
  spend(result.length);
  return matches.mended(result);
}

/** The pattern sees nothing before the position, so that `^` matches there. */
export function replaceMatches(text: string, replacement: string, position: number, regex: Regex): string {
  if (position === 1) return replaceEach(text, replacement, regex);
  const start = offsetAfter(text, 0, position - 1);
  return start >= text.length ? text : text.slice(0, start) + replaceEach(text.slice(start), replacement, regex);
}
