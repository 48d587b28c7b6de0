/** The conversion of a result from the form that kernels use to the one that callers get, as part of the tree. */
import { call, eachEntry, mapElements, mapFields, staticArg } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import type { Data, Kernel } from "../../codegen/tree/operation.js";
import { longToBigInt, mapToObject, microsToDate } from "../../runtime/boundary/write.js";
import { decimalToDouble, formatDecimal } from "../../runtime/numbers/decimals.js";
import {
  formatDate,
  formatDuration,
  formatInstant,
  formatLocalTimestamp,
  formatPeriod,
} from "../../runtime/time/iso.js";
import { containsType, type DataType, isPrimitive, partsOf, VOID } from "../../runtime/types.js";
import type { OutputOptions } from "./options.js";

function writerFor(type: DataType, output: OutputOptions): [Kernel, ...Data[]] | undefined {
  switch (type.kind) {
    case "bigint":
      return output.bigint && [longToBigInt];
    case "decimal":
      return [output.decimal ? decimalToDouble : formatDecimal, type.scale];
    case "date":
      return [formatDate];
    case "timestamp":
      return [output.timestamp ? microsToDate : formatInstant];
    case "timestamp_ntz":
      return [formatLocalTimestamp];
    case "year_month_interval":
      return [formatPeriod];
    case "day_time_interval":
      return [formatDuration];
    case "map":
      return output.map && isPrimitive(type.keyType) ? [mapToObject] : undefined;
    default:
      return undefined;
  }
}

function withPartsWritten(node: Node, output: OutputOptions): Node {
  const { type } = node;
  if (!partsOf(type).some((part) => containsType(part.type, (inner) => writerFor(inner, output) !== undefined)))
    return node;
  if (type.kind === "array") return mapElements(node, (element) => forCaller(element, output));
  if (type.kind === "struct")
    return mapFields(
      node,
      type.fields.map(({ name }) => name),
      (field) => forCaller(field, output),
    );
  // An object's keys are text, which the default forms give exactly.
  const keyForms = writerFor(type, output) ? {} : output;
  return eachEntry(node, (key, value) => [
    { kind: "map", key: forCaller(key, keyForms), value: forCaller(value, output) },
  ]);
}

/** The node's value as a caller gets it. A converted part is typed VOID, since it is no SQL value any more. */
export function forCaller(node: Node, output: OutputOptions): Node {
  const written = withPartsWritten(node, output);
  const [kernel, ...staticArgs] = writerFor(node.type, output) ?? [];
  if (!kernel) return written;
  // A Date cannot be written as a constant, so its making must not be folded.
  const volatile = kernel === microsToDate;
  return call({ name: "result", kernel, neverFails: true, volatile }, [written, ...staticArgs.map(staticArg)], VOID);
}
