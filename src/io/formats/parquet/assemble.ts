/** From the levels of columns to the offsets and the validity of vectors. No value is touched on the way, unless some are NULL. */
import { isBitSet, noBits, setBit } from "../../../../runtime/batches/bitmaps.js";
import { gatherValues } from "../../../../runtime/batches/values.js";
import { nullVector, Vector } from "../../../../runtime/batches/vector.js";
import { variantsIn } from "../../storage/stored-variants.js";
import type { Entries } from "./column-reader.js";
import type { FieldLayout } from "./field-layouts.js";

/** An entry starts a value of a vector if it is defined this far, and repeats nothing deeper than this. */
interface LevelBounds {
  readonly definition: number;
  readonly repetition: number;
}

const ROW: LevelBounds = { definition: 0, repetition: 0 };

function checkLength(found: number, length: number): void {
  if (found !== length) throw new Error(`a column has too ${found < length ? "few" : "many"} values`);
}

function validityOf(
  entries: Entries,
  { definition }: FieldLayout,
  scope: LevelBounds,
  length: number,
): Uint8Array | null {
  const { count, definitions, repetitions } = entries;
  if (!definitions) return null;
  const validity = noBits(length);
  let index = 0;
  let nulls = 0;
  for (let i = 0; i < count; i++) {
    if (definitions[i] < scope.definition) continue;
    if (repetitions && repetitions[i] > scope.repetition) continue;
    if (definitions[i] >= definition) setBit(validity, index);
    else nulls++;
    index++;
  }
  checkLength(index, length);
  return nulls > 0 ? validity : null;
}

function offsetsOf(entries: Entries, layout: FieldLayout, scope: LevelBounds, length: number): Int32Array {
  const { count, definitions, repetitions = new Int32Array(), rowStarts } = entries;
  const { definition, repetition, columns } = layout;
  // In a row's only list, with nothing NULL or empty, each entry is an element.
  if (columns[0].repetition === 1 && !definitions && rowStarts?.length === length + 1) return rowStarts;
  const offsets = new Int32Array(length + 1);
  let index = 0;
  let parts = 0;
  for (let i = 0; i < count; i++) {
    const level = repetitions[i];
    const startsList = level < repetition && (!definitions || definitions[i] >= scope.definition);
    if (startsList) offsets[index++] = parts;
    const startsPart = level <= repetition && (!definitions || definitions[i] > definition);
    if (startsPart) parts++;
  }
  checkLength(index, length);
  offsets[length] = parts;
  return offsets;
}

/** A page leaves out the NULLs, where a vector keeps a place for each. */
function spread({ values, valueCount }: Entries, validity: Uint8Array | null, length: number): Vector["values"] {
  const indexes = new Int32Array(validity ? length : 0);
  let present = validity ? 0 : length;
  if (validity) for (let i = 0; i < length; i++) if (isBitSet(validity, i)) indexes[i] = present++;
  checkLength(valueCount, present);
  return validity ? gatherValues(values, indexes) : values;
}

/** The vector of so many values of the layout. `entries` has those of each of its columns, by index. */
export function assemble(layout: FieldLayout, entries: readonly Entries[], length: number, scope = ROW): Vector {
  const { type, parts, columns, definition, repetition } = layout;
  if (columns.length === 0 || type.kind === "void") return nullVector(type, length);
  if (type.kind === "variant") return variantsIn(assemble(parts[0], entries, length, scope));
  const lead = entries[columns[0].index];
  const validity = validityOf(lead, layout, scope, length);
  if (parts.length === 0) {
    const values = spread(lead, validity, length);
    return lead.valueCount === 0 ? nullVector(type, length) : new Vector(type, length, validity, { values });
  }
  if (type.kind === "struct")
    return new Vector(type, length, validity, {
      children: parts.map((part) => assemble(part, entries, length, scope)),
    });
  const offsets = offsetsOf(lead, layout, scope, length);
  const children = parts.map((part) =>
    assemble(part, entries, offsets[length], { definition: definition + 1, repetition }),
  );
  return new Vector(type, length, validity, { offsets, children });
}
