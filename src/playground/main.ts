/** The page's entry point: it holds the state, and joins the inputs to the workers and their answers to the page. */
import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { jsonLanguage } from "@codemirror/lang-json";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Explanation } from "../api/explain.js";
import { environmentOf } from "../api/options/environment.js";
import { withEveryFamily } from "../api/options/every-family.js";
import { editorFor } from "../editor/extension.js";
import { SPARK_SQL } from "../editor/language.js";
import { Editor } from "./editor.js";
import type { Report } from "./evaluate.js";
import { EXAMPLES } from "./examples.js";
import { acceptFiles } from "./files.js";
import { byId, element, renderNoTiming, renderResults, renderTiming } from "./render.js";
import { Runner } from "./runner.js";
import { fitsInLink, fromFragment, type PageState, toFragment } from "./state.js";

const MILLISECONDS_AFTER_TYPING = 100;

let state: PageState;
/** The options that the editor of the expression has, as JSON. */
let editorOptions: string | undefined;
let stages: Explanation | undefined;
let pause: number | undefined;

const ansi = byId<HTMLInputElement>("ansi");
const zone = byId<HTMLInputElement>("zone");
const typing = [closeBrackets(), keymap.of(closeBracketsKeymap), EditorView.lineWrapping];
const completion = autocompletion({ icons: false });
const editors = {
  expression: new Editor(byId("expression"), "Expression", [typing, completion], (expression) =>
    change({ expression }),
  ),
  rows: new Editor(byId("rows"), "Rows", [jsonLanguage, typing], (rows) => change({ rows })),
  schema: new Editor(byId("schema"), "Schema", [SPARK_SQL, typing], (schema) => change({ schema })),
};
const stageViewer = new Editor(byId("stage"), "Compiled form", [javascriptLanguage, EditorState.readOnly.of(true)]);

editors.expression.setLanguage(SPARK_SQL);

const evaluator = new Runner("evaluate", showReport);
const timer = new Runner("time", (answer) => {
  if ("timing" in answer && answer.timing) renderTiming(answer.timing);
  else renderNoTiming(answer.fault?.message ?? "");
});

const exampleButtons = EXAMPLES.map((example) => {
  const button = element("button", "", example.title);
  button.onclick = () => load(example.state);
  return button;
});

function showStage(): void {
  const chosen = byId("stages").querySelector(":checked") as HTMLInputElement;
  stageViewer.setText(stages?.[chosen.value as keyof Explanation].trimEnd() ?? "");
}

function showReport({ inferredSchema, output, fault, options }: Report): void {
  // A new extension would close the list of completions, so one is made only for new options.
  if (options && JSON.stringify(options) !== editorOptions) {
    editorOptions = JSON.stringify(options);
    editors.expression.setLanguage(editorFor({ ...environmentOf(withEveryFamily(options)), takesStatements: true }));
  }
  if (state.schema === undefined && inferredSchema !== undefined) editors.schema.setText(inferredSchema);
  for (const input of ["expression", "rows", "schema", "zone"]) {
    byId(`${input}-fault`).textContent = fault?.input === input ? fault.message : "";
  }
  // The extension underlines what is wrong with the expression itself, but it knows nothing of the rows.
  editors.expression.underline(output?.results.find((result) => "fault" in result)?.fault);
  for (const input of ["rows", "schema"] as const) editors[input].underline(fault?.input === input ? fault : undefined);
  byId("output").classList.toggle("stale", !output);
  if (!output) return;
  stages = output.stages;
  renderResults(output);
  showStage();
}

function publish(): void {
  history.replaceState(null, "", toFragment(state));
  evaluator.ask(state);
}

/** Takes in an edit, which the inputs already show. */
function change(edit: Partial<PageState>, wait = MILLISECONDS_AFTER_TYPING): void {
  state = { ...state, ...edit };
  const example = EXAMPLES.find((example) => example.state.expression === state.expression);
  for (const [i, button] of exampleButtons.entries()) button.ariaCurrent = String(EXAMPLES[i] === example);
  byId("lesson").textContent = example?.lesson ?? "";
  byId("schema-origin").textContent =
    state.schema === undefined ? "Inferred from the rows; you can edit it" : "As written";
  byId("infer").hidden = state.schema === undefined;
  byId("link-note").textContent = fitsInLink(state) ? "" : "These rows are too long to be kept in the page's link.";
  timer.cancel();
  renderNoTiming("");
  clearTimeout(pause);
  pause = setTimeout(publish, wait);
}

/** Puts a whole state into the inputs. */
function load(next: PageState): void {
  state = next;
  editors.expression.setText(next.expression);
  editors.rows.setText(next.rows);
  if (next.schema !== undefined) editors.schema.setText(next.schema);
  ansi.checked = next.ansi;
  zone.value = next.timeZone;
  change({}, 0);
}

function loadLink(): void {
  load(fromFragment(location.hash) ?? EXAMPLES[0].state);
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
acceptFiles((rows) => load({ ...state, rows, schema: undefined }));
addEventListener("hashchange", loadLink);
loadLink();
