/** A program as an ES module, which imports its kernels from `firesteel/runtime` and needs no `new Function`. */

import type { Expression, Identifier, ImportDeclaration, ImportSpecifier, Statement } from "estree";
import { fail, type Span } from "../runtime/errors.js";
import * as runtime from "../runtime/index.js";
import { MODULE_FORMAT } from "../runtime/module-format.js";
import type { Kernel } from "../runtime/prepared.js";
import { declaration } from "./js/block.js";
import { arrayOf, constant, objectOf } from "./js/expressions.js";
import { print } from "./link.js";
import type { Program } from "./lower/program.js";
import { dataToCode, type Unit } from "./lower/unit.js";

/** By identity, since a minifier changes a function's `name`. */
const EXPORTED_AS = new Map<unknown, string>(Object.entries(runtime).map(([name, value]) => [value, name]));

function specifierOf([kernel, local]: [Kernel, Identifier]): ImportSpecifier {
  const name =
    EXPORTED_AS.get(kernel) ??
    fail("UNSUPPORTED", `A built module cannot call ${local.name}, which firesteel/runtime does not export.`);
  return { type: "ImportSpecifier", imported: { type: "Identifier", name }, local };
}

/** The declarations of the columns and the spans, after that of each text that the spans are in. */
function errorContextOf(unit: Unit): Statement[] {
  const texts = new Map<string, Identifier>();
  const spanOf = (span: Span | undefined): Expression => {
    if (!span) return dataToCode(span, unit.kernel);
    const text = texts.get(span.text) ?? unit.names.fresh("expression");
    texts.set(span.text, text);
    return objectOf(["text", "start", "end"], [text, constant(span.start), constant(span.end)]);
  };
  const spans = arrayOf(Array.from(unit.spans.keys(), spanOf));
  return [
    ...Array.from(texts, ([text, name]) => declaration("const", name, constant(text))),
    declaration("const", unit.spansName, spans),
    declaration("const", unit.columnsName, dataToCode([...unit.columns], unit.kernel)),
  ];
}

export function printModule({ unit, entry }: Program): string {
  const check = unit.call(runtime.checkModuleFormat, constant(MODULE_FORMAT));
  const errorContext = errorContextOf(unit);
  const imports: ImportDeclaration = {
    type: "ImportDeclaration",
    specifiers: Array.from(unit.kernels, specifierOf),
    source: { type: "Literal", value: "firesteel/runtime" },
    attributes: [],
  };
  return print([
    imports,
    { type: "ExpressionStatement", expression: check },
    ...errorContext,
    ...unit.declarations,
    { type: "ExportDefaultDeclaration", declaration: entry },
  ]);
}
