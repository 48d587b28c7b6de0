/** The state of one call of `monotonically_increasing_id` in the text. */
export interface IdCounter {
  next: number;
}

export function idCounter(): IdCounter {
  return { next: 0 };
}

export function nextId(counter: IdCounter): number {
  return counter.next++;
}
