/** The TypeScript declarations of a built module. */

import { exportSpelling } from "../../codegen/module.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { ELEMENTS_DECLARATION, resultTypeOf } from "../../runtime/descriptors/nested.js";
import type { StructType, Typed } from "../../runtime/types.js";
import type { CompileOptions } from "./options/options.js";

export interface DeclaredExport {
  readonly name: string;
  readonly row: StructType;
  readonly result: Typed;
  /** It gives an array of results. */
  readonly isQuery: boolean;
}

function declarationOf(
  { name, row, result, isQuery }: DeclaredExport,
  index: number,
  { output = {} }: CompileOptions,
): string {
  const rowType = descriptorOf(row).inputType();
  const resultType = resultTypeOf(descriptorOf(result.type), result.nullable, output);
  const param = row.fields.length === 0 ? "row?" : "row";
  const many = isQuery ? "[]" : "";
  if (name === "default") {
    return `export type Row = ${rowType};
export type Result = ${resultType};
export default function evaluate(${param}: Row): Result${many};
`;
  }
  const local = `view${index + 1}`;
  return `declare function ${local}(${param}: ${rowType}): ${resultType}${many};
export { ${local} as ${exportSpelling(name)} };
`;
}

export function declarationsOf(exports: readonly DeclaredExport[], options: CompileOptions): string {
  const declarations = exports.map((declared, i) => declarationOf(declared, i, options));
  return `${ELEMENTS_DECLARATION}\n${declarations.join("")}`;
}
