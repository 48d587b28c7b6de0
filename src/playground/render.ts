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
  const noun = count === 1 ? "row" : "rows";
  return `${count.toLocaleString("en")} ${noun}`;
}

/** What a visitor can ask of a result. */
export interface ResultActions {
  pick(rowIndex: number): void;
  showWhole(index: number): void;
}

function button(className: string, text: string, onclick: () => void): HTMLElement {
  return Object.assign(element("button", className, text), { type: "button", onclick });
}

function resultCell(result: RowResult, actions: ResultActions): HTMLElement {
  if ("fault" in result) return element("td", "failed", result.fault.message);
  const cell = element("td", "", result.value);
  if (result.isCut) cell.append(button("whole", "Show all", () => actions.showWhole(result.index)));
  return Object.assign(cell, { id: `result-${result.index}` });
}

function resultRow(result: RowResult, actions: ResultActions): HTMLElement {
  const { rowIndex, row } = result;
  const pick = (): void => actions.pick(rowIndex);
  // The whole row takes a click, and the button is there for the keyboard.
  const number = Object.assign(element("button", "pick", String(rowIndex + 1)), {
    ariaLabel: `Trace row ${rowIndex + 1}`,
  });
  const input = Object.assign(element("td", "", row), { title: row });
  const line = element("tr", "", element("td", "", number), input, resultCell(result, actions));
  line.dataset.row = String(rowIndex);
  return Object.assign(line, { onclick: pick });
}

function describeCount({ results, count, failures, isPartial }: PageOutput): string {
  const first = results.filter((result, i) => result.index === i).length;
  const shown = first < count || isPartial ? `first ${first} of ` : "";
  const failed = failures > 0 ? `, ${failures.toLocaleString("en")} failed` : "";
  const partial = isPartial ? " that there was time for" : "";
  return `${shown}${countRows(count)}${partial}${failed}`;
}

export function renderResults(output: PageOutput | undefined, actions: ResultActions): void {
  byId("type").textContent = output?.type ?? "";
  byId("count").textContent = output ? describeCount(output) : "";
  const results = output?.results ?? [];
  byId("results").replaceChildren(...results.map((result) => resultRow(result, actions)));
}

export function markPickedRow(rowIndex: number): void {
  for (const line of byId("results").querySelectorAll("tr"))
    line.ariaCurrent = String(line.dataset.row === String(rowIndex));
}

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function formatNanoseconds(time: number): string {
  if (time < 1e3) return `${rounded(time, 3)} ns a row`;
  if (time < 1e6) return `${rounded(time / 1e3, 3)} µs a row`;
  return `${rounded(time / 1e6, 3)} ms a row`;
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
  const ratio = rounded(slowest / Math.min(codegen, interpreter), 2);
  const quicker = codegen <= interpreter ? "Generated code" : "The interpreter";
  byId("verdict").textContent = mismatch ?? `They agree on ${countRows(rowCount)}. ${quicker} is ${ratio}× as fast.`;
  byId("bars").replaceChildren(...bar("Generated code", codegen), ...bar("Interpreter", interpreter));
}
