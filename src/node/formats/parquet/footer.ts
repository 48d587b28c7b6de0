import { dataViewOf, textBetween } from "../../../../runtime/columns/bytes.js";
import { fail } from "../../../../runtime/errors.js";
import { type InputFile, sourceOfFile } from "../../input-file.js";

export const MAGIC = "PAR1";
/** The length of the metadata, then the magic. */
const TAIL_BYTES = 8;

/** The end of the file, from the start of its metadata. */
export function footerOf(file: InputFile): Uint8Array {
  const { size, read } = sourceOfFile(file);
  const tail = read(Math.max(0, size - TAIL_BYTES), size);
  const magic = tail.length === TAIL_BYTES && textBetween(tail, 4, TAIL_BYTES);
  if (magic === "PARE") fail("UNSUPPORTED", "It is encrypted.");
  if (magic !== MAGIC) throw new Error("its footer is missing");
  return read(Math.max(0, size - TAIL_BYTES - dataViewOf(tail).getUint32(0, true)), size);
}
