/**
 * Matches a regular expression by following all its ways at once (Pike's method), in time that is linear in the text.
 * re2js does the same, and a test compares the two, but it would take a third of the bundle's budget.
 */
import { spend } from "../limits.js";
import type { CharSet } from "./char-sets.js";
import type { Repetition, Term } from "./terms.js";

/** Where each group starts and ends, in turn, or -1. Threads share one until a group opens or closes. */
type GroupBounds = readonly number[];

/** Whether an anchor or a look-around holds at an offset. */
export type Assertion = (text: string, at: number) => boolean;

/** With a `set`, it reads a character. With an `other`, it forks, and prefers `next`. With no `next`, it accepts. */
class AutomatonState {
  set?: CharSet;
  other?: AutomatonState;
  /** The place in the bounds that it sets. */
  bound?: number;
  assertion?: Assertion;
  /** The last moment at which a thread came here. A second one then could do no better. */
  seenAt = 0;

  constructor(
    public next: AutomatonState | undefined,
    action?: Partial<AutomatonState>,
  ) {
    Object.assign(this, action);
  }
}

interface MatchThread {
  readonly state: AutomatonState;
  readonly bounds: GroupBounds;
}

function has(set: CharSet, code: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle][1] < code) low = middle + 1;
    else high = middle;
  }
  return low < set.length && set[low][0] <= code;
}

export class Automaton {
  private readonly start: AutomatonState;
  private moment = 0;

  /** `assertionFor` is given each term that is not regular, and may refuse it. */
  constructor(
    tree: Term,
    private readonly assertionFor: (term: Term) => Assertion,
  ) {
    this.start = this.build({ kind: "group", number: 0, body: tree }, new AutomatonState(undefined));
  }

  /** The bounds of the first groups in the match that backtracking would find. For no groups, any match will do. */
  run(text: string, from: number, groups: number): GroupBounds | null {
    const unset: GroupBounds = new Array(2 * groups).fill(-1);
    let found: GroupBounds | null = null;
    let threads: MatchThread[] = [];
    this.moment++;
    for (let at = from; at <= text.length && (!found || threads.length > 0); ) {
      if (!found) this.follow(this.start, unset, text, at, threads);
      const code = text.codePointAt(at) ?? -1;
      const survivors: MatchThread[] = [];
      at += code > 0xffff ? 2 : 1;
      this.moment++;
      for (const { state, bounds } of threads) {
        if (!state.set) {
          if (groups === 0) return bounds;
          // The threads after this one are worse, and those before it may yet find a better match.
          found = bounds;
          break;
        }
        if (has(state.set, code)) this.follow(state.next as AutomatonState, bounds, text, at, survivors);
      }
      threads = survivors;
    }
    return found;
  }

  /** Adds a thread, in order of preference, for each state that reads or accepts and is reached without reading. */
  private follow(first: AutomatonState, given: GroupBounds, text: string, at: number, threads: MatchThread[]): void {
    const forks: MatchThread[] = [];
    let steps = 1;
    for (let way: MatchThread | undefined = { state: first, bounds: given }; way; way = forks.pop()) {
      for (let { state, bounds } = way; state.seenAt !== this.moment; state = state.next) {
        state.seenAt = this.moment;
        steps++;
        if (state.set || !state.next) {
          threads.push({ state, bounds });
          break;
        }
        if (state.assertion?.(text, at) === false) break;
        if (state.other) forks.push({ state: state.other, bounds });
        if (state.bound !== undefined && state.bound < bounds.length) {
          spend(bounds.length >> 1);
          bounds = bounds.with(state.bound, at);
        }
      }
    }
    spend(steps);
  }

  /** The state that matches the term, and goes on to `next`. */
  private build(term: Term, next: AutomatonState): AutomatonState {
    switch (term.kind) {
      case "set":
        return new AutomatonState(next, { set: term.set });
      case "sequence":
        return term.terms.reduceRight((rest, part) => this.build(part, rest), next);
      case "choice":
        return term.terms
          .map((option) => this.build(option, next))
          .reduceRight((other, option) => new AutomatonState(option, { other }));
      case "group": {
        const close = new AutomatonState(next, { bound: 2 * term.number + 1 });
        return new AutomatonState(this.build(term.body, close), { bound: 2 * term.number });
      }
      case "repeat":
        return this.buildRepeat(term, next);
      default:
        return new AutomatonState(next, { assertion: this.assertionFor(term) });
    }
  }

  /** Counts are unrolled. A loop's body serves as the last of its required turns too. */
  private buildRepeat({ body, min, max, isLazy }: Repetition, exit: AutomatonState): AutomatonState {
    const optional = (turn: AutomatonState): AutomatonState =>
      isLazy ? new AutomatonState(exit, { other: turn }) : new AutomatonState(turn, { other: exit });
    let state = exit;
    let required = min;
    if (max === Infinity) {
      const back = new AutomatonState(undefined);
      const turn = this.build(body, back);
      back.next = optional(turn);
      state = min > 0 ? turn : back.next;
      required = Math.max(min - 1, 0);
    } else for (let i = min; i < max; i++) state = optional(this.build(body, state));
    for (let i = 0; i < required; i++) state = this.build(body, state);
    return state;
  }
}
