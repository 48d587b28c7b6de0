/** The keys that accept a completion. Tab always does, and Enter only if the list was asked for. */

import { acceptCompletion, closeCompletion, completionStatus } from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { keymap, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const MOVING_KEYS = ["ArrowDown", "ArrowUp", "PageDown", "PageUp"];

function isAfterWord(state: EditorState): boolean {
  const { head } = state.selection.main;
  return /[\p{L}\w]/u.test(state.sliceDoc(Math.max(0, head - 1), head));
}

/** Whether the user opened the list by a command, or has moved in it. That lasts while they type on in one word. */
class CompletionIntent {
  isAsked = false;

  update({ startState, state, docChanged }: ViewUpdate): void {
    const status = completionStatus(state);
    const isStarted = status === "pending" && completionStatus(startState) !== "pending";
    const hasLeftWord = docChanged && !isAfterWord(state);
    if (status === null || hasLeftWord) this.isAsked = false;
    else if (isStarted && !docChanged) this.isAsked = true;
  }
}

/** It sees a key before any keymap does, whichever other extensions the editor has. */
const INTENT = ViewPlugin.fromClass(CompletionIntent, {
  eventHandlers: {
    keydown({ key, ctrlKey }, view): boolean {
      const status = completionStatus(view.state);
      // Just after a letter a list is on its way already, so the command for one changes nothing that `update` could see.
      if (ctrlKey && key === " ") this.isAsked = true;
      if (status === "active" && MOVING_KEYS.includes(key)) this.isAsked = true;
      if (status !== null && key === "Enter" && !this.isAsked) closeCompletion(view);
      return false;
    },
  },
});

export const ACCEPTING_KEYS: Extension = Prec.high([INTENT, keymap.of([{ key: "Tab", run: acceptCompletion }])]);
