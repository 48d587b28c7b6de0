import { checkDepth, checkLength, spend } from "../../../runtime/limits.js";
import { type DataType, isNested, partsOf } from "../../../runtime/types.js";

const measured = new WeakMap<DataType, readonly [length: number, depth: number]>();

const ORDINARY_NAME = 100;

/** A name can be computed, and so be longer than the text. */
function longNamesLength(type: DataType): number {
  const fields = type.kind === "struct" ? type.fields : [];
  return fields.reduce((length, { name }) => length + Math.max(name.length - ORDINARY_NAME, 0), 0);
}

/** About how long the type is when written out, and how deep. */
function measure(type: DataType): readonly [length: number, depth: number] {
  if (!isNested(type)) return [8, 0];
  let size = measured.get(type);
  if (!size) {
    let length = 8 + longNamesLength(type);
    let depth = 1;
    for (const part of partsOf(type)) {
      const [partLength, partDepth] = measure(part.type);
      length += partLength;
      depth = Math.max(depth, partDepth + 1);
    }
    size = [length, depth];
    measured.set(type, size);
  }
  return size;
}

/** A short expression can double its type at each step, as `struct(x, x)` does. */
export function checkTypeSize(type: DataType): void {
  const [length, depth] = measure(type);
  checkLength(length, "A type");
  checkDepth(depth, "A type");
  // Whatever uses the value walks its type, and some walks start again at each level.
  spend(length + depth * depth);
}
