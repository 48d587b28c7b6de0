/** The input of a statement that reads no table: one row with no columns, or the slices of a range. */

import { toLong } from "../../../runtime/numbers/long.js";
import { type IdSlice, type OwnInput, ownRows } from "../../../runtime/queries/own-input.js";
import { structType } from "../../../runtime/types.js";
import type { StructValue } from "../../../runtime/values.js";
import { asCall } from "../files/failures.js";
import type { InputFile } from "../files/input-file.js";
import type { FormatReader, Part } from "../formats/format.js";
import type { Input } from "./input.js";
import type { Request } from "./options.js";
import { analyseQuery } from "./query.js";

interface OwnPart extends Part {
  readonly ownInput: OwnInput;
  /** Whether each id of a range is a slice of its own, so that it fails or is traced by itself. */
  readonly hasSingleIds: boolean;
}

export const NO_FILE: InputFile = { path: "", name: "", size: 0 };
const NO_COLUMNS = structType([]);

function singleIds({ first, count }: IdSlice, step: bigint): IdSlice[] {
  return Array.from({ length: count }, (_, i) => ({ first: toLong(BigInt(first) + BigInt(i) * step), count: 1 }));
}

export const ownRowsReader: FormatReader<OwnPart> = {
  unit: "row",
  streamsRows: true,
  split: async () => [],
  infer: async () => undefined,
  merge: () => NO_COLUMNS,

  async *read({ ownInput, hasSingleIds }) {
    const { range } = ownInput;
    for (const row of ownRows(ownInput)) {
      const rows = range && hasSingleIds ? singleIds(row as IdSlice, range.step) : [row];
      yield { rows: rows as StructValue[], extent: rows.length };
    }
  },
};

export function ownInputOf({ query, revisitsRows = false }: Request): Input {
  const { ownInput } = asCall(() => analyseQuery(query, { schema: NO_COLUMNS }));
  const part: OwnPart = { file: NO_FILE, ownInput: ownInput as OwnInput, hasSingleIds: revisitsRows };
  const tasks = [{ part, partition: [] }];
  return { format: undefined, reader: ownRowsReader, tasks, partitions: [], losses: [], bytes: 0, close() {} };
}
