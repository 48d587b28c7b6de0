/** The interpreter, noting the value of each marked node on the way. */

import type { Closure, InPlace, Run, Slots, TakeElement } from "../../../codegen/interpreter/closure.js";
import { TreeTranslator } from "../../../codegen/interpreter/translate.js";
import type { RowInput } from "../../../codegen/lower/frame.js";
import type { PartReaders } from "../../../codegen/lower/reader.js";
import { letIn, mapElements, reference } from "../../../codegen/tree/build.js";
import { extended } from "../../../codegen/tree/extended.js";
import type { Node } from "../../../codegen/tree/nodes.js";
import { rewrite } from "../../../codegen/tree/walk.js";
import { type InnerPart, marksOf, type RepeatedParts, type WrittenPart } from "../written-parts.js";

/** A value as the interpreter had it. A nested one of the caller's is not copied yet, since that would check all of it. */
export interface SeenValue {
  readonly value: unknown;
  readonly parts: PartReaders | undefined;
}

/** What was seen in one call of a lambda, in one generated row, or else outside all of those. */
export class Pass {
  /** A part that was begun has "failed" until it gives a value. One that is not here was not reached. */
  readonly values = new Map<WrittenPart, SeenValue | "failed">();
  readonly inner = new Map<RepeatedParts, Passes>();

  /** `number` counts from 1. */
  constructor(
    readonly number: number,
    readonly variables: readonly SeenValue[],
  ) {}

  /** How many values it keeps. */
  get size(): number {
    const kept = [...this.inner.values()].flatMap((passes) => passes.kept);
    return kept.reduce((sum, pass) => sum + pass.size, this.values.size);
  }
}

/** Of one loop, so many first passes are kept, or fewer if they hold more values than this together. */
const MOST_FIRST_PASSES = 10;
const MOST_VALUES = 200;

/** The passes of one loop. It keeps the first ones, the first that gives NULL, and the last, which is any that fails or decides. */
class Passes {
  count = 0;
  private readonly first: Pass[] = [];
  private last: Pass | undefined;
  private size = 0;
  private hasNull = false;

  get kept(): readonly Pass[] {
    return this.last ? [...this.first, this.last] : this.first;
  }

  begin(variables: readonly SeenValue[]): Pass {
    this.count++;
    this.last = new Pass(this.count, variables);
    return this.last;
  }

  end(pass: Pass, value: unknown): void {
    const isFirstNull = value === null && !this.hasNull;
    const hasRoom = this.count <= MOST_FIRST_PASSES && this.size < MOST_VALUES;
    if (!isFirstNull && !hasRoom) return;
    this.hasNull ||= isFirstNull;
    this.size += pass.size;
    this.first.push(pass);
    this.last = undefined;
  }
}

/** The tree with a use of each variable that is to be shown, since the interpreter does not read a map's unused values. */
export function withVariablesRead(tree: Node): Node {
  return rewrite(tree, (node) => {
    const variables = marksOf(node).flatMap((mark) => (mark.kind === "part" ? [] : mark.variables));
    const mentions = variables.map((variable) => ({ variable: { ...variable }, value: reference(variable) }));
    return letIn(mentions, node, true);
  });
}

/** Where the pass in progress is kept. */
interface CurrentPass {
  pass: Pass | undefined;
}

export class RecordingTranslator extends TreeTranslator {
  readonly outermost = new Pass(1, []);
  /** The parts whose marks are in the tree. The resolver took the nodes of the others apart, or had no use for them. */
  readonly inTree = new Set<InnerPart>();
  /** The pass that each part belongs to is that of the text around it, wherever a lazy value comes to be computed. */
  private readonly owners = new Map<InnerPart, CurrentPass>();

  constructor(input: RowInput, roots: readonly InnerPart[]) {
    super(input);
    this.assign(roots, { pass: this.outermost });
  }

  private assign(parts: readonly InnerPart[], owner: CurrentPass): void {
    for (const part of parts) {
      this.owners.set(part, owner);
      this.assign(part.children, part.kind === "part" ? owner : { pass: undefined });
    }
  }

  override inPlace(node: Node): InPlace {
    if (!node.marks) return super.inPlace(node);
    const { closure, parts } = super.inPlace(extended(node, { marks: undefined }));
    const noting = (inner: Closure, mark: InnerPart): Closure => {
      const owner = this.owners.get(mark);
      if (!owner) return inner;
      this.inTree.add(mark);
      return mark.kind === "part" ? notingValue(mark, owner, inner, parts) : this.notingPass(mark, owner, inner);
    };
    return { closure: marksOf(node).reduce(noting, closure), parts };
  }

  override whole(node: Node): Closure {
    return node.marks ? this.materialised(this.inPlace(node)) : super.whole(node);
  }

  /** A part is evaluated whole, though its user could take it an element at a time. */
  override stream(node: Node, take: TakeElement): Run {
    return super.stream(node.marks ? mapElements(node, (element) => element) : node, take);
  }

  override test(condition: Node): Closure {
    return this.whole(condition);
  }

  private notingPass(repetition: RepeatedParts, owner: CurrentPass, closure: Closure): Closure {
    const own = this.owners.get(repetition.children[0]) as CurrentPass;
    const variables = repetition.variables.map((variable) => this.inPlace(reference(variable)));
    const seenIn = (slots: Slots): SeenValue[] =>
      variables.map(({ closure, parts }) => ({ value: closure(slots), parts }));
    return (slots) => {
      const passes = owner.pass?.inner.get(repetition) ?? new Passes();
      owner.pass?.inner.set(repetition, passes);
      const pass = passes.begin(seenIn(slots));
      own.pass = pass;
      const value = closure(slots);
      own.pass = undefined;
      passes.end(pass, value);
      return value;
    };
  }
}

function notingValue(part: WrittenPart, owner: CurrentPass, closure: Closure, parts: SeenValue["parts"]): Closure {
  return (slots) => {
    owner.pass?.values.set(part, "failed");
    const value = closure(slots);
    owner.pass?.values.set(part, { value, parts });
    return value;
  };
}
