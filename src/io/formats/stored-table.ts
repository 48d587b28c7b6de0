/** What Parquet and Arrow share: files that state their own types, and give their values a column at a time. */
import type { Vector } from "../../../runtime/batches/vector.js";
import type { StructType } from "../../../runtime/types.js";
import { decoding } from "../files/failures.js";
import type { InputFile } from "../files/input-file.js";
import { conformerOf } from "../storage/conform.js";
import type { FormatReader, Part, Projection, Reading } from "./format.js";
import { mergeSchemas } from "./merge-schemas.js";

/** Each of these may throw an error of any kind at a file that is damaged. */
interface StoredFormat<P extends Part> extends Pick<FormatReader<P>, "statistics"> {
  split(file: InputFile, reading: Reading): P[];
  schemaOf(part: P): StructType;
  /** The columns at these positions of the part's schema. */
  batchesOf(
    part: P,
    positions: readonly number[],
    projection: Projection,
    reading: Reading,
  ): Iterator<[length: number, columns: Vector[]]>;
}

export function storedTableReader<P extends Part>(
  format: string,
  stored: StoredFormat<P>,
): FormatReader<P, StructType> {
  const { split, schemaOf, batchesOf, statistics } = stored;
  return {
    unit: "row",
    split: async (file, reading) => decoding(file.name, format, () => split(file, reading)),
    infer: async (part) => decoding(part.file.name, format, () => schemaOf(part)),
    merge: mergeSchemas,
    statistics,
    async *read(part, projection, reading) {
      const step = <T>(work: () => T): T => decoding(part.file.name, format, work);
      const { schema, columns: wanted } = projection;
      const { positions, conform } = step(() => conformerOf(schemaOf(part), wanted, reading, schema));
      const batches = step(() => batchesOf(part, positions, projection, reading));
      for (let next = step(() => batches.next()); !next.done; next = step(() => batches.next())) {
        const [length, columns] = next.value;
        yield { rows: conform(length, columns), extent: length };
      }
    },
  };
}
