/** BOOLEAN, VOID, STRING and BINARY. */

import { readBinary, readNull, readPrimitive } from "../boundary/read-plain.js";
import { hashBytes, hashInt, hashText } from "../hashes/values.js";
import { quoteJson } from "../json/print.js";
import { booleanFromJson, bytesFromJson, nothingFromJson, textFromJson } from "../json/read-scalar.js";
import { bytesToJson } from "../json/write.js";
import { identityOf } from "../keys.js";
import { compareBytes, comparePlain, compareStrings } from "../ordering.js";
import { partial } from "../prepared.js";
import { displayAsHex, plainText } from "../text/display.js";
import { bytesToText } from "../text/utf8.js";
import { weigh, weighText } from "../weights.js";
import type { Descriptor } from "./descriptor.js";

export function boolean(): Descriptor {
  return {
    name: "boolean",
    form: "boolean",
    range: undefined,
    read: () => partial(readPrimitive, "boolean"),
    isReadInPlace: true,
    write: () => undefined,
    inputType: () => "boolean",
    resultType: () => "boolean",
    order: comparePlain,
    key: undefined,
    hash: hashInt,
    weigh: undefined,
    display: () => plainText,
    readJson: booleanFromJson,
    writeJson: () => plainText,
  };
}

export function nothing(): Descriptor {
  return {
    ...boolean(),
    name: "void",
    form: "null",
    read: () => partial(readNull, "void"),
    isReadInPlace: false,
    inputType: () => "never",
    resultType: () => "never",
    readJson: nothingFromJson,
  };
}

export function string(): Descriptor {
  return {
    name: "string",
    form: "string",
    range: undefined,
    read: () => partial(readPrimitive, "string"),
    isReadInPlace: true,
    write: () => undefined,
    inputType: () => "string",
    resultType: () => "string",
    order: compareStrings,
    key: undefined,
    hash: hashText,
    weigh: weighText,
    display: () => plainText,
    readJson: textFromJson,
    writeJson: () => quoteJson,
  };
}

export function binary(): Descriptor {
  return {
    name: "binary",
    form: "object",
    range: undefined,
    read: () => readBinary,
    isReadInPlace: false,
    write: () => undefined,
    inputType: () => "Uint8Array",
    resultType: () => "Uint8Array",
    order: compareBytes,
    key: identityOf,
    hash: hashBytes,
    weigh,
    display: ({ purpose }) => (purpose === "table" ? displayAsHex : bytesToText),
    readJson: bytesFromJson,
    writeJson: () => bytesToJson,
  };
}
