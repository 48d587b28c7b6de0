/** Rows that are positions in a batch of vectors. Nothing is checked, and an array or a struct is read where it lies. */

import type { Expression } from "estree";
import { isHeldAsNumber } from "../../runtime/batches/values.js";
import type { Cursor, Vector } from "../../runtime/batches/vector.js";
import { type DataType, partsOf, type Typed } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { anyOf, constant } from "../js/expressions.js";
import { js } from "../js/template.js";
import type { RowInput } from "../lower/frame.js";
import { KernelView } from "../lower/kernel-view.js";
import type { LazyValue } from "../lower/lazy-value.js";
import { type InputView, type LoweredValue, NULL_VALUE, orNull, type ViewHost } from "../lower/value.js";
import { VectorPath } from "../lower/vector-path.js";
import { wholeCopy } from "./whole-copy.js";

/** A map is always built, since that is what makes its keys distinct and quick to find. */
function isLeftInPlace({ kind }: DataType): boolean {
  return kind === "array" || kind === "struct";
}

/** The value at a position of a vector. Where there is a condition `present` and it does not hold, that is NULL. */
function valueAt(
  host: ViewHost,
  path: VectorPath,
  at: Expression,
  { type, nullable }: Typed,
  hint: string,
  block: Block,
  present?: Expression,
): LoweredValue {
  if (type.kind === "void") return NULL_VALUE;
  const position = block.named("position", present ? js`${present} ? ${at} : 0` : at);
  const tests = present ? [js`!${present}`] : [];
  if (nullable && !path.isDense) {
    const validity = path.buffer(host, "validity");
    tests.push(js`${validity} !== null && (${validity}[${position} >> 3] & 1 << (${position} & 7)) === 0`);
  }
  const flag = (): Expression | undefined =>
    tests.length > 0 ? block.constant(`${hint}IsNull`, anyOf(tests)) : undefined;
  if (isLeftInPlace(type))
    return { code: position, isNull: flag(), input: new ColumnView(host, path, position, hint, block) };
  if (isHeldAsNumber(type))
    return { isNull: flag(), code: block.constant(hint, js`${path.buffer(host, "values")}[${position}]`) };
  const decoded =
    type.kind === "map" ? js`${path.object(host)}.get(${position})` : js`${path.buffer(host, "values")}(${position})`;
  if (tests.length === 0) return { code: block.constant(hint, decoded) };
  return orNull(block.constant(hint, js`${anyOf(tests)} ? null : ${decoded}`), true);
}

/** An array, which is a range of its child vector, or a struct, whose fields are at its own position in theirs. */
class ColumnView extends KernelView implements InputView {
  private readonly range: { readonly start: Expression; readonly length: Expression } | undefined;
  private readonly copy: LazyValue;

  constructor(
    private readonly host: ViewHost,
    private readonly path: VectorPath,
    position: Expression,
    hint: string,
    home: Block,
  ) {
    super(position, path.type);
    if (path.type.kind === "array") {
      const offsets = path.buffer(host, "offsets");
      const start = home.constant(`${hint}Start`, js`${offsets}[${position}]`);
      this.range = { start, length: home.constant(`${hint}Length`, js`${offsets}[${position} + 1] - ${start}`) };
    }
    this.copy = wholeCopy(host, { code: position, input: this }, path.type, hint, home);
  }

  materialise(block: Block): Expression {
    if (this.path.isSmall) return this.copy.use(block).code;
    return block.constant(this.path.hint, js`${this.path.object(this.host)}.get(${this.code})`);
  }

  movedTo(code: Expression, hint: string, home: Block, host: ViewHost): InputView {
    return new ColumnView(host, this.path, home.constant("position", js`${code} ?? 0`), hint, home);
  }

  override size(): Expression {
    return this.range?.length ?? constant(0);
  }

  override element(index: Expression, hint: string, block: Block, present?: Expression): LoweredValue {
    return this.child(0, js`${this.range?.start ?? constant(0)} + ${index}`, hint, block, present);
  }

  override field(index: number, block: Block): LoweredValue {
    return this.readOnce(index, block, () => this.child(index, this.code, this.path.child(index).hint, block));
  }

  private child(index: number, at: Expression, hint: string, block: Block, present?: Expression): LoweredValue {
    return valueAt(this.host, this.path.child(index), at, partsOf(this.type)[index], hint, block, present);
  }
}

/** The row that a function is given is a `Cursor`. */
function columnRows(hasDenseLists: boolean): RowInput {
  return {
    isBatched: true,
    lowerColumn(host, cursor, column, block) {
      const { name, type, repeat = 0 } = column;
      const fetch = (): Expression => js`${cursor}.columns.get(${constant(name)})[${constant(repeat)}]`;
      const path = new VectorPath(type, name, "vector", `column ${repeat} ${name}`, fetch, hasDenseLists);
      return valueAt(host, path, js`${cursor}.position`, column, name, block);
    },
    isCheap: ({ type }) => isHeldAsNumber(type) || isLeftInPlace(type),
    readRow: (cursor) => cursor,
    columnReader: ({ name, repeat = 0 }) => ({
      read(cursor) {
        const { columns, position } = cursor as Cursor;
        const vectors = columns.get(name) as Vector[];
        return vectors[repeat].get(position);
      },
      parts: undefined,
    }),
  };
}

export const COLUMN_ROWS = columnRows(false);
/** For a cursor that `hasDenseLists`. */
export const DENSE_COLUMN_ROWS = columnRows(true);
