/** JSON Lines, an array of objects, or objects over many lines: whichever the file holds. */
import { settleInferred } from "../../../../runtime/records/inference.js";
import { type DataType, type StructType, structType } from "../../../../runtime/types.js";
import { headOf } from "../../files/input-file.js";
import type { FormatReader, Projection } from "../format.js";
import { HEAD_BYTES, inRanges, type Lines, type LinesPart, linesOfPart, wholeFile, wholeLines } from "../lines.js";
import { isLineByLine, unfoldedLines } from "./framing.js";
import { inferLines, mergeAll, RowReader } from "./records.js";

interface JsonPart extends LinesPart {
  readonly lineByLine: boolean;
}

function linesOf(part: JsonPart): AsyncIterable<Lines> {
  return linesOfPart(part, part.lineByLine ? wholeLines : unfoldedLines);
}

/** Generated code is kept from part to part, since it is fast only once the engine has warmed to it. */
const rowReaders = new WeakMap<Projection<DataType>, RowReader>();

export const jsonReader: FormatReader<JsonPart, DataType> = {
  unit: "line",
  streamsRows: true,
  infers: true,

  async split(file, reading) {
    const head = await headOf(file, HEAD_BYTES);
    const whole = wholeFile(file, head, reading);
    const lineByLine = reading.inputFormat === "jsonl" || isLineByLine(new TextDecoder(whole.encoding).decode(head));
    const part = { ...whole, lineByLine };
    return lineByLine ? inRanges(part) : [part];
  },

  infer: (part, reading) => inferLines(linesOf(part), reading),

  merge: (found) => (settleInferred(mergeAll(found)) as StructType | undefined) ?? structType([]),

  async *read(part, projection, reading) {
    const reader = rowReaders.get(projection) ?? new RowReader(projection, reading);
    rowReaders.set(projection, reader);
    let records = 0;
    for await (const lines of linesOf(part)) {
      for (const batch of reader.batches(lines, records)) {
        records += batch.extent;
        yield batch;
      }
    }
  },
};
