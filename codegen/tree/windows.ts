/** Reading an array where it lies, by a loop over its indexes. */

import type { ArrayType } from "../../runtime/types.js";
import { element, knownNotNull, size, tabulate, unlessNull, using } from "./build.js";
import { minus } from "./counting.js";
import type { Node } from "./nodes.js";

/** The element at an index that the array is known to have. */
export function elementWithin(array: Node, index: Node): Node {
  const found = element(array, index, { isInRange: true });
  return (array.type as ArrayType).containsNull ? found : knownNotNull(found);
}

export function reversed(array: Node): Node {
  return unlessNull("array", array, (all) =>
    using("last", minus(size(all), 1), (last) =>
      tabulate(size(all), (index) => elementWithin(all, minus(last, index))),
    ),
  );
}
