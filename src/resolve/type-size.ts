import { checkDepth, checkLength } from "../../runtime/limits.js";
import { type DataType, isNested, partsOf } from "../../runtime/types.js";

const measured = new WeakMap<DataType, readonly [length: number, depth: number]>();

/** About how long the type is when written out, and how deep. */
function measure(type: DataType): readonly [length: number, depth: number] {
  if (!isNested(type)) return [8, 0];
  let size = measured.get(type);
  if (!size) {
    size = partsOf(type)
      .map((part) => measure(part.type))
      .reduce((all, part) => [all[0] + part[0], Math.max(all[1], part[1] + 1)], [8, 1]);
    measured.set(type, size);
  }
  return size;
}

/** A short expression can double its type at each step, as `struct(x, x)` does. */
export function checkTypeSize(type: DataType): void {
  const [length, depth] = measure(type);
  checkLength(length, "A type");
  checkDepth(depth, "A type");
}
