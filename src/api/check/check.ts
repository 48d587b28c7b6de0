/** What can be known of an expression or a statement without generating code for it. */

import { columnPaths } from "../../../codegen/analyses/column-paths.js";
import { compiling } from "../../../codegen/backends.js";
import { FiresteelError } from "../../../runtime/errors.js";
import { copyOfType, type DataType } from "../../../runtime/types.js";
import { analyseText, isPlanAnalysis } from "../analyse-plan.js";
import { type Expression, textOf } from "../expression.js";
import { type Environment, environmentOf, isComputed, rowOf } from "../options/environment.js";
import type { CompileOptions } from "../options/options.js";
import { PartRecorder } from "../written-parts.js";
import { type ColumnReference, referencesIn } from "./references.js";
import type { CheckWarning } from "./warning.js";
import { warningsOf } from "./warnings.js";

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
      /** What is valid, but will fail or can hardly be meant, in the order of the text. */
      readonly warnings: CheckWarning[];
      /** Each name in the text that is a column or a field, in the order of the text. */
      readonly references: ColumnReference[];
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
      readonly warnings?: undefined;
      readonly references?: undefined;
      readonly isStatement?: undefined;
    };

const NAMING = ["name", "member", "index"];

function checked(text: string, environment: Environment, recorder: PartRecorder): Checked {
  const analysis = analyseText({ text }, environment);
  const { result, treeFor, functions, settings } = analysis;
  // A view that the text itself defines is written in it too.
  const written = recorder.parts.filter(({ span }) => (span.usedAt ? span.text === text : !isComputed(span)));
  const names = written.filter(({ syntax }) => NAMING.includes(syntax.kind));
  const named = names.filter(({ span }) => !span.usedAt).map(({ node }) => node);
  const facts = compiling(settings.limits, () => {
    const tree = treeFor(result);
    return {
      type: copyOfType(result.type),
      // A variant's own null is `null` to a caller too.
      nullable: result.nullable || result.type.kind === "variant",
      columns: columnPaths(tree, named),
      functions: [...functions].sort(),
      warnings: warningsOf(recorder, analysis),
      references: referencesIn(names, tree, [...environment.computed.keys()], settings),
    };
  });
  return isPlanAnalysis(analysis) ? { ...facts, isStatement: true } : facts;
}

/**
 * Checks an expression as `compile` would, or a statement as `compileQuery` would, and tells what it reads and calls. It
 * throws for a fault in the options, but not for one in the text.
 */
export function check(expression: Expression, options: CompileOptions = {}): Checked {
  const recorder = new PartRecorder();
  const environment = environmentOf(options, recorder.intercept);
  // The computed columns are the host's, and can be checked by themselves if their table is known.
  if (options.schema !== undefined) rowOf(environment);
  try {
    return checked(textOf(expression), environment, recorder);
  } catch (error) {
    if (error instanceof FiresteelError) return { error };
    throw error;
  }
}
