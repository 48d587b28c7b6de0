import type { Entry } from "./entry.js";

/** A set of Spark's functions, for the option `families`. `firesteel/core` exports each one. */
export class Family {
  readonly #byName = new Map<string, Entry>();
  /** @internal What the reference lists it under. */
  readonly heading: string;
  /** @internal */
  readonly entries: readonly Entry[];

  /** @internal */
  constructor(heading: string, entries: readonly Entry[]) {
    this.heading = heading;
    this.entries = entries;
    for (const entry of entries) {
      for (const name of entry.names) this.#byName.set(name, entry);
    }
  }

  /** @internal The name is in lower case. */
  find(name: string): Entry | undefined {
    return this.#byName.get(name);
  }

  /** @internal */
  names(): string[] {
    return [...this.#byName.keys()];
  }
}
