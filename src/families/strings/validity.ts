/** The functions that look for invalid UTF-8. Only a binary can hold any, so they look through a cast to the binary. */
import { call } from "../../../codegen/tree/build.js";
import type { Call, Node } from "../../../codegen/tree/nodes.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { someNode } from "../../../codegen/tree/walk.js";
import { withoutLoneSurrogates } from "../../../runtime/text/charsets.js";
import { bytesToText, textToBytes } from "../../../runtime/text/utf8.js";
import { isUtf8, refuseReplaced, validateUtf8 } from "../../../runtime/text/validity.js";
import { BINARY, BOOLEAN, type DataType, STRING } from "../../../runtime/types.js";
import { define, type Entry, OF_FIRST, type SignatureSpec } from "../../language/functions/entry.js";
import { readingBytes, TEXT_OR_BYTES } from "../../language/functions/text-or-bytes.js";

function isCastOfBytes(node: Node): node is Call {
  return node.kind === "call" && node.operation.kernel === bytesToText;
}

function wellFormed(text: Node): Node {
  return call({ name: "well_formed", kernel: withoutLoneSurrogates, neverFails: true }, [text], STRING);
}

/** The bytes that Spark would hold for a string or a binary. */
function bytesOf(node: Node): Node {
  if (node.type.kind === "binary")
    return node.kind === "call" && node.operation.kernel === textToBytes ? bytesOf(node.args[0]) : node;
  if (isCastOfBytes(node)) return bytesOf(node.args[0]);
  const text = someNode(node, isCastOfBytes)
    ? call({ name: "unreplaced", kernel: refuseReplaced }, [node], STRING)
    : node;
  return call({ name: "bytes", kernel: textToBytes, neverFails: true }, [wellFormed(text)], BINARY);
}

function validating(operation: Omit<Operation, "name">, returns: DataType): SignatureSpec {
  return {
    params: { text: TEXT_OR_BYTES },
    resolve: ([text], context) => readingBytes(operation, returns)([bytesOf(text)], context),
  };
}

export const VALIDITY: readonly Entry[] = [
  define("is_valid_utf8", {
    doc: "Whether a string, or a binary that is read as one, is valid UTF-8.",
    example: ["is_valid_utf8(X'61FF')", "false"],
    ...validating({ kernel: isUtf8, neverFails: true }, BOOLEAN),
  }),
  define("validate_utf8", {
    doc: "The string if it is valid UTF-8; else it fails.",
    example: ["validate_utf8(X'C3A9')", "é"],
    collation: OF_FIRST,
    ...validating({ kernel: validateUtf8 }, STRING),
  }),
  define("try_validate_utf8", {
    doc: "As `validate_utf8`, but NULL where that fails.",
    example: ["try_validate_utf8(X'61FF')", "NULL"],
    collation: OF_FIRST,
    ...validating({ kernel: validateUtf8, nullOn: ["INVALID_UTF8_STRING"] }, STRING),
  }),
  define("make_valid_utf8", {
    doc: "The string with U+FFFD in place of each sequence that is not valid UTF-8.",
    example: ["hex(make_valid_utf8(X'61FF'))", "61EFBFBD"],
    collation: OF_FIRST,
    params: { text: STRING },
    // The cast of a binary has already replaced such sequences.
    resolve: ([text]) => wellFormed(text),
  }),
];
