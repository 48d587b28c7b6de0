import type { Place } from "./catalog.js";

/** How a text that stands at some place sees the script's names. */
export interface Viewpoint {
  readonly place: Place;
  /** The time whose definitions are in force. For a function or a view, it is that of the statement that uses it. */
  readonly time: number;
  /** The statement or the view whose schema and temporary objects are searched. A function has those of its caller. */
  readonly home: Place;
  /** The text is only being checked, so a call of a defined function needs no more than its type. */
  readonly isChecking?: boolean;
}

/** The viewpoint of a statement, or of a view that is used at some time. */
export function viewpointAt(place: Place, time = place.time): Viewpoint {
  return { place, time, home: place };
}

/** The viewpoint of the body of a function that was made at this place. */
export function calledFrom(caller: Viewpoint, place: Place): Viewpoint {
  return { ...caller, place };
}

/** It tells apart the viewpoints of one place. */
export function keyOfViewpoint({ time, home, isChecking = false }: Viewpoint): string {
  return `${time} ${home.time} ${isChecking}`;
}
