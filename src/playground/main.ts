/** The page's entry point: it holds the state, and joins the inputs to the workers and their answers to the page. */

import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { jsonLanguage } from "@codemirror/lang-json";
import { EditorView, keymap } from "@codemirror/view";
import { editorFor } from "../editor/extension.js";
import { SPARK_SQL } from "../editor/language.js";
import { Editor } from "./editor.js";
import type { Report } from "./evaluate.js";
import { EXAMPLES, hasExampleSchema } from "./examples.js";
import { acceptFiles } from "./files.js";
import { recall, remember } from "./history.js";
import { withPageLanguage } from "./language.js";
import { OutputPanels } from "./output.js";
import { byId, element, renderNoTiming, renderTiming } from "./render.js";
import { Runner } from "./runner.js";
import { fitsInLink, type PageState } from "./state.js";

const MILLISECONDS_AFTER_TYPING = 100;

let state: PageState;
/** The options that the editor of the expression has, as JSON. */
let editorOptions: string | undefined;
let pause: number | undefined;

const ansi = byId<HTMLInputElement>("ansi");
const zone = byId<HTMLInputElement>("zone");
const typing = [closeBrackets(), keymap.of(closeBracketsKeymap), EditorView.lineWrapping];
const completion = autocompletion({ icons: false });
const editors = {
  expression: new Editor(byId("expression"), "Expression", [typing, completion], (expression) =>
    change({ expression }),
  ),
  rows: new Editor(byId("rows"), "Rows", [jsonLanguage, typing], changeRows),
  schema: new Editor(byId("schema"), "Schema", [SPARK_SQL, typing], (schema) => change({ schema })),
};
const panels = new OutputPanels((span) => editors.expression.light(span));

editors.expression.setLanguage(SPARK_SQL);

const evaluator = new Runner("evaluate", showReport);
const timer = new Runner("time", (answer) => {
  if ("timing" in answer && answer.timing) renderTiming(answer.timing);
  else renderNoTiming(answer.fault?.message ?? "");
});

const exampleButtons = EXAMPLES.map((example) => {
  const button = element("button", "", example.title);
  button.onclick = () => moveOn(example.state);
  return button;
});

function showReport({ inferredSchema, output, fault, options }: Report): void {
  // A new extension would close the list of completions, so one is made only for new options.
  if (options && JSON.stringify(options) !== editorOptions) {
    editorOptions = JSON.stringify(options);
    editors.expression.setLanguage(editorFor(withPageLanguage(options), true));
  }
  if (state.schema === undefined && inferredSchema !== undefined) editors.schema.setText(inferredSchema);
  for (const input of ["expression", "rows", "schema", "zone"]) {
    byId(`${input}-fault`).textContent = fault?.input === input ? fault.message : "";
  }
  const warnings = output?.warnings ?? [];
  byId("warnings").replaceChildren(...warnings.map((reason) => element("p", "warning", reason)));
  // The extension underlines what is wrong with the expression itself, but it knows nothing of the rows.
  editors.expression.underline(output?.results.find((result) => "fault" in result)?.fault);
  for (const input of ["rows", "schema"] as const) editors[input].underline(fault?.input === input ? fault : undefined);
  panels.endWork(fault !== undefined);
  if (!fault) panels.show(state, output);
}

function noteOnLink(isKept: boolean): string {
  if (state.lacksRows) return "The rows were too long for this link, and are not in it. Drop the file here again.";
  if (fitsInLink(state)) return "";
  const fate = isKept ? "This tab keeps them." : "A reload will lose them.";
  return `These rows are too long for the page's link. ${fate}`;
}

function publish(): void {
  const isKept = remember(state, "replaceState");
  byId("link-note").textContent = noteOnLink(isKept);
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
  evaluator.ignore();
  panels.beginWork();
  timer.cancel();
  renderNoTiming("");
  clearTimeout(pause);
  pause = setTimeout(publish, wait);
}

/** An example's schema is dropped once none of its rows is left, since it could round or refuse the new ones. */
function changeRows(rows: string): void {
  const leavesExample = hasExampleSchema(state) && !hasExampleSchema({ ...state, rows });
  change({ rows, lacksRows: false, schema: leavesExample ? undefined : state.schema });
}

/** Puts a whole state into the inputs. */
function load(next: PageState): void {
  state = next;
  panels.pickedRow = 0;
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
const zoneNames = new Set(["UTC", ...Intl.supportedValuesOf("timeZone")]);
for (const name of zoneNames) byId("zones").append(new Option(name));
ansi.onchange = () => change({ ansi: ansi.checked }, 0);
zone.oninput = () => change({ timeZone: zone.value.trim() });
byId("infer").onclick = () => change({ schema: undefined }, 0);
byId("time").onclick = () => {
  renderNoTiming("Timing…");
  timer.ask(state);
};
acceptFiles((rows) => moveOn({ ...state, rows, lacksRows: false, schema: undefined }));
addEventListener("popstate", loadLink);
loadLink();
