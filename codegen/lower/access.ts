/** Reading a part of a struct, an array or a map. */

import type { Block, Fill } from "../js/block.js";
import { js } from "../js/template.js";
import type { Element, Field, Lookup, Size } from "../tree/nodes.js";
import { type Frame, held, whenPresent } from "./frame.js";
import { fieldOf, viewOf } from "./kernel-view.js";
import { type Destination, send } from "./value.js";

export function emitField(frame: Frame, node: Field, block: Block, out: Destination): void {
  whenPresent(frame, node.operand, block, out, (struct, inner) => {
    send(fieldOf(struct, node.operand.type, node.index, inner), inner, out);
  });
}

export function emitKeyed(frame: Frame, node: Element | Lookup, block: Block, out: Destination): void {
  whenPresent(frame, node.operand, block, out, (operand, outer) => {
    const view = viewOf(held(operand, node.operand.type.kind, outer), node.operand.type);
    whenPresent(frame, node.key, outer, out, ({ code }, inner) => {
      const key = inner.named("key", code);
      const putElement: Fill = (within) => send(view.element(key, "element", within), within, out);
      if (node.kind === "element") inner.if(js`${key} >= 0 && ${key} < ${view.size()}`, putElement, out.putNull);
      else send(node.kind === "lookup" ? view.lookup(key, inner) : { code: view.has(key) }, inner, out);
    });
  });
}

export function emitSize(frame: Frame, { operand }: Size, block: Block, out: Destination): void {
  whenPresent(frame, operand, block, out, (value, inner) =>
    out.put({ code: viewOf(value, operand.type).size() }, inner),
  );
}
