import type { Expression } from "estree";
import type { DataType } from "../../runtime/types.js";
import type { Block } from "../js/block.js";
import { LazyValue } from "../lower/lazy-value.js";
import type { InputView, LoweredValue, ViewHost } from "../lower/value.js";
import { eachEntry, mapElements, mapFields, reference, variable } from "../tree/build.js";
import type { Node } from "../tree/nodes.js";

function copyOf(original: Node): Node {
  if (original.type.kind === "array") return mapElements(original, (element) => element);
  if (original.type.kind !== "struct") return eachEntry(original, (key, value) => [{ kind: "map", key, value }]);
  const names = original.type.fields.map((field) => field.name);
  return mapFields(original, names, (field) => field);
}

/** A nested value of the input in the form that kernels take. It is made at its first use, by reading every part. */
export function wholeCopy(
  host: ViewHost,
  value: { readonly code: Expression; readonly input: InputView },
  type: DataType,
  hint: string,
  home: Block,
): LazyValue {
  const name = `${hint}Checked`;
  const original = variable(hint, { type, nullable: false });
  const evaluate = (block: Block): LoweredValue => {
    host.variables.set(original, value);
    const copy = host.evaluate(copyOf(reference(original)), block, name);
    return { code: block.named(name, copy.code) };
  };
  return new LazyValue({ type, nullable: false, name, early: false, cheap: false, evaluate }, home);
}
