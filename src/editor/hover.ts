/** The type of what is under the pointer, and the manual's entry if that is a function. */

import type { Extension } from "@codemirror/state";
import { EditorView, type HoverTooltipSource, hoverTooltip } from "@codemirror/view";
import type { Span } from "../../runtime/errors.js";
import { formatType, type Typed } from "../../runtime/types.js";
import { usagesOf } from "../language/functions/usages.js";
import { isName, type Token } from "../language/syntax/tokens.js";
import { docOf } from "./docs.js";
import { type EditorEnvironment, pathAtEnd, resolveParts, scopeAfter, tokensOf, typeOfLast } from "./probe.js";

/** What is shown for the token from `start` to `end`. */
export interface HoverText extends Pick<Span, "start" | "end"> {
  /** Lines of SQL: the type, and a function's signatures. */
  readonly code: readonly string[];
  readonly doc: string | undefined;
}

/** The smallest part of the text around the token that has been resolved. */
function innermostAround(text: string, token: Token, environment: EditorEnvironment): Typed | undefined {
  let found: Typed | undefined;
  resolveParts(text, environment, ({ span }, node) => {
    if (span?.text === text && span.start <= token.start && token.end <= span.end) found ??= node;
  });
  return found;
}

/** The number of tokens up to the body of the lambda, if the name at this index is one of its parameters. */
function lambdaBodyAfter(tokens: readonly Token[], index: number): number | undefined {
  if (tokens[index + 1]?.key === "->") return index + 2;
  let next = index + 1;
  while (tokens[next]?.key === "," && tokens[next + 1] && isName(tokens[next + 1])) next += 2;
  return tokens[next]?.key === ")" && tokens[next + 1]?.key === "->" ? next + 2 : undefined;
}

function typeAt(
  text: string,
  tokens: readonly Token[],
  index: number,
  environment: EditorEnvironment,
): Typed | undefined {
  const token = tokens[index];
  const body = isName(token) ? lambdaBodyAfter(tokens, index) : undefined;
  if (body !== undefined) return scopeAfter(text, tokens.slice(0, body), environment)?.own(token.text)[0]?.node;
  const resolved = innermostAround(text, token, environment);
  // A fault elsewhere in the text may have kept a name from being resolved.
  if (resolved || !isName(token) || tokens[index + 1]?.key === "(") return resolved;
  return typeOfLast(text, tokens.slice(0, index + 1), environment);
}

/** Describes the token that holds the character at this offset. */
export function describeAt(text: string, offset: number, environment: EditorEnvironment): HoverText | undefined {
  const tokens = tokensOf(text, environment) ?? [];
  const index = tokens.findIndex(({ start, end }) => start <= offset && offset < end);
  const token = tokens[index];
  if (!token || token.key === "," || token.key === "->") return undefined;
  const { functions } = environment;
  const path = tokens[index + 1]?.key === "(" ? pathAtEnd(tokens.slice(0, index + 1)) : [];
  const called = { name: token.text, namespace: path.length > 1 ? path.slice(0, -1) : undefined };
  const entry = path.length > 0 && functions.allows(called) ? functions.find(called) : undefined;
  const typed = typeAt(text, tokens, index, environment);
  const code = typed ? [formatType(typed.type)] : [];
  if (entry) code.push(...usagesOf(entry, path.join(".").toLowerCase()));
  return code.length > 0 ? { start: token.start, end: token.end, code, doc: entry && docOf(entry) } : undefined;
}

function render({ code, doc }: HoverText): HTMLElement {
  const element = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  const dom = Object.assign(document.createElement("div"), { className: "cm-firesteel-hover" });
  dom.append(...code.map((line) => element("code", line)));
  if (doc) dom.append(element("div", doc));
  return dom;
}

const THEME = EditorView.baseTheme({
  ".cm-firesteel-hover": { padding: "3px 8px", maxWidth: "min(36rem, 90vw)", overflowWrap: "anywhere" },
  ".cm-firesteel-hover code": { display: "block" },
});

export function hover(environment: EditorEnvironment): Extension {
  const source: HoverTooltipSource = ({ state }, position, side) => {
    const description = describeAt(`${state.doc}`, side < 0 ? position - 1 : position, environment);
    if (!description) return null;
    return { pos: description.start, end: description.end, above: true, create: () => ({ dom: render(description) }) };
  };
  return [hoverTooltip(source, { hideOnChange: true }), THEME];
}
