/** The items of a loop: its source, and the clauses that each item passes through on its way to the sink. */

import { spend } from "../../runtime/limits.js";
import { isMap } from "../../runtime/values.js";
import type { InputReader } from "../lower/reader.js";
import type { Clause, Lane, Loop, Source } from "../tree/nodes.js";
import type { AnyMap } from "./access.js";
import { LOCATION, partReader, type Slots, type Translator } from "./closure.js";

/** Binds the variables of the item at this index, and tells whether the item is kept. */
export type Admit = (index: number, slots: Slots) => boolean;

/** A part of `Admit`, which is given the parts after it, if there are any. */
type Stage = (rest: Admit | undefined) => Admit;

/** Evaluates the source, and gives the number of its items, or null if it is NULL. */
type Start = (slots: Slots) => number | null;

/**
 * Binds a variable to each element of the array in a slot. Doubles and integers are each read at a place of their own,
 * which saves a call, and keeps V8 from converting the caller's arrays to one kind.
 */
function laneStage(
  translator: Translator,
  array: number,
  lane: Omit<Lane, "array">,
  { read, parts }: InputReader,
): Stage {
  const element = translator.declare(lane.element, parts);
  const present = lane.present ? translator.declare(lane.present) : undefined;
  const { kind } = lane.element.type;
  const usual = kind === "double" ? "double" : kind === "int" || kind === "bigint" ? "int" : "other";
  return (rest) => (index, slots) => {
    const elements = slots[array] as ArrayLike<unknown>;
    const isPresent = index < elements.length;
    if (!isPresent) slots[element] = null;
    else if (usual === "double") {
      const given = elements[index];
      slots[element] = typeof given === "number" ? given : read(given);
    } else if (usual === "int") {
      const given = elements[index];
      slots[element] = typeof given === "number" && (given | 0) === given ? given | 0 : read(given);
    } else slots[element] = read(elements[index]);
    if (present !== undefined) slots[present] = isPresent;
    return rest === undefined || rest(index, slots);
  };
}

/** Every source is some arrays side by side, each in a slot. A map is its keys and its values, and a count has none. */
function translateSource(translator: Translator, source: Source): [Start, ...Stage[]] {
  if (source.kind === "times") return [translator.whole(source.count) as Start];
  if (source.kind === "entries") {
    const entries = translator.inPlace(source.map);
    const [keysSlot, valuesSlot] = [translator.newSlot(), translator.newSlot()];
    const start: Start = (slots) => {
      const map = entries.closure(slots) as AnyMap | null;
      if (map === null) return null;
      const keys = isMap(map) ? [...map.keys()] : Object.keys(map);
      slots[keysSlot] = keys;
      slots[valuesSlot] = isMap(map) ? [...map.values()] : keys.map((key) => map[key as string]);
      return keys.length;
    };
    return [
      start,
      laneStage(translator, keysSlot, { element: source.key }, partReader(entries, 0)),
      laneStage(translator, valuesSlot, { element: source.value }, partReader(entries, 1)),
    ];
  }
  const arrays = source.lanes.map((lane) => {
    const { closure, parts } = translator.inPlace(lane.array);
    return { closure, parts, slot: translator.newSlot() };
  });
  const start: Start = (slots) => {
    let longest = 0;
    for (let i = 0; i < arrays.length; i++) {
      const array = arrays[i].closure(slots) as ArrayLike<unknown> | null;
      if (array === null) return null;
      slots[arrays[i].slot] = array;
      longest = Math.max(longest, array.length);
    }
    return longest;
  };
  return [start, ...arrays.map((array, i) => laneStage(translator, array.slot, source.lanes[i], partReader(array, 0)))];
}

/** The slot of a position joins `counters`, which start each run of the loop at -1. */
function clauseStage(translator: Translator, clause: Clause, counters: number[]): Stage {
  if (clause.kind === "keep") {
    const test = translator.test(clause.condition);
    return (rest) => (index, slots) => test(slots) === true && (rest === undefined || rest(index, slots));
  }
  const value = clause.kind === "bind" ? translator.inPlace(clause.value) : undefined;
  const slot = translator.declare(clause.variable, value?.parts);
  if (!value) counters.push(slot);
  const closure = value?.closure ?? ((slots: Slots): number => (slots[slot] as number) + 1);
  return (rest) => (index, slots) => {
    slots[slot] = closure(slots);
    return rest === undefined || rest(index, slots);
  };
}

export function translateItems(translator: Translator, { source, clauses, cost, span }: Loop): [Start, Admit] {
  const [open, ...lanes] = translateSource(translator, source);
  const counters: number[] = [];
  const stages = [...lanes, ...clauses.map((clause) => clauseStage(translator, clause, counters))];
  const start: Start = (slots) => {
    const count = open(slots);
    if (count === null) return null;
    slots[LOCATION] = span;
    if (cost) spend(count * cost);
    for (let i = 0; i < counters.length; i++) slots[counters[i]] = -1;
    return count;
  };
  return [start, stages.reduceRight<Admit | undefined>((rest, stage) => stage(rest), undefined) ?? (() => true)];
}
