import { fail } from "../../runtime/errors.js";
import { containsType, type DataType, formatType } from "../../runtime/types.js";

export function mismatch(subclass: string, reason: string): never {
  fail(`DATATYPE_MISMATCH.${subclass}`, reason);
}

export function listTypes(values: readonly { readonly type: DataType }[]): string {
  return [...new Set(values.map(({ type }) => formatType(type)))].join(" and ");
}

export function holdsMap(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === "map");
}

export function requireOrderable(type: DataType): void {
  if (holdsMap(type))
    mismatch("INVALID_ORDERING_TYPE", `Values of ${formatType(type)} cannot be compared, since maps have no order.`);
}

export function requireKeyType(type: DataType): void {
  if (holdsMap(type))
    mismatch("INVALID_MAP_KEY_TYPE", `A map's key cannot be or hold a map, as ${formatType(type)} does.`);
}
