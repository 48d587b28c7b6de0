/** How the interpreter reads a caller's rows. It makes the checks that generated code makes, at the same places. */

import { notNull } from "../../runtime/boundary/invalid-input.js";
import { descriptorOf } from "../../runtime/descriptors/kinds.js";
import { realise } from "../../runtime/prepared.js";
import { type DataType, partsOf, type Typed } from "../../runtime/types.js";
import type { InputReader, PartReaders } from "../lower/reader.js";
import { isLeftInPlace, shallowReader } from "./checks.js";

type Read = InputReader["read"];

/** The reader, behind a test for the values that it would give back as they are. */
function withUsualCase(read: Read, type: DataType): Read {
  const { form, isReadInPlace } = descriptorOf(type);
  if (!isReadInPlace) return read;
  if (type.kind === "array") return (given) => (Array.isArray(given) ? given : read(given));
  if (form === "object") return (given) => ((given as object | null)?.constructor === Object ? given : read(given));
  if (form === "string") return (given) => (typeof given === "string" ? given : read(given));
  if (type.kind === "double") return (given) => (typeof given === "number" ? given : read(given));
  if (type.kind !== "int" && type.kind !== "bigint") return read;
  return (given) => (typeof given === "number" && (given | 0) === given ? given | 0 : read(given));
}

function partReaders(type: DataType, timeZone: string): PartReaders {
  let readWhole: PartReaders["materialise"] | undefined;
  return {
    materialise(value) {
      readWhole ??= realise(descriptorOf(type).read(timeZone));
      return readWhole(value);
    },
    readerOf: (index) => callerReader(type.kind === "struct" ? type.fields[index] : partsOf(type)[index], timeZone),
  };
}

export function callerReader({ type, nullable }: Typed, timeZone: string): InputReader {
  const orNull = realise(shallowReader(type, timeZone));
  const read = withUsualCase(nullable ? orNull : (given) => notNull(orNull(given)), type);
  return { read, parts: isLeftInPlace(type) ? partReaders(type, timeZone) : undefined };
}
