import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { forceLinting, linter } from "@codemirror/lint";
import { Annotation, Compartment, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, tooltips } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Span } from "../../runtime/errors.js";
import { underlining } from "../editor/diagnostics.js";
import type { PageFault } from "./fault.js";

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.typeName, tags.null, tags.bool], color: "var(--keyword)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.number, color: "var(--accent)" },
  { tag: [tags.standard(tags.name), tags.function(tags.variableName), tags.propertyName], color: "var(--name)" },
  { tag: [tags.comment, tags.punctuation], color: "var(--quiet)" },
]);

const THEME = EditorView.theme({
  "&": { maxHeight: "var(--editor-height, 18rem)", fontSize: "0.8125rem" },
  "&.cm-focused, .cm-content": { outline: "none" },
  ".cm-scroller": { overflow: "auto", fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { padding: "0.7rem 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 0.9rem" },
  "&.cm-focused .cm-matchingBracket": { backgroundColor: "var(--wash)" },
  ".cm-lintRange-error": {
    background: "none",
    textDecoration: "underline wavy var(--fault)",
    textUnderlineOffset: "4px",
  },
  ".cm-lintRange-warning": {
    background: "none",
    textDecoration: "underline wavy var(--warning)",
    textUnderlineOffset: "4px",
  },
  ".cm-tooltip": { border: "1px solid var(--line)", borderRadius: "6px", backgroundColor: "var(--panel)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", maxWidth: "min(30rem, 90vw)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.2rem 0.6rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { backgroundColor: "var(--wash)", color: "var(--text)" },
  ".cm-completionMatchedText": { color: "var(--accent)", textDecoration: "none" },
  ".cm-firesteel-hover": { fontSize: "0.8125rem" },
  ".cm-completionDetail": { color: "var(--quiet)", fontStyle: "normal" },
});

const LIT = Decoration.mark({ class: "lit" });

/** Marks a change that the page made, and not the visitor. */
const FROM_PAGE = Annotation.define<true>();

/** A CodeMirror view in the page's colours. Tab moves the focus on, unless it accepts a completion. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly faults = new Compartment();
  private readonly lit = new Compartment();

  constructor(parent: HTMLElement, label: string, extensions: Extension, onEdit?: (text: string) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        extensions,
        this.language.of([]),
        this.faults.of([]),
        this.lit.of([]),
        THEME,
        syntaxHighlighting(COLOURS),
        bracketMatching(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        tooltips({ parent: document.body }),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          const isByVisitor = docChanged && !transactions.some((change) => change.annotation(FROM_PAGE));
          if (isByVisitor) onEdit?.(`${state.doc}`);
        }),
      ],
    });
  }

  setText(text: string): void {
    const { doc } = this.view.state;
    if (text === `${doc}`) return;
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, annotations: FROM_PAGE.of(true) });
  }

  setLanguage(language: Extension): void {
    this.view.dispatch({ effects: this.language.reconfigure(language) });
  }

  /** Lights up a part of the text, until the text changes. */
  light(span: Span | undefined): void {
    const { doc } = this.view.state;
    const marks = span?.text === `${doc}` && span.start < span.end ? LIT.range(span.start, span.end) : [];
    const decorations = EditorView.decorations.compute(["doc"], (state) =>
      Decoration.set(state.doc === doc ? marks : []),
    );
    this.view.dispatch({ effects: this.lit.reconfigure(decorations) });
  }

  /** Underlines a fault that the worker has found, until the text changes. */
  underline(fault: PageFault | undefined): void {
    const text = `${this.view.state.doc}`;
    const found = fault?.range ? [underlining(text, fault.range, fault.message)] : [];
    const underlines = linter(({ state }) => (`${state.doc}` === text ? found : []));
    this.view.dispatch({ effects: this.faults.reconfigure(underlines) });
    forceLinting(this.view);
  }
}
