/** Completion: fields after a dot, params after a colon, and elsewhere variables, columns and functions. */

import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { compiling } from "../../codegen/backends.js";
import { type DataType, formatType } from "../../runtime/types.js";
import type { Environment } from "../api/options/environment.js";
import { usagesOf } from "../language/functions/usages.js";
import { columnsOf } from "../language/resolve/scope.js";
import { printName } from "../language/syntax/print.js";
import { isName, isParamMarker, type Token } from "../language/syntax/tokens.js";
import { docOf } from "./docs.js";
import { pathAtEnd, scopeAfter, tokensOf, typeOfLast, unlessFaulty } from "./probe.js";

function valueCompletion(name: string, type: DataType, kind: "variable" | "property"): Completion {
  const boost = kind === "variable" ? 2 : 1;
  return { label: name, apply: printName(name), type: kind, detail: formatType(type), boost };
}

/** Operators are left out, and so is what makes rows, which an expression cannot have. */
function functionCompletions({ functions }: Environment): Completion[] {
  return functions.names().flatMap((name) => {
    const entry = functions.find({ name });
    if (!entry || entry.generates || entry.defined?.isTable || !/^\w+(\.\w+)*$/.test(name)) return [];
    return {
      label: name,
      type: "function",
      detail: usagesOf(entry, name)[0].slice(name.length),
      info: docOf(entry),
    };
  });
}

/** The functions whose names go on from this path, by the rest of their names. */
function functionsAfter(path: readonly string[], functions: readonly Completion[]): Completion[] {
  const start = `${path.join(".").toLowerCase()}.`;
  const matching = functions.filter(({ label }) => label.startsWith(start));
  return matching.map((completion) => ({ ...completion, label: completion.label.slice(start.length) }));
}

/** A field of an array of structs is the array of that field, so the dot goes through one array. */
function fieldCompletions(type: DataType | undefined): Completion[] {
  const struct = type?.kind === "array" ? type.elementType : type;
  return struct?.kind === "struct"
    ? struct.fields.map(({ name, type }) => valueCompletion(name, type, "property"))
    : [];
}

function nameCompletions(text: string, before: readonly Token[], environment: Environment): Completion[] {
  const names = scopeAfter(text, before, environment)?.visible ?? columnsOf(environment.schema);
  return names.map(({ name, node }) =>
    valueCompletion(
      name,
      node.type,
      node.kind === "column" || environment.computed.has(name) ? "property" : "variable",
    ),
  );
}

/** The variables of a script, but for those whose values cannot be computed here. */
function variableCompletions({ variables, settings }: Environment): Completion[] {
  return (variables?.visible ?? []).flatMap((variable) => {
    const type = unlessFaulty(() => compiling(settings.limits, () => variable.node.type));
    return type ? valueCompletion(variable.name, type, "property") : [];
  });
}

export function completionSource(environment: Environment): CompletionSource {
  const functions = functionCompletions(environment);
  const variables = variableCompletions(environment);
  const params = Array.from(environment.params.keys(), (name) => ({
    label: name,
    apply: printName(name),
    type: "constant",
  }));
  const optionsAfter = (text: string, before: readonly Token[]): Completion[] => {
    const mark = before.at(-1)?.key;
    if (mark === ".") {
      const operand = before.slice(0, -1);
      const fields = fieldCompletions(typeOfLast(text, operand, environment)?.type);
      return [...fields, ...functionsAfter(pathAtEnd(operand), functions)];
    }
    if (mark !== ":") return [...nameCompletions(text, before, environment), ...variables, ...functions];
    // Nothing is known of the members of a variant.
    return isParamMarker(before, before.length - 1) ? params : [];
  };
  return ({ state, pos, explicit }) => {
    const text = state.sliceDoc(0, pos);
    // With a letter or a closing backquote added, the last token is the name being typed, unless that is a string or a comment.
    const tokens = tokensOf(`${text}x`, environment) ?? tokensOf(`${text}\``, environment) ?? [];
    const word = tokens.pop();
    if (!word || !isName(word) || word.end <= pos || /^\d/.test(text.slice(word.start))) return null;
    // Before a name is begun, the list opens unasked only after a dot or a colon.
    if (word.start === pos && !explicit && ![".", ":"].includes(tokens.at(-1)?.key ?? "")) return null;
    const options = optionsAfter(text, tokens);
    if (word.kind === "word") return { from: word.start, options, validFor: /^[\p{L}\w]*$/u };
    const to = state.sliceDoc(pos, pos + 1) === "`" ? pos + 1 : pos;
    return { from: word.start, to, options: options.map(inBackquotes) };
  };
}

/** The label is what is matched against the typed text, which here has its backquotes. */
function inBackquotes(completion: Completion): Completion {
  return { ...completion, label: `\`${completion.label}\``, displayLabel: completion.label };
}
