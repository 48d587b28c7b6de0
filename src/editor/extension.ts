import { autocompletion } from "@codemirror/autocomplete";
import { linter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import { ACCEPTING_KEYS } from "./accepting.js";
import { completionSource } from "./completion.js";
import { diagnosticsOf } from "./diagnostics.js";
import { hover } from "./hover.js";
import { SPARK_SQL } from "./language.js";
import { editorEnvironmentOf } from "./probe.js";

const MILLISECONDS_AFTER_TYPING = 200;

/** Where there is no room beside the list of completions, CodeMirror would lay a description over it. */
const DESCRIPTION_BELOW = EditorView.baseTheme({
  ".cm-tooltip.cm-completionInfo.cm-completionInfo-left-narrow, .cm-tooltip.cm-completionInfo.cm-completionInfo-right-narrow":
    { position: "static", width: "0", minWidth: "100%", borderWidth: "1px 0 0", borderRadius: "0" },
});

/** @internal */
export function editorFor(options: CompileOptions, takesStatements = false): Extension {
  const environment = editorEnvironmentOf(options, takesStatements);
  return [
    SPARK_SQL,
    SPARK_SQL.data.of({ autocomplete: completionSource(environment) }),
    autocompletion(),
    ACCEPTING_KEYS,
    DESCRIPTION_BELOW,
    linter(({ state }) => diagnosticsOf(`${state.doc}`, environment), { delay: MILLISECONDS_AFTER_TYPING }),
    hover(environment),
  ];
}

/**
 * A CodeMirror 6 extension for one expression: colours, completion, underlined errors and warnings, and types and docs on hover. It
 * takes the options of `compile`, and throws at once for a fault in them.
 */
export function expressionEditor(options: CompileOptions = {}): Extension {
  return editorFor(withEveryFamily(options));
}
