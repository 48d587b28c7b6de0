/** The conversion of a result from the form that kernels use to the one that callers get, as part of the tree. */

import type { OutputChoice } from "../runtime/boundary/write.js";
import { mapToObject, microsToValidDate } from "../runtime/boundary/write.js";
import { descriptorOf } from "../runtime/descriptors/kinds.js";
import { toUnbrokenBase64 } from "../runtime/text/base-n.js";
import { containsType, type DataType, partsOf } from "../runtime/types.js";
import { callMethod, eachEntry, mapElements, mapFields, OPAQUE } from "./tree/build.js";
import type { Node } from "./tree/nodes.js";

function isConverted(type: DataType, output: OutputChoice): boolean {
  return descriptorOf(type).write(output) !== undefined;
}

function withPartsWritten(node: Node, output: OutputChoice): Node {
  const { type } = node;
  if (!partsOf(type).some((part) => containsType(part.type, (inner) => isConverted(inner, output)))) return node;
  if (type.kind === "array") return mapElements(node, (element) => forCaller(element, output));
  if (type.kind === "struct")
    return mapFields(
      node,
      type.fields.map(({ name }) => name),
      (field) => forCaller(field, output),
    );
  const isObject = descriptorOf(type).write(output) === mapToObject;
  // An object's keys are text, which the default forms and those of JSON give exactly.
  const keyForms = isObject && output !== "json" ? {} : output;
  return eachEntry(node, (key, value) => [
    { kind: "map", key: forCaller(key, keyForms, isObject), value: forCaller(value, output) },
  ]);
}

/** The node's value as a caller gets it. `isKey` says that it is to be the key of an object. */
export function forCaller(node: Node, output: OutputChoice, isKey = false): Node {
  const written = withPartsWritten(node, output);
  const write = descriptorOf(node.type).write(output, isKey);
  if (!write) return written;
  // A variant is copied whole, which may exceed a limit, and its own null is `null` to a caller.
  const isCopied = node.type.kind === "variant";
  // A Date is a new object too, and cannot hold every timestamp.
  const isDate = write === microsToValidDate;
  // Base 64 is longer than its bytes, and so may exceed a limit.
  const isEncoded = write === toUnbrokenBase64;
  const operation = {
    name: "result",
    neverFails: !isCopied && !isDate && !isEncoded,
    returnsNull: isCopied,
    fresh: isCopied || isDate || node.type.kind === "map",
  };
  return callMethod(operation, write, written, OPAQUE);
}
