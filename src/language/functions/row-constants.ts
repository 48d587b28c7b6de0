/** Values that are computed once as a row starts, wherever the text uses them: the time, and variables that hold it. */

import { letIn, reference, variable } from "../../../codegen/tree/build.js";
import { factsOf } from "../../../codegen/tree/facts.js";
import type { Binding, Node, Variable } from "../../../codegen/tree/nodes.js";
import { readClock, unlessPinned } from "../operations/clock.js";
import type { Settings } from "../settings.js";

/** It carries its own value, so no scope has to. */
interface RowConstant extends Variable {
  readonly value: Node;
}

/** A reference to the value, which may use no variable but other row constants. */
export function rowConstant(name: string, value: Node): Node {
  const constant: RowConstant = { ...variable(name, value), value };
  return reference(constant);
}

const NOW = rowConstant("now", readClock());

/** The one TIMESTAMP of the whole call. */
export function presentInstant(settings: Settings): Node {
  return unlessPinned(NOW, settings);
}

/** The finished tree, which begins by computing the row constants that it uses. */
export function withRowConstants(tree: Node): Node {
  const bindings = new Map<Variable, Binding>();
  const bindThoseIn = (node: Node): void => {
    for (const free of factsOf(node).free) {
      if (bindings.has(free)) continue;
      const { value } = free as RowConstant;
      bindThoseIn(value);
      bindings.set(free, { variable: free, value });
    }
  };
  bindThoseIn(tree);
  return letIn([...bindings.values()], tree);
}
