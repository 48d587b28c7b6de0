/** The items of a loop: its source, and the clauses that each item passes through on its way to the sink. */

import { spend } from "../../runtime/limits.js";
import type { Clause, Loop, Source, Variable } from "../tree/nodes.js";
import {
  type Admit,
  DROPPED,
  EMPTY,
  GO_ON,
  type InPlace,
  LOCATION,
  type Run,
  type Slots,
  type Stage,
  type Step,
  type Translator,
} from "./closure.js";
import { type IndexedSource, type Open, translateLanes } from "./lanes.js";

function bindingStage(translator: Translator, variable: Variable, { closure, parts }: InPlace): Stage {
  const slot = translator.declare(variable, parts);
  return (rest) => (slots, index) => {
    slots[slot] = closure(slots);
    return rest === undefined ? GO_ON : rest(slots, index);
  };
}

/** A position is counted in the slot `counter`, since the clause may be translated for several places in a stream. */
function clauseStage(translator: Translator, clause: Clause, counter: number, stop: number): Stage {
  if (clause.kind === "bind") return bindingStage(translator, clause.variable, translator.inPlace(clause.value));
  if (clause.kind === "position")
    return bindingStage(translator, clause.variable, { closure: (slots) => (slots[counter] as number)++ });
  const test = translator.test(clause.condition);
  const dropped = clause.stops ? stop : DROPPED;
  return (rest) => (slots, index) => {
    if (test(slots) !== true) return dropped;
    return rest === undefined ? GO_ON : rest(slots, index);
  };
}

/** The clauses of a loop, which each item passes through after some stages that bind the source's variables. */
class ClauseStages {
  /** The exit that ends this loop. */
  readonly stop: number;
  private readonly counters: readonly number[];
  private readonly countersInUse: readonly number[];

  constructor(
    private readonly translator: Translator,
    private readonly clauses: readonly Clause[],
  ) {
    this.stop = translator.newSlot();
    this.counters = clauses.map((clause) => (clause.kind === "position" ? translator.newSlot() : EMPTY));
    this.countersInUse = this.counters.filter((slot) => slot !== EMPTY);
  }

  restart(slots: Slots): void {
    for (let i = 0; i < this.countersInUse.length; i++) slots[this.countersInUse[i]] = 0;
  }

  after(first: readonly Stage[]): Admit {
    const own = this.clauses.map((clause, i) => clauseStage(this.translator, clause, this.counters[i], this.stop));
    return [...first, ...own].reduceRight<Admit | undefined>((rest, stage) => stage(rest), undefined) as Admit;
  }
}

/** The items of a source that is no stream. `start` evaluates it, and gives their number, or null if it is NULL. */
export interface IndexedItems {
  readonly start: Open;
  readonly admit: Admit;
  readonly stop: number;
}

export function indexedItems(translator: Translator, node: Loop, source: IndexedSource): IndexedItems {
  const { cost, span } = node;
  const [open, lanes] = translateLanes(translator, node, source);
  const clauses = new ClauseStages(translator, node.clauses);
  const admit = clauses.after(lanes);
  const start: Open = (slots) => {
    const count = open(slots);
    if (count === null) return null;
    slots[LOCATION] = span;
    if (cost) spend(count * cost);
    clauses.restart(slots);
    return count;
  };
  return { start, admit, stop: clauses.stop };
}

/** What a loop does with its items. */
export interface Consumer {
  /** Runs before the first item, and only if the source is not NULL or is a stream. */
  readonly begin?: (slots: Slots) => void;
  /** Makes the step for an item that has passed the clauses. To end the loop, the step gives `stop`. */
  readonly take: (stop: number) => Step;
}

function streamedItems(
  translator: Translator,
  node: Loop,
  source: Source & { kind: "stream" },
  { begin, take }: Consumer,
): Run {
  const clauses = new ClauseStages(translator, node.clauses);
  const stream = translator.stream(source.array, (element) => {
    const admit = clauses.after([bindingStage(translator, source.element, translator.inPlace(element))]);
    const step = take(clauses.stop);
    return (slots) => {
      const exit = admit(slots, 0);
      if (exit === DROPPED) return GO_ON;
      return exit === GO_ON ? step(slots) : exit;
    };
  });
  return (slots) => {
    clauses.restart(slots);
    begin?.(slots);
    const exit = stream(slots);
    return exit === clauses.stop ? GO_ON : exit;
  };
}

/** Puts each item of the loop through its clauses, and gives it to the consumer. */
export function translateItems(translator: Translator, node: Loop, consumer: Consumer): Run {
  if (node.source.kind === "stream") return streamedItems(translator, node, node.source, consumer);
  const { start, admit, stop } = indexedItems(translator, node, node.source);
  const step = consumer.take(stop);
  return (slots) => {
    const count = start(slots);
    if (count === null) return null;
    consumer.begin?.(slots);
    for (let i = 0; i < count; i++) {
      const admitted = admit(slots, i);
      const exit = admitted === GO_ON ? step(slots) : admitted;
      if (exit !== GO_ON && exit !== DROPPED) return exit === stop ? GO_ON : exit;
    }
    return GO_ON;
  };
}
