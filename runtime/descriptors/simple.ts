/** BOOLEAN, VOID, STRING and BINARY. */

import type { Reader } from "../boundary/read-nested.js";
import { readBinary, readNull, readPrimitive } from "../boundary/read-plain.js";
import { hashBytes, hashInt, hashText } from "../hashes/values.js";
import { identityOf } from "../keys.js";
import { compareBytes, comparePlain, compareStrings } from "../ordering.js";
import { type Method, partial } from "../prepared.js";
import { toUnbrokenBase64 } from "../text/base-n.js";
import { displayAsHex, plainText } from "../text/display.js";
import { bytesToText } from "../text/utf8.js";
import { weigh, weighText } from "../weights.js";
import type { Descriptor } from "./descriptor.js";

type Boundary = Pick<Descriptor, "read" | "isReadInPlace" | "write" | "inputType" | "resultType">;

/** For values that callers and kernels hold in the same form, which has this TypeScript type. */
export function sameForCallers(typeScript: string, read: Method<Reader>, isReadInPlace = true): Boundary {
  return {
    read: () => read,
    isReadInPlace,
    write: () => undefined,
    inputType: () => typeScript,
    resultType: () => typeScript,
  };
}

export function boolean(): Descriptor {
  return {
    name: "boolean",
    form: "boolean",
    range: undefined,
    ...sameForCallers("boolean", partial(readPrimitive, "boolean")),
    order: comparePlain,
    key: undefined,
    hash: hashInt,
    weigh: undefined,
    display: () => plainText,
  };
}

export function nothing(): Descriptor {
  return {
    ...boolean(),
    name: "void",
    form: "null",
    ...sameForCallers("never", partial(readNull, "void"), false),
  };
}

export function string(): Descriptor {
  return {
    name: "string",
    form: "string",
    range: undefined,
    ...sameForCallers("string", partial(readPrimitive, "string")),
    order: compareStrings,
    key: undefined,
    hash: hashText,
    weigh: weighText,
    display: () => plainText,
  };
}

export function binary(): Descriptor {
  return {
    name: "binary",
    form: "object",
    range: undefined,
    ...sameForCallers("Uint8Array", readBinary, false),
    write: (output) => (output === "json" ? toUnbrokenBase64 : undefined),
    resultType: (output) => (output === "json" ? "string" : "Uint8Array"),
    order: compareBytes,
    key: identityOf,
    hash: hashBytes,
    weigh,
    display: ({ purpose }) => (purpose === "table" ? displayAsHex : bytesToText),
  };
}
