import type { Identifier } from "estree";
import type { Typed } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { js } from "../js/template.js";
import { declareSlot, type Slot } from "./slot.js";
import { send, settled, type Value } from "./value.js";

/**
 * A value that is computed at its first use, and at most once for each run of its home block. A use that an earlier
 * one always precedes takes that one's result. Only for the other uses is there a flag to test at run time.
 */
export class Deferred {
  private first: { readonly value: Value; readonly after: Block } | undefined;
  private kept: { readonly slot: Slot; readonly ready: Identifier } | undefined;

  constructor(
    private readonly home: Block,
    private readonly hint: string,
    private readonly typed: Typed,
    /** A cheap value is computed again in place of testing a flag, and ahead of a loop that may not run. */
    private readonly cheap: boolean,
    private readonly compute: (block: Block) => Value,
    private readonly declarations = home.gap(),
  ) {}

  use(block: Block): Value {
    const known = block.recall(this) as Value | undefined;
    if (known) return known;
    const place = this.cheap ? block.outsideLoops(this.home) : block;
    const value = this.cheap ? this.compute(place) : this.computeOnce(block);
    place.remember(this, value);
    return value;
  }

  private computeOnce(block: Block): Value {
    if (!this.first && !this.kept && block.outsideLoops(this.home) === block) {
      this.first = { value: settled(this.compute(block), block), after: block.gap() };
      return this.first.value;
    }
    if (!this.kept) {
      this.kept = {
        slot: declareSlot(this.declarations, this.hint, this.typed),
        ready: this.declarations.variable(`${this.hint}Ready`, js`false`),
      };
      if (this.first) this.keep(this.first.value, this.first.after);
    }
    block.if(js`!${this.kept.ready}`, (inner) => this.keep(this.compute(inner), inner));
    return this.kept.slot.value;
  }

  private keep(value: Value, block: Block): void {
    if (!this.kept) return;
    send(value, block, this.kept.slot);
    block.assign(this.kept.ready, js`true`);
  }
}
