import { variantForCaller, variantForJson, variantTextInUtc } from "../variant/print.js";
import { readVariant, weighVariant } from "../variant/values.js";
import type { Descriptor } from "./descriptor.js";

/** Spark neither compares nor hashes variants. */
export function variant(): Descriptor {
  return {
    name: "variant",
    form: "object",
    range: undefined,
    read: () => readVariant,
    isReadInPlace: false,
    write: (output) => (output === "json" ? variantForJson : variantForCaller),
    inputType: () => "NonNullable<unknown>",
    resultType: () => "unknown",
    order: undefined,
    key: undefined,
    hash: undefined,
    weigh: weighVariant,
    // This is for a variant within a nested value, or in a table. The cast of a variant itself is `castVariant`.
    display: () => variantTextInUtc,
  };
}
