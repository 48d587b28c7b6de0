/** The parts of the page that show results. Text only ever enters the page as text, never as markup. */
import type { PageOutput, RowResult } from "./evaluate.js";
import type { Timing } from "./timing.js";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function countRows(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`;
}

function resultRow(result: RowResult, index: number): HTMLElement {
  const row = Object.assign(element("td", "", result.row), { title: result.row });
  const outcome = "fault" in result ? element("td", "failed", result.fault.message) : element("td", "", result.value);
  return element("tr", "", element("td", "", String(index + 1)), row, outcome);
}

export function renderResults({ type, rowCount, results }: PageOutput): void {
  const failures = results.filter((result) => "fault" in result).length;
  const shown = results.length === rowCount ? "" : rowCount === undefined ? "first " : `first ${results.length} of `;
  byId("type").textContent = type;
  byId("count").textContent =
    `${shown}${countRows(rowCount ?? results.length)}${failures > 0 ? `, ${failures} failed` : ""}`;
  byId("results").replaceChildren(...results.map(resultRow));
}

function formatNanoseconds(time: number): string {
  const [size, unit] = time < 1e3 ? [1, "ns"] : time < 1e6 ? [1e3, "µs"] : [1e6, "ms"];
  return `${Number((time / size).toPrecision(3))} ${unit} a row`;
}

/** Empties the speed panel but for a message. */
export function renderNoTiming(message: string): void {
  byId("verdict").textContent = message;
  byId("bars").replaceChildren();
}

export function renderTiming({ codegen, interpreter, rowCount, mismatch }: Timing): void {
  const slowest = Math.max(codegen, interpreter);
  const bar = (name: string, time: number): HTMLElement[] => {
    const length = element("div", "bar");
    length.style.width = `${(100 * time) / slowest}%`;
    return [element("span", "", name), length, element("span", "figure", formatNanoseconds(time))];
  };
  const ratio = Number((slowest / Math.min(codegen, interpreter)).toPrecision(2));
  const quicker = codegen <= interpreter ? "Generated code" : "The interpreter";
  byId("verdict").textContent = mismatch ?? `They agree on ${countRows(rowCount)}. ${quicker} is ${ratio}× as fast.`;
  byId("bars").replaceChildren(...bar("Generated code", codegen), ...bar("Interpreter", interpreter));
}
