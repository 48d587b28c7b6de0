import { autocompletion } from "@codemirror/autocomplete";
import { linter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { environmentOf } from "../api/options/environment.js";
import { withEveryFamily } from "../api/options/every-family.js";
import type { CompileOptions } from "../api/options/options.js";
import { completionSource } from "./completion.js";
import { diagnosticsOf } from "./diagnostics.js";
import { hover } from "./hover.js";
import { SPARK_SQL } from "./language.js";
import type { EditorEnvironment } from "./probe.js";

const MILLISECONDS_AFTER_TYPING = 200;

/** @internal */
export function editorFor(environment: EditorEnvironment): Extension {
  return [
    SPARK_SQL,
    SPARK_SQL.data.of({ autocomplete: completionSource(environment) }),
    autocompletion(),
    linter(({ state }) => diagnosticsOf(`${state.doc}`, environment), { delay: MILLISECONDS_AFTER_TYPING }),
    hover(environment),
  ];
}

/**
 * A CodeMirror 6 extension for one expression: colours, completion, underlined errors, and types and docs on hover. It
 * takes the options of `compile`, and throws at once for a fault in them.
 */
export function expressionEditor(options: CompileOptions = {}): Extension {
  return editorFor(environmentOf(withEveryFamily(options)));
}
