/** The conversion of a result from the form that kernels use to the one that callers get, as part of the tree. */

import type { OutputOptions } from "../runtime/boundary/write.js";
import { microsToValidDate } from "../runtime/boundary/write.js";
import { descriptorOf } from "../runtime/descriptors/kinds.js";
import { containsType, type DataType, partsOf } from "../runtime/types.js";
import { variantForCaller } from "../runtime/variant/print.js";
import { callMethod, eachEntry, mapElements, mapFields, OPAQUE } from "./tree/build.js";
import type { Node } from "./tree/nodes.js";

function isConverted(type: DataType, output: OutputOptions): boolean {
  return descriptorOf(type).write(output) !== undefined;
}

function withPartsWritten(node: Node, output: OutputOptions): Node {
  const { type } = node;
  if (!partsOf(type).some((part) => containsType(part.type, (inner) => isConverted(inner, output)))) return node;
  if (type.kind === "array") return mapElements(node, (element) => forCaller(element, output));
  if (type.kind === "struct")
    return mapFields(
      node,
      type.fields.map(({ name }) => name),
      (field) => forCaller(field, output),
    );
  // An object's keys are text, which the default forms give exactly.
  const keyForms = isConverted(type, output) ? {} : output;
  return eachEntry(node, (key, value) => [
    { kind: "map", key: forCaller(key, keyForms), value: forCaller(value, output) },
  ]);
}

/** The node's value as a caller gets it. */
export function forCaller(node: Node, output: OutputOptions): Node {
  const written = withPartsWritten(node, output);
  const write = descriptorOf(node.type).write(output);
  if (!write) return written;
  // A variant is copied whole, which may exceed a limit, and its own null is `null` to a caller.
  const isCopied = write === variantForCaller;
  // A Date is a new object too, and cannot hold every timestamp.
  const isDate = write === microsToValidDate;
  const operation = {
    name: "result",
    neverFails: !isCopied && !isDate,
    returnsNull: isCopied,
    fresh: isCopied || isDate,
  };
  return callMethod(operation, write, written, OPAQUE);
}
