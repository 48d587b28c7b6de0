/** The page's entry point: it holds the state, and joins the inputs to the workers and their answers to the page. */

import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { jsonLanguage } from "@codemirror/lang-json";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Explanation } from "../api/explain.js";
import type { TraceLine } from "../api/trace/outline.js";
import { editorFor } from "../editor/extension.js";
import { SPARK_SQL } from "../editor/language.js";
import { Editor } from "./editor.js";
import type { PageOutput, Report } from "./evaluate.js";
import { EXAMPLES, hasExampleSchema } from "./examples.js";
import { acceptFiles } from "./files.js";
import { recall, remember } from "./history.js";
import { withPageLanguage } from "./language.js";
import {
  byId,
  element,
  markPickedRow,
  type ResultActions,
  renderNoTiming,
  renderResults,
  renderTiming,
} from "./render.js";
import { Runner } from "./runner.js";
import { fitsInLink, type PageState } from "./state.js";
import { renderTrace } from "./trace-view.js";

const MILLISECONDS_AFTER_TYPING = 100;
/** Work that is done sooner shows no sign of itself, so the results do not flicker at each key. */
const MILLISECONDS_TO_SHOW_WORK = 300;

let state: PageState;
/** The options that the editor of the expression has, as JSON. */
let editorOptions: string | undefined;
let stages: Explanation | undefined;
let pause: number | undefined;
let signOfWork: number | undefined;
/** The index of the row that is traced. */
let pickedRow = 0;

const ansi = byId<HTMLInputElement>("ansi");
const zone = byId<HTMLInputElement>("zone");
const rowNumber = byId<HTMLInputElement>("row-number");
const typing = [closeBrackets(), keymap.of(closeBracketsKeymap), EditorView.lineWrapping];
const completion = autocompletion({ icons: false });
const editors = {
  expression: new Editor(byId("expression"), "Expression", [typing, completion], (expression) =>
    change({ expression }),
  ),
  rows: new Editor(byId("rows"), "Rows", [jsonLanguage, typing], changeRows),
  schema: new Editor(byId("schema"), "Schema", [SPARK_SQL, typing], (schema) => change({ schema })),
};
const stageViewer = new Editor(byId("stage"), "Compiled form", [javascriptLanguage, EditorState.readOnly.of(true)]);

editors.expression.setLanguage(SPARK_SQL);

const evaluator = new Runner("evaluate", showReport);
const timer = new Runner("time", (answer) => {
  if ("timing" in answer && answer.timing) renderTiming(answer.timing);
  else renderNoTiming(answer.fault?.message ?? "");
});

const tracer = new Runner("traceRow", (answer) => {
  const lines = "lines" in answer ? answer.lines : undefined;
  showTrace(lines ?? [], answer.fault?.message ?? "");
});
const expander = new Runner("wholeResult", (answer) => {
  if ("text" in answer && answer.text !== undefined) byId(`result-${answer.index}`).textContent = answer.text;
});
const resultActions: ResultActions = { pick, showWhole: (index) => expander.ask(state, index) };

const exampleButtons = EXAMPLES.map((example) => {
  const button = element("button", "", example.title);
  button.onclick = () => moveOn(example.state);
  return button;
});

function showStage(): void {
  const chosen = byId("stages").querySelector(":checked") as HTMLInputElement;
  stageViewer.setText(stages?.[chosen.value as keyof Explanation].trimEnd() ?? "");
}

function showTrace(lines: readonly TraceLine[], message: string): void {
  renderTrace(lines, message, (span) => editors.expression.light(span));
}

function pick(rowIndex: number): void {
  pickedRow = rowIndex;
  markPickedRow(rowIndex);
  rowNumber.valueAsNumber = rowIndex + 1;
  tracer.ask(state, rowIndex);
}

function showWork(isAtWork: boolean): void {
  byId("output").ariaBusy = String(isAtWork);
  byId("working").textContent = isAtWork ? "Working…" : "";
}

/** Without a fault and without an output, nothing has been typed. */
function showOutput(output: PageOutput | undefined): void {
  stages = output?.stages;
  renderResults(output, resultActions);
  showStage();
  const rowCount = output?.inputCount ?? 0;
  rowNumber.max = String(rowCount);
  rowNumber.disabled = rowCount === 0;
  if (rowCount > 0) pick(pickedRow < rowCount ? pickedRow : 0);
  else showTrace([], output ? "There is no row to trace." : "Type an expression, or choose an example.");
}

