/** The items of a loop: its source, and the clauses that each item passes through on its way to the sink. */
import { spend } from "../../runtime/limits.js";
import { isMap } from "../../runtime/values.js";
import type { InputReader } from "../lower/reader.js";
import { usesInBody } from "../tree/facts.js";
import type { Clause, Lane, Loop, Source } from "../tree/nodes.js";
import type { AnyMap } from "./access.js";
import { GO_ON, LOCATION, partReader, type Run, type Slots, type Step, type Translator } from "./closure.js";

/** Takes the items from one index up to another. It gives what a `Step` does. */
type Pass = (slots: Slots, from: number, to: number) => number;

/** A lane whose array, or count, is in a slot. A count has no reader. */
interface HeldLane extends Omit<Lane, "over"> {
  readonly slot: number;
  readonly reader?: InputReader;
}

/** Evaluates the source into the lanes' slots, and gives the number of its items, or null if it is NULL. */
type Open = (slots: Slots) => number | null;

/**
 * Binds a variable to each element of a lane, and goes on with the `rest`. Doubles and integers are each read at a place
 * of their own, which saves a call, and keeps V8 from converting the caller's arrays to one kind.
 */
function passOver(translator: Translator, lane: HeldLane, translateRest: () => Pass): Pass {
  const { slot, reader } = lane;
  const element = translator.declare(lane.element, reader?.parts);
  const present = lane.present ? translator.declare(lane.present) : undefined;
  const { kind } = lane.element.type;
  const usual = kind === "double" ? "double" : kind === "int" || kind === "bigint" ? "int" : "other";
  const [read, rest] = [reader?.read, translateRest()];
  return (slots, from, to) => {
    const elements = slots[slot] as ArrayLike<unknown>;
    const length = read ? elements.length : (slots[slot] as number);
    for (let index = from; index < to; index++) {
      if (index >= length) slots[element] = null;
      else if (!read) slots[element] = index;
      else if (usual === "double") {
        const given = elements[index];
        slots[element] = typeof given === "number" ? given : read(given);
      } else if (usual === "int") {
        const given = elements[index];
        slots[element] = typeof given === "number" && (given | 0) === given ? given | 0 : read(given);
      } else slots[element] = read(elements[index]);
      if (present !== undefined) slots[present] = index < length;
      const exit = rest(slots, index, index + 1);
      if (exit !== GO_ON) return exit;
    }
    return GO_ON;
  };
}

/** A map is two lanes: its keys and, if the loop uses them, its values. */
function openEntries(translator: Translator, node: Loop, source: Source & { kind: "entries" }): [Open, HeldLane[]] {
  const entries = translator.inPlace(source.map);
  const [keys, values] = [source.key, source.value].map((element, i) => ({
    element,
    slot: translator.newSlot(),
    reader: partReader(entries, i),
  }));
  const usesValues = usesInBody(node, source.value);
  const open: Open = (slots) => {
    const map = entries.closure(slots) as AnyMap | null;
    if (map === null) return null;
    const all = isMap(map) ? [...map.keys()] : Object.keys(map);
    slots[keys.slot] = all;
    if (usesValues) slots[values.slot] = isMap(map) ? [...map.values()] : all.map((key) => map[key as string]);
    return all.length;
  };
  return [open, usesValues ? [keys, values] : [keys]];
}

function openLanes(translator: Translator, lanes: readonly Lane[]): [Open, HeldLane[]] {
  const held = lanes.map(({ over, element, present }) => {
    const value = translator.inPlace(over);
    const reader = over.type.kind === "array" ? partReader(value, 0) : undefined;
    return { element, present, slot: translator.newSlot(), reader, closure: value.closure };
  });
  const open: Open = (slots) => {
    let longest = 0;
    for (let i = 0; i < held.length; i++) {
      const over = held[i].closure(slots) as ArrayLike<unknown> | number | null;
      if (over === null) return null;
      slots[held[i].slot] = over;
      longest = Math.max(longest, typeof over === "number" ? over : over.length);
    }
    return longest;
  };
  return [open, held];
}

/** What a loop does with its items. */
export interface Consumer {
  /** Runs before the first item, and only if the source is not NULL or is a stream. */
  readonly begin?: (slots: Slots) => void;
  /** Makes the step for an item that has passed the clauses. To end the loop, the step gives `stop`. */
  readonly take: (stop: number) => Step;
}

/** A position's slot is in `counters`, since the clause may be translated for several places in a stream. */
function stepThrough(
  translator: Translator,
  [clause, ...later]: readonly Clause[],
  counters: ReadonlyMap<Clause, number>,
  stop: number,
  consumer: Consumer,
): Step {
  if (!clause) return consumer.take(stop);
  const translateRest = (): Step => stepThrough(translator, later, counters, stop, consumer);
  if (clause.kind === "keep") {
    const [test, rest] = [translator.test(clause.condition), translateRest()];
    const dropped = clause.stops ? stop : GO_ON;
    return (slots) => (test(slots) === true ? rest(slots) : dropped);
  }
  const counter = counters.get(clause) as number;
  const value =
    clause.kind === "bind"
      ? translator.inPlace(clause.value)
      : { closure: (slots: Slots): number => (slots[counter] as number)++ };
  return translator.binding(clause.variable, value, translateRest);
}

/** Puts each item of the loop through its clauses, and gives it to the consumer. */
export function translateItems(translator: Translator, node: Loop, consumer: Consumer): Run {
  const { source, clauses, cost, span } = node;
  const stop = translator.newSlot();
  const positions = clauses.filter((clause) => clause.kind === "position");
  const counters = new Map<Clause, number>(positions.map((clause) => [clause, translator.newSlot()]));
  const counterSlots = [...counters.values()];
  const translateStep = (): Step => stepThrough(translator, clauses, counters, stop, consumer);
  const begin = (slots: Slots): void => {
    for (let i = 0; i < counterSlots.length; i++) slots[counterSlots[i]] = 0;
    consumer.begin?.(slots);
  };

  if (source.kind === "stream") {
    const stream = translator.stream(source.array, (element) =>
      translator.binding(source.element, translator.inPlace(element), translateStep),
    );
    return (slots) => {
      begin(slots);
      const exit = stream(slots);
      return exit === stop ? GO_ON : exit;
    };
  }
  const [open, lanes] =
    source.kind === "entries" ? openEntries(translator, node, source) : openLanes(translator, source.lanes);
  const passFrom = (i: number): Pass =>
    i < lanes.length ? passOver(translator, lanes[i], () => passFrom(i + 1)) : translateStep();
  const pass = passFrom(0);
  return (slots) => {
    const count = open(slots);
    if (count === null) return null;
    slots[LOCATION] = span;
    if (cost) spend(count * cost);
    begin(slots);
    const exit = pass(slots, 0, count);
    return exit === stop ? GO_ON : exit;
  };
}
