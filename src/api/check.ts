/** What can be known of an expression or a statement without generating code for it. */

import { columnPaths } from "../../codegen/analyses/column-paths.js";
import { compiling } from "../../codegen/backends.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { FiresteelError } from "../../runtime/errors.js";
import { copyOfType, type DataType } from "../../runtime/types.js";
import type { OnResolved } from "../language/resolve/resolver.js";
import { analyseText, isPlanAnalysis } from "./analyse-plan.js";
import { type Expression, textOf } from "./expression.js";
import { environmentOf, rowOf } from "./options/environment.js";
import type { CompileOptions } from "./options/options.js";

/** What `check` finds: the facts of a text, or the error that `compile` or `compileQuery` would throw for it. */
export type Checked =
  | {
      /** The result's type. `String(type)` spells it as Spark does. */
      readonly type: DataType;
      /** False if the result is never NULL. */
      readonly nullable: boolean;
      /** The paths that it reads, sorted. A path goes through arrays, and ends where all of a value is used. */
      readonly columns: string[][];
      /** The functions that it calls by name, sorted, in lower case. */
      readonly functions: string[];
      /** It is there if the text is a statement, which `compileQuery` takes and `compile` does not. `type` is a row's. */
      readonly isStatement?: true;
      readonly error?: undefined;
    }
  | {
      readonly error: FiresteelError;
      readonly type?: undefined;
      readonly nullable?: undefined;
      readonly columns?: undefined;
      readonly functions?: undefined;
      readonly isStatement?: undefined;
    };

/**
 * Checks an expression as `compile` would, or a statement as `compileQuery` would, and tells what it reads and calls. It
 * throws for a fault in the options, but not for one in the text.
 */
export function check(expression: Expression, options: CompileOptions = {}): Checked {
  const environment = environmentOf(options);
  // The computed columns are the host's, and can be checked by themselves if their table is known.
  if (options.schema !== undefined) rowOf(environment);
  const named: Node[] = [];
  const onResolved: OnResolved = (syntax, node) => {
    if (syntax.kind === "name" || syntax.kind === "member" || syntax.kind === "index") named.push(node);
  };
  try {
    const analysis = analyseText({ text: textOf(expression) }, { ...environment, onResolved });
    const { result, treeFor, functions } = analysis;
    const columns = compiling(environment.settings.limits, () => columnPaths(treeFor(result), named));
    // A variant's own null is `null` to a caller too.
    const nullable = result.nullable || result.type.kind === "variant";
    const facts = { type: copyOfType(result.type), nullable, columns, functions: [...functions].sort() };
    return isPlanAnalysis(analysis) ? { ...facts, isStatement: true } : facts;
  } catch (error) {
    if (error instanceof FiresteelError) return { error };
    throw error;
  }
}
