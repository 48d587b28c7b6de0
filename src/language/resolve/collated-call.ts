import type { Node } from "../../../codegen/tree/nodes.js";
import { type DataType, formatType, isText } from "../../../runtime/types.js";
import type { CollationRule, Entry, Param } from "../functions/entry.js";
import { cast } from "../operations/casts.js";
import type { Settings } from "../settings.js";
import { collationOf, commonText, mapText, type Text, withoutCollations } from "../typing/collations.js";
import { mismatch } from "../typing/mismatch.js";
import { ANY } from "../typing/type-sets.js";

/** An argument is undefined if it is a lambda, or is left out. */
type Arguments = readonly (Node | undefined)[];

/** The string that the type is or is an array of, if there is one. */
function textIn(type: DataType | undefined): Text[] {
  if (type?.kind === "array") return textIn(type.elementType);
  return type && isText(type) ? [type] : [];
}

/** The type of string that a function with this rule works on. */
function textFor(name: string, { from, refuses }: CollationRule, args: Arguments): Text | undefined {
  const texts = (from === "all" ? args : [args[0]]).flatMap((arg) => textIn(arg?.type));
  if (texts.length === 0) return undefined;
  const text = texts.reduce((a, b) => commonText(a, b) as Text);
  if (refuses?.test(collationOf(text))) mismatch("UNEXPECTED_INPUT_TYPE", `${name} cannot take ${formatType(text)}.`);
  return text;
}

/**
 * A call that has collated strings among its arguments. A parameter that takes any type, or any array or map, gets them
 * with their strengths, and they then meet as other types do. Any other parameter gets plain strings, and the function's
 * `CollationRule`, if it has one, says which collation it works in and gives to its result.
 */
export class CollatedCall {
  /** The arguments with plain strings, by which a signature is chosen. */
  readonly plain: Arguments;
  private readonly text: Text | undefined;

  constructor(
    name: string,
    private readonly entry: Entry,
    private readonly args: Arguments,
    private readonly settings: Settings,
  ) {
    this.plain = args.map((arg) => arg && cast(arg, withoutCollations(arg.type), settings));
    this.text = entry.collation && textFor(name, entry.collation, args);
  }

  get collation(): string | undefined {
    return this.text?.kind === "collated_string" ? this.text.collation : undefined;
  }

  argument(index: number, { expected, takes }: Param): Node | undefined {
    const arg = takes ? undefined : this.args[index];
    if (!arg) return undefined;
    // A schema or a map of options has a set like ANY only so that the function can check it with errors of its own.
    const isTaken = expected.has === ANY.has ? expected === ANY : expected.has(arg.type);
    const followsRule = this.entry.collation && isText(arg.type);
    return isTaken && !followsRule ? arg : this.plain[index];
  }

  result(node: Node): Node {
    const { text } = this;
    if (!text) return node;
    const type = mapText(node.type, () => text);
    return cast(node, type, this.settings);
  }
}
