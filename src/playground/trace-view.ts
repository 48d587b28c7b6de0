/** The Trace panel: the tree of one row, in which each step lights up its text. */

import type { Span } from "../../runtime/errors.js";
import type { TraceLine } from "../api/trace/outline.js";
import { byId, element } from "./render.js";

/** So many characters of the text are shown on each side of a step's own. */
const CONTEXT = 40;

/** On a narrow screen the editor is out of sight, so the panel shows the step within its text too. */
function renderExcerpt(span: Span | undefined): void {
  if (!span) return byId("trace-excerpt").replaceChildren();
  const { text, start, end } = span;
  const from = start - CONTEXT;
  const to = end + CONTEXT;
  const before = from > 0 ? `…${text.slice(from, start)}` : text.slice(0, start);
  const after = to < text.length ? `${text.slice(end, to)}…` : text.slice(end);
  byId("trace-excerpt").replaceChildren(before, element("span", "lit", text.slice(start, end)), after);
}

function lineItem(line: TraceLine, light: (span: Span | undefined) => void): HTMLElement {
  const { depth, status, label, text, span, result, note } = line;
  const pieces = Object.entries({ label, text, result, remark: note });
  const children = pieces.flatMap(([name, piece]) => (piece ? [element("span", name, piece), " "] : []));
  const item = element("li", status, ...children);
  item.style.setProperty("--depth", String(depth));
  if (!span) return item;
  const enter = (): void => {
    light(span);
    renderExcerpt(span);
  };
  const leave = (): void => {
    if (!byId("trace").matches(":focus-within")) light(undefined);
  };
  // Scrolling a step under a resting pointer fires mouseenter but not mousemove. With mousemove, the focused step stays lit.
  return Object.assign(item, { tabIndex: 0, onmousemove: enter, onfocus: enter, onmouseleave: leave, onblur: leave });
}

/** `message` says why there are no lines, where there are none. */
export function renderTrace(
  lines: readonly TraceLine[],
  message: string,
  light: (span: Span | undefined) => void,
): void {
  light(undefined);
  renderExcerpt(undefined);
  byId("trace").replaceChildren(...lines.map((line) => lineItem(line, light)));
  byId("trace-message").textContent = message;
}
