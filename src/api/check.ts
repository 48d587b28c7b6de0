/** What can be known of an expression without generating code for it. */

import { columnPaths } from "../../codegen/analyses/column-paths.js";
import { compiling } from "../../codegen/backends.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { FiresteelError } from "../../runtime/errors.js";
import { copyOfType, type DataType } from "../../runtime/types.js";
import type { OnResolved } from "../language/resolve/resolver.js";
import { type Expression, resolveExpression } from "./analyse.js";
import { environmentOf } from "./options/environment.js";
import type { CompileOptions } from "./options/options.js";

/** What `check` finds: the facts of an expression, or the error that `compile` would throw for it. */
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
      readonly error?: undefined;
    }
  | {
      readonly error: FiresteelError;
      readonly type?: undefined;
      readonly nullable?: undefined;
      readonly columns?: undefined;
      readonly functions?: undefined;
    };

/**
 * Checks an expression as `compile` would, and tells what it reads and calls. It throws for a fault in the options, but
 * not for one in the expression.
 */
export function check(expression: Expression, options: CompileOptions = {}): Checked {
  const environment = environmentOf(options);
  const named: Node[] = [];
  const onResolved: OnResolved = (syntax, node) => {
    if (syntax.kind === "name" || syntax.kind === "member" || syntax.kind === "index") named.push(node);
  };
  try {
    const { result, functions } = resolveExpression(expression, { ...environment, onResolved });
    const columns = compiling(environment.settings.limits, () => columnPaths(result, named));
    // A variant's own null is `null` to a caller too.
    const nullable = result.nullable || result.type.kind === "variant";
    return { type: copyOfType(result.type), nullable, columns, functions: [...functions].sort() };
  } catch (error) {
    if (error instanceof FiresteelError) return { error };
    throw error;
  }
}
