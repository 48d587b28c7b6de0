/** Functions that take binaries as well as strings. One kernel serves both, with each byte as a character. */
import { call, staticArg } from "../../../codegen/tree/build.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { bytesToLatin1, latin1ToBytes } from "../../../runtime/text/charsets.js";
import { onUtf8, textToBytes } from "../../../runtime/text/utf8.js";
import { BINARY, type DataType, STRING } from "../../../runtime/types.js";
import { cast } from "../operations/casts.js";
import { oneOf } from "../typing/type-sets.js";
import type { Resolve } from "./entry.js";

export const TEXT_OR_BYTES = oneOf(STRING, BINARY);

const TO_CHARACTERS: Operation = { name: "bytes_as_characters", kernel: bytesToLatin1, neverFails: true };
const TO_BYTES: Operation = { name: "characters_as_bytes", kernel: latin1ToBytes, neverFails: true };

export function isBinary(node: Node): boolean {
  return node.type.kind === "binary";
}

/** The call works on bytes unless an argument is a string, and then a binary beside it is read as UTF-8. */
export function onTextOrBytes(operation: Omit<Operation, "name">, returns: DataType = STRING): Resolve {
  return (args, context) => {
    const isText = args.some((arg) => arg.type.kind === "string");
    const asText = (arg: Node): Node => (isText ? cast(arg, STRING, context) : call(TO_CHARACTERS, [arg], STRING));
    const given = args.map((arg) => (isBinary(arg) ? asText(arg) : arg));
    const result = call({ ...operation, name: context.name }, given, returns);
    return isText || returns !== STRING ? result : call(TO_BYTES, [result], BINARY);
  };
}

/** For a kernel that only reads its first argument, a binary. One that is cast from a string then needs no array. */
export function readingBytes(operation: Omit<Operation, "name">, returns: DataType = STRING): Resolve {
  return ([given, ...others], context) => {
    const { name } = context;
    const bytes = cast(given, BINARY, context);
    if (bytes.kind !== "call" || bytes.operation.kernel !== textToBytes)
      return call({ ...operation, name }, [bytes, ...others], returns);
    const args = [bytes.args[0], staticArg(operation.kernel), ...others];
    return call({ ...operation, name, kernel: onUtf8 }, args, returns);
  };
}
