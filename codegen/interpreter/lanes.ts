/** The sources that are no streams. Each is some lanes side by side, whose elements are read by index. */

import { isMap } from "../../runtime/values.js";
import type { InputReader } from "../lower/reader.js";
import { usesInBody } from "../tree/facts.js";
import type { Lane, Loop, Source } from "../tree/nodes.js";
import type { AnyMap } from "./access.js";
import { GO_ON, partReader, type Slots, type Stage, type Translator } from "./closure.js";

/** A lane whose array, or count, is in a slot. A count has no reader. */
interface HeldLane extends Omit<Lane, "over"> {
  readonly slot: number;
  readonly reader?: InputReader;
}

/** Evaluates the source into the lanes' slots, and gives the number of its items, or null if it is NULL. */
export type Open = (slots: Slots) => number | null;

/**
 * Binds a variable to each element of a lane. Doubles and integers are each read at a place of their own, which saves a
 * call, and keeps V8 from converting the caller's arrays to one kind.
 */
function laneStage(translator: Translator, lane: HeldLane): Stage {
  const { slot, reader } = lane;
  const element = translator.declare(lane.element, reader?.parts);
  const present = lane.present ? translator.declare(lane.present) : undefined;
  const { kind } = lane.element.type;
  const isDouble = kind === "double";
  const isInteger = kind === "int" || kind === "bigint";
  const read = reader?.read;
  return (rest) => (slots, index) => {
    const elements = slots[slot] as ArrayLike<unknown>;
    const length = read ? elements.length : (slots[slot] as number);
    const isPresent = index < length;
    if (!isPresent) slots[element] = null;
    else if (!read) slots[element] = index;
    else if (isDouble) {
      const given = elements[index];
      slots[element] = typeof given === "number" ? given : read(given);
    } else if (isInteger) {
      const given = elements[index];
      slots[element] = typeof given === "number" && (given | 0) === given ? given | 0 : read(given);
    } else slots[element] = read(elements[index]);
    if (present !== undefined) slots[present] = isPresent;
    return rest === undefined ? GO_ON : rest(slots, index);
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

export type IndexedSource = Exclude<Source, { kind: "stream" }>;

/** What evaluates the source, and the stages that bind its variables. */
export function translateLanes(translator: Translator, node: Loop, source: IndexedSource): [Open, Stage[]] {
  const [open, lanes] =
    source.kind === "entries" ? openEntries(translator, node, source) : openLanes(translator, source.lanes);
  return [open, lanes.map((lane) => laneStage(translator, lane))];
}