function showReport({ inferredSchema, output, fault, options }: Report): void {
  clearTimeout(signOfWork);
  signOfWork = undefined;
  showWork(false);
  // A new extension would close the list of completions, so one is made only for new options.
  if (options && JSON.stringify(options) !== editorOptions) {
    editorOptions = JSON.stringify(options);
    editors.expression.setLanguage(editorFor(withPageLanguage(options), true));
  }
  if (state.schema === undefined && inferredSchema !== undefined) editors.schema.setText(inferredSchema);
  for (const input of ["expression", "rows", "schema", "zone"]) {
    byId(`${input}-fault`).textContent = fault?.input === input ? fault.message : "";
  }
  byId("warnings").replaceChildren(...(output?.warnings ?? []).map((reason) => element("p", "warning", reason)));
  // The extension underlines what is wrong with the expression itself, but it knows nothing of the rows.
  editors.expression.underline(output?.results.find((result) => "fault" in result)?.fault);
  for (const input of ["rows", "schema"] as const) editors[input].underline(fault?.input === input ? fault : undefined);
  byId("output").classList.toggle("stale", fault !== undefined);
  if (!fault) showOutput(output);
}

function noteOnLink(isKept: boolean): string {
  if (state.lacksRows) return "The rows were too long for this link, and are not in it. Drop the file here again.";
  if (fitsInLink(state)) return "";
  return `These rows are too long for the page's link. ${isKept ? "This tab keeps them." : "A reload will lose them."}`;
}

function publish(): void {
  byId("link-note").textContent = noteOnLink(remember(state, "replaceState"));
  evaluator.ask(state);
}

/** Takes in an edit, which the inputs already show. */
function change(edit: Partial<PageState>, wait = MILLISECONDS_AFTER_TYPING): void {
  state = { ...state, ...edit };
  const example = EXAMPLES.find((example) => example.state.expression === state.expression);
  for (const [i, button] of exampleButtons.entries()) button.ariaCurrent = String(EXAMPLES[i] === example);
  byId("lesson").textContent = example?.lesson ?? "";
  const written = hasExampleSchema(state) ? "The example's, for its rows" : "As written";
  byId("schema-origin").textContent = state.schema === undefined ? "Inferred from the rows; you can edit it" : written;
  byId("infer").hidden = state.schema === undefined;
  for (const runner of [evaluator, tracer, expander]) runner.ignore();
  signOfWork ??= setTimeout(showWork, MILLISECONDS_TO_SHOW_WORK, true);
  timer.cancel();
  renderNoTiming("");
  clearTimeout(pause);
  pause = setTimeout(publish, wait);
}

/** An example's schema goes with the last of its rows, since it could round or refuse those that take their place. */
function changeRows(rows: string): void {
  const leavesExample = hasExampleSchema(state) && !hasExampleSchema({ ...state, rows });
  change({ rows, lacksRows: false, schema: leavesExample ? undefined : state.schema });
}

/** Puts a whole state into the inputs. */
function load(next: PageState): void {
  state = next;
  pickedRow = 0;
  editors.expression.setText(next.expression);
  editors.rows.setText(next.rows);
  if (next.schema !== undefined) editors.schema.setText(next.schema);
  ansi.checked = next.ansi;
  zone.value = next.timeZone;
  change({}, 0);
}

/** Loads a state that takes the place of the visitor's work, which Back then returns to. */
function moveOn(next: PageState): void {
  remember(state, "replaceState");
  remember(next, "pushState");
  load(next);
}

function loadLink(): void {
  load(recall() ?? EXAMPLES[0].state);
}

byId("examples").append(...exampleButtons);
byId("zones").append(...[...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])].map((name) => new Option(name)));
ansi.onchange = () => change({ ansi: ansi.checked }, 0);
zone.oninput = () => change({ timeZone: zone.value.trim() });
byId("infer").onclick = () => change({ schema: undefined }, 0);
byId("stages").onchange = showStage;
byId("time").onclick = () => {
  renderNoTiming("Timing…");
  timer.ask(state);
};
rowNumber.oninput = () => {
  if (rowNumber.checkValidity()) pick(rowNumber.valueAsNumber - 1);
};
acceptFiles((rows) => moveOn({ ...state, rows, lacksRows: false, schema: undefined }));
addEventListener("popstate", loadLink);
loadLink();
