import type { StructType } from "../../../../runtime/types.js";
import { Arena } from "../../files/buffers.js";
import { sourceOfFile } from "../../files/input-file.js";
import { batchLength } from "../../storage/batches.js";
import type { Part } from "../format.js";
import { storedTableReader } from "../stored-table.js";
import { assemble } from "./assemble.js";
import { ChunkReader, type Entries } from "./column-reader.js";
import { type FieldLayout, type FooterSchema, pruned, rowLayout } from "./field-layouts.js";
import { footerOf, groupsOf, type StoredGroup } from "./footer.js";
import { checkOwnSchema } from "./own-files.js";
import { PageReader } from "./pages.js";
import { statisticsOf } from "./statistics.js";

/** A row group. */
interface ParquetPart extends Part, StoredGroup {
  readonly description: FooterSchema;
}

/** The row groups of a file share one description. */
const layouts = new WeakMap<FooterSchema, FieldLayout>();

function layoutOf({ description }: Pick<ParquetPart, "description">): FieldLayout {
  const layout = layouts.get(description) ?? rowLayout(description);
  layouts.set(description, layout);
  return layout;
}

export const parquetReader = storedTableReader<ParquetPart>("Parquet", {
  split(file, { timeZone }) {
    const footer = footerOf(sourceOfFile(file));
    const { schema, key_value_metadata } = footer;
    const description = { schema, key_value_metadata, timeZone };
    const layout = layoutOf({ description });
    checkOwnSchema(footer, layout);
    const groups = groupsOf(footer, layout.columns, file.size);
    // A file with no rows still has a schema to give.
    if (groups.length === 0) return [{ file, description, count: 0, chunks: [] }];
    return groups.map((group) => ({ file, description, ...group }));
  },

  schemaOf: (part) => layoutOf(part).type as StructType,

  statistics: (part, reading) => statisticsOf(layoutOf(part), part.count, part.chunks, reading),

  *batchesOf(part, positions, { used }, reading) {
    const { file, count, chunks } = part;
    if (count === 0) return;
    const whole = layoutOf(part);
    // A caller's schema may forbid the NULL that would stand for a field that is not read.
    const { parts } = reading.declared ? whole : pruned(whole, used, reading);
    const wanted = positions.map((at) => parts[at]);
    const columns = wanted.flatMap((layout) => layout.columns);
    const source = sourceOfFile(file);
    const arena = new Arena();
    const readers = columns.map(
      (column) => new ChunkReader(column, new PageReader(column, chunks[column.index], source, arena.allocate)),
    );
    const step = batchLength(
      count,
      columns.reduce((sum, { index }) => sum + chunks[index].count, 0),
    );
    const entries: Entries[] = [];
    for (let left = count; left > 0; left -= step) {
      const length = Math.min(left, step);
      arena.reset();
      for (const [i, { index }] of columns.entries()) entries[index] = readers[i].take(length);
      if (length === left && !readers.every((reader) => reader.isDone)) throw new Error("a column has too many values");
      yield [length, wanted.map((layout) => assemble(layout, entries, length))];
    }
    for (const holder of [arena, ...readers]) holder.close();
  },
});
