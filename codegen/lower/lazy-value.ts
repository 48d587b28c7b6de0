import type { Identifier } from "estree";
import type { Typed } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { js } from "../js/template.js";
import { declareSlot, firstAssignment, type Slot } from "./slot.js";
import { type Destination, type LoweredValue, send, settled } from "./value.js";

export interface Computation extends Typed {
  readonly name: string;
  /** It may be computed ahead of a loop, whether or not the loop would come to use it. */
  readonly early: boolean;
  /** It may also be computed again, in place of testing a flag. */
  readonly cheap: boolean;
  readonly evaluate: (block: Block) => LoweredValue;
  /** The same, sent to a destination, where that saves a variable. */
  readonly emit?: (block: Block, out: Destination) => void;
}

/**
 * A value that is computed at its first use, and at most once for each run of its home block. Where an earlier use is
 * sure to have run, its result is simply taken. Any other use tests a flag at run time.
 */
export class LazyValue {
  private first: { readonly value: LoweredValue; readonly after: Block } | undefined;
  private kept: { readonly slot: Slot; readonly ready: Identifier } | undefined;

  constructor(
    private readonly computation: Computation,
    private readonly home: Block,
    private readonly declarations = home.gap(),
  ) {}

  use(block: Block): LoweredValue {
    const known = block.recall(this) as LoweredValue | undefined;
    if (known) return known;
    const { early, cheap, evaluate } = this.computation;
    const where = early ? block.outsideLoops(this.home) : block;
    const value = cheap ? evaluate(where) : this.computeOnce(where);
    where.remember(this, value);
    return value;
  }

  private computeOnce(block: Block): LoweredValue {
    const { name, evaluate, emit } = this.computation;
    if (!this.first && !this.kept && block.outsideLoops(this.home) === block) {
      this.first = { value: settled(evaluate(block), block), after: block.gap() };
      return this.first.value;
    }
    const isNew = !this.kept;
    this.kept ??= {
      slot: declareSlot(this.declarations, name, this.computation),
      ready: this.declarations.variable(`${name}Ready`, js`false`),
    };
    const { slot, ready } = this.kept;
    const out = firstAssignment(slot);
    if (isNew && this.first) {
      send(this.first.value, this.first.after, out);
      this.first.after.assign(ready, js`true`);
    }
    block.if(js`!${ready}`, (inner) => {
      if (emit) emit(inner, out);
      else send(evaluate(inner), inner, out);
      inner.assign(ready, js`true`);
    });
    return slot.value;
  }
}
