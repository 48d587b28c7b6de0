import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { fail } from "../../../runtime/errors.js";
import type { Ordering } from "../../../runtime/ordering.js";
import type { Method } from "../../../runtime/prepared.js";
import { type DataType, formatType } from "../../../runtime/types.js";
import { requireCollation } from "./collations.js";

export function mismatch(subclass: string, reason: string): never {
  fail(`DATATYPE_MISMATCH.${subclass}`, reason);
}

export function listTypes(values: readonly { readonly type: DataType }[]): string {
  return [...new Set(values.map(({ type }) => formatType(type)))].join(" and ");
}

/** The type's order. */
export function requireOrderable(type: DataType): Method<Ordering> {
  const { order } = descriptorOf(type);
  if (order) return order;
  requireCollation(type);
  mismatch(
    "INVALID_ORDERING_TYPE",
    `Values of ${formatType(type)} cannot be compared. Maps, variants and calendar intervals have no order.`,
  );
}
