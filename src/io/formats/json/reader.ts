/** JSON Lines, an array of objects, or objects over many lines: whichever the file holds. */
import { settleInferred } from "../../../../runtime/records/inference.js";
import { type DataType, type StructType, structType } from "../../../../runtime/types.js";
import { bytesOf, headOf, withSpareBuffer } from "../../files/input-file.js";
import { detectEncoding, markLength, utf8Of } from "../../files/text-decoding.js";
import { type FormatReader, PART_BYTES, type Part, type Projection } from "../format.js";
import { isLineByLine, type Lines, linesInRange, unfoldedLines, wholeLines } from "./framing.js";
import { inferLines, mergeAll, RowReader } from "./records.js";

interface JsonPart extends Part {
  readonly encoding: string;
  readonly lineByLine: boolean;
  /** The length of the byte-order mark. */
  readonly mark: number;
  /** Without one, the part is the whole file. */
  readonly range?: readonly [start: number, end: number];
}

const HEAD_BYTES = 2 ** 18;

async function* linesOf({ file, encoding, range, mark, lineByLine }: JsonPart): AsyncGenerator<Lines> {
  if (!range) return yield* (lineByLine ? wholeLines : unfoldedLines)(utf8Of(bytesOf(file), encoding, file.name));
  yield* withSpareBuffer(PART_BYTES + HEAD_BYTES, (spare) =>
    linesInRange(file.path, ...range, range[0] === mark, spare),
  );
}

/** Generated code is kept from part to part, since it is fast only once the engine has warmed to it. */
const rowReaders = new WeakMap<Projection<DataType>, RowReader>();

export const jsonReader: FormatReader<JsonPart, DataType> = {
  unit: "line",
  streamsRows: true,
  infers: true,

  async split(file, reading) {
    const head = await headOf(file, HEAD_BYTES);
    const encoding = detectEncoding(head, file.name, reading.encoding);
    const lineByLine = reading.inputFormat === "jsonl" || isLineByLine(new TextDecoder(encoding).decode(head));
    const whole = { file, encoding, lineByLine, mark: markLength(head) };
    if (!lineByLine || encoding !== "utf-8" || file.codec || file.piped) return [whole];
    return Array.from({ length: Math.ceil((file.size - whole.mark) / PART_BYTES) }, (_, i): JsonPart => {
      const start = whole.mark + i * PART_BYTES;
      return { ...whole, range: [start, Math.min(start + PART_BYTES, file.size)] };
    });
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
