/** The panels that show what came of the state: the results, the trace of one row, and the stages of compilation. */

import { javascriptLanguage } from "@codemirror/lang-javascript";
import { EditorState } from "@codemirror/state";
import type { Span } from "../../runtime/errors.js";
import type { Explanation } from "../api/explain.js";
import { Editor } from "./editor.js";
import type { PageOutput } from "./evaluate.js";
import { byId, markPickedRow, renderResults } from "./render.js";
import { Runner } from "./runner.js";
import type { PageState } from "./state.js";
import { renderTrace } from "./trace-view.js";

/** Work that is done sooner shows no sign of itself, so the results do not flicker at each key. */
const MILLISECONDS_TO_SHOW_WORK = 300;

function showWork(isAtWork: boolean): void {
  byId("output").ariaBusy = String(isAtWork);
  byId("working").textContent = isAtWork ? "Working…" : "";
}

export class OutputPanels {
  /** The index of the row that is traced. */
  pickedRow = 0;
  /** The state whose output is shown. It is undefined once that has been edited. */
  private state?: PageState;
  private stages?: Explanation;
  private signOfWork?: number;
  private readonly rowNumber = byId<HTMLInputElement>("row-number");
  private readonly stageViewer = new Editor(byId("stage"), "Compiled form", [
    javascriptLanguage,
    EditorState.readOnly.of(true),
  ]);
  private readonly tracer = new Runner("traceRow", (answer) => {
    const lines = "lines" in answer ? answer.lines : undefined;
    renderTrace(lines ?? [], answer.fault?.message ?? "", this.light);
  });
  private readonly expander = new Runner("wholeResult", (answer) => {
    if ("text" in answer && answer.text !== undefined) byId(`result-${answer.index}`).textContent = answer.text;
  });

  /** `light` lights up a part of the expression. */
  constructor(private readonly light: (span: Span | undefined) => void) {
    byId("stages").onchange = () => this.showStage();
    this.rowNumber.oninput = () => {
      if (this.rowNumber.checkValidity()) this.pick(this.rowNumber.valueAsNumber - 1);
    };
  }

  /** What is shown is out of date, and new output is on its way. */
  beginWork(): void {
    this.state = undefined;
    this.tracer.ignore();
    this.expander.ignore();
    this.signOfWork ??= setTimeout(showWork, MILLISECONDS_TO_SHOW_WORK, true);
  }

  /** After a fault, what the last sound input gave stays in view. */
  endWork(hasFault: boolean): void {
    clearTimeout(this.signOfWork);
    this.signOfWork = undefined;
    showWork(false);
    byId("output").classList.toggle("stale", hasFault);
  }

  /** There is no output if nothing has been typed. */
  show(state: PageState, output: PageOutput | undefined): void {
    this.state = state;
    this.stages = output?.stages;
    renderResults(output, this);
    this.showStage();
    const rowCount = output?.inputCount ?? 0;
    this.rowNumber.max = String(rowCount);
    this.rowNumber.disabled = rowCount === 0;
    if (rowCount > 0) this.pick(this.pickedRow < rowCount ? this.pickedRow : 0);
    else
      renderTrace([], output ? "There is no row to trace." : "Type an expression, or choose an example.", this.light);
  }

  pick(rowIndex: number): void {
    this.pickedRow = rowIndex;
    this.rowNumber.valueAsNumber = rowIndex + 1;
    markPickedRow(rowIndex);
    if (this.state) this.tracer.ask(this.state, rowIndex);
  }

  showWhole(index: number): void {
    if (this.state) this.expander.ask(this.state, index);
  }

  private showStage(): void {
    const chosen = byId("stages").querySelector(":checked") as HTMLInputElement;
    this.stageViewer.setText(this.stages?.[chosen.value as keyof Explanation].trimEnd() ?? "");
  }
}
