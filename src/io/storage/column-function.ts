import { runnable } from "../../../codegen/backends.js";
import type { Definition } from "../../../codegen/definition.js";
import { DENSE_COLUMN_ROWS } from "../../../codegen/input/column-rows.js";
import { hasState } from "../../../codegen/tree/facts.js";
import type { Cursor } from "../../../runtime/batches/vector.js";
import type { RowFunction } from "../../../runtime/queries/row-function.js";
import type { CompileOptions } from "../../api/options/options.js";

/**
 * The function that a driver runs on batches of columns. Most lists have no NULL in them, and a loop that need not look
 * for one is far shorter, so a batch of such lists gets code of its own, which is generated for the first of them.
 */
export function columnFunction(definition: Definition, backend: CompileOptions["backend"]): RowFunction {
  const general = runnable(definition, backend).run;
  // A second function would have a state of its own, and would give the same values again.
  if (hasState(definition.tree)) return general;
  let dense: RowFunction | undefined;
  return (cursor, output) => {
    if (!(cursor as Cursor).hasDenseLists) return general(cursor, output);
    dense ??= runnable({ ...definition, input: DENSE_COLUMN_ROWS }, backend).run;
    return dense(cursor, output);
  };
}
