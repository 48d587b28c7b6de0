/** Completion: fields after a dot, params after a colon, and elsewhere variables, columns and functions. */

import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { compiling } from "../../codegen/backends.js";
import { unlessFaulty } from "../../runtime/errors.js";
import { type DataType, formatType } from "../../runtime/types.js";
import { holdsStatement } from "../api/analyse-plan.js";
import type { Environment } from "../api/options/environment.js";
import { usagesOf } from "../language/functions/usages.js";
import { columnsOf } from "../language/resolve/scope.js";
import { printName } from "../language/syntax/print.js";
import { isName, isParamMarker, type Token } from "../language/syntax/tokens.js";
import { docOf } from "./docs.js";
import { type EditorEnvironment, pathAtEnd, rowAt, scopeAfter, tokensOf, typeOfLast } from "./probe.js";

function valueCompletion(name: string, type: DataType, kind: "variable" | "property"): Completion {
  const boost = kind === "variable" ? 2 : 1;
  return { label: name, apply: printName(name), type: kind, detail: formatType(type), boost };
}

/** Operators of symbols are left out. So is what makes rows, unless the text is a statement. */
function functionCompletions({ functions }: Environment, inStatement: boolean): Completion[] {
  return functions.names().flatMap((name) => {
    const entry = functions.find({ name });
    const makesRows = entry?.generates || entry?.defined?.isTable;
    const isOutOfPlace = makesRows && !inStatement;
    const isSymbol = !/^\w+(\.\w+)*$/.test(name);
    if (!entry || isOutOfPlace || isSymbol) return [];
    const [usage] = usagesOf(entry, name);
    const detail = usage.startsWith(`${name}(`) ? usage.slice(name.length) : usage;
    return { label: name, type: "function", detail, info: docOf(entry) };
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

function nameCompletions(text: string, before: readonly Token[], environment: EditorEnvironment): Completion[] {
  const scope = scopeAfter(text, before, environment) ?? environment.row;
  const names = scope?.visible ?? columnsOf(environment.schema);
  return names.map(({ name, node }) => {
    const isColumn = node.kind === "column" || environment.computed.has(name);
    return valueCompletion(name, node.type, isColumn ? "property" : "variable");
  });
}

/** The variables of a script, but for those whose values cannot be computed here. */
function variableCompletions({ variables, settings }: Environment): Completion[] {
  return (variables?.visible ?? []).flatMap((variable) => {
    const type = unlessFaulty(() => compiling(settings.limits, () => variable.node.type));
    return type ? valueCompletion(variable.name, type, "property") : [];
  });
}

export function completionSource(environment: EditorEnvironment): CompletionSource {
  const ofExpressions = functionCompletions(environment, false);
  const ofStatements = environment.takesStatements ? functionCompletions(environment, true) : [];
  const variables = variableCompletions(environment);
  const params = Array.from(environment.params.keys(), (name) => ({
    label: name,
    apply: printName(name),
    type: "constant",
  }));
  const optionsAfter = (text: string, before: readonly Token[], word: Pick<Token, "start" | "end">): Completion[] => {
    const inStatement = environment.takesStatements && unlessFaulty(() => holdsStatement({ text }, environment));
    const functions = inStatement ? ofStatements : ofExpressions;
    const row = inStatement ? rowAt(text, before, word, environment) : undefined;
    const here = { ...environment, row };
    const mark = before.at(-1)?.key;
    if (mark === ".") {
      const operand = before.slice(0, -1);
      const path = pathAtEnd(operand);
      const fields = fieldCompletions(typeOfLast(text, operand, here)?.type);
      const columns = (row?.columnsOfTable(path) ?? []).map(({ name, node }) =>
        valueCompletion(name, node.type, "property"),
      );
      return [...columns, ...fields, ...functionsAfter(path, functions)];
    }
    if (mark !== ":") return [...nameCompletions(text, before, here), ...variables, ...functions];
    // Nothing is known of the members of a variant.
    return isParamMarker(before, before.length - 1) ? params : [];
  };
  return ({ state, pos, explicit }) => {
    const text = state.sliceDoc(0, pos);
    // With a letter or a closing backquote added, the last token is the name being typed, unless that is a string or a comment.
    const tokens = tokensOf(`${text}x`, environment) ?? tokensOf(`${text}\``, environment) ?? [];
    const word = tokens.pop();
    if (!word || !isName(word) || word.end <= pos) return null;
    const isNumber = /^\d/.test(text.slice(word.start));
    if (isNumber) return null;
    // Before a name is begun, the list opens unasked only after a dot or a colon.
    const isAfterMark = [".", ":"].includes(tokens.at(-1)?.key ?? "");
    if (word.start === pos && !explicit && !isAfterMark) return null;
    const isBeforeBackquote = word.kind !== "word" && state.sliceDoc(pos, pos + 1) === "`";
    const to = isBeforeBackquote ? pos + 1 : pos;
    const options = optionsAfter(`${state.doc}`, tokens, { start: word.start, end: to });
    if (word.kind === "word") return { from: word.start, options, validFor: /^[\p{L}\w]*$/u };
    return { from: word.start, to, options: options.map(inBackquotes) };
  };
}

/** The label is what is matched against the typed text, which here has its backquotes. */
function inBackquotes(completion: Completion): Completion {
  return { ...completion, label: `\`${completion.label}\``, displayLabel: completion.label };
}
