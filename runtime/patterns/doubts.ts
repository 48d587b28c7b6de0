/**
 * Finds where Java's way of matching can give another answer than our engines':
 *
 * - Java ends a loop at a turn that matches nothing, and keeps what that turn captured. They look for another turn.
 * - Java keeps a capture from an earlier turn, or from a look-around or an atomic group that it has backed out of.
 * - Java matches a look-behind forwards, and JavaScript backwards.
 */
import {
  branches,
  mayBeEmpty,
  type Parsed,
  type Repeat,
  someTerm,
  subterms,
  type Term,
  unsupportedIn,
} from "./terms.js";

/** When a group's text may not be Java's. Group 0 is the whole match: whether there is one is never in doubt. */
export type Doubt = "always" | "if unset";

export interface Doubts {
  readonly groups: ReadonlyMap<number, Doubt>;
  /** The back references to a group that may be unset, which fail in Java and match nothing in JavaScript. */
  readonly references: ReadonlySet<Term>;
}

interface Place {
  readonly doubt?: Doubt;
  readonly isRepeated?: boolean;
  readonly isAtomic?: boolean;
  readonly isBehind?: boolean;
}

/** Whether the term may match nothing before it has tried all its ways of matching something. */
function prefersEmpty(term: Term): boolean {
  return (
    mayBeEmpty(term) &&
    someTerm(term, (part) =>
      part.kind === "repeat" ? part.isLazy : part.kind === "choice" && part.terms.slice(0, -1).some(mayBeEmpty),
    )
  );
}

/** Java's sum of a look-behind's length overflows, harmlessly only if one greedy run is all that varies. */
function isMeasurable(body: Term): boolean {
  if (!someTerm(body, (part) => part.kind === "repeat" && part.max === Infinity)) return true;
  const [run, ...others] = (body.kind === "sequence" ? body.terms : [body]).filter(branches);
  return others.length === 0 && run.kind === "repeat" && run.body.kind === "set" && !run.isLazy;
}

class Review implements Doubts {
  readonly groups = new Map<number, Doubt>();
  readonly references = new Set<Term>();
  /** The bodies of the groups that have been closed. */
  private readonly bodies = new Map<number, Term>();
  /** The groups that are set whenever matching gets this far. */
  private readonly settled: number[] = [];

  constructor(private readonly pattern: string) {}

  visit(term: Term, place: Place): void {
    switch (term.kind) {
      case "group":
        this.visit(term.body, place);
        if (place.doubt) this.groups.set(term.number, place.doubt);
        this.bodies.set(term.number, term.body);
        this.settled.push(term.number);
        return;
      case "choice":
        for (const option of term.terms) this.visitOptional(option, place);
        return;
      case "repeat":
        return this.visitRepeat(term, place);
      case "atomic":
        if (place.isBehind) unsupportedIn(this.pattern, "an atomic group in a look-behind");
        return this.visit(term.body, { ...place, doubt: place.doubt ?? "if unset", isAtomic: true });
      case "look": {
        const isBehind = term.sign.startsWith("<");
        if (isBehind && !isMeasurable(term.body)) unsupportedIn(this.pattern, "this look-behind of unbounded length");
        const isUnsure =
          term.sign.endsWith("!") || (isBehind && someTerm(term, ({ kind }) => kind === "repeat" || kind === "choice"));
        return this.visit(term.body, { ...place, doubt: isUnsure ? "always" : (place.doubt ?? "if unset"), isBehind });
      }
      case "reference":
        if (place.isBehind) unsupportedIn(this.pattern, "a back reference in a look-behind");
        return this.visitReference(term, term.number);
      default:
        for (const part of subterms(term)) this.visit(part, place);
    }
  }

  private visitOptional(term: Term, place: Place): void {
    const count = this.settled.length;
    this.visit(term, { ...place, doubt: place.doubt ?? (place.isRepeated ? "if unset" : undefined) });
    this.settled.length = count;
  }

  private visitRepeat({ body, min, max }: Repeat, place: Place): void {
    if (place.isBehind && max > 1 && branches(body))
      unsupportedIn(this.pattern, "a repeated group of no fixed length in a look-behind");
    const hasEmptyTurn = max > 1 && mayBeEmpty(body);
    const isConditional = ({ kind }: Term): boolean => kind === "anchor" || kind === "look" || kind === "atomic";
    if (hasEmptyTurn && ((min > 1 && someTerm(body, isConditional)) || (place.isAtomic && prefersEmpty(body))))
      unsupportedIn(this.pattern, "this repetition of what may be empty");
    if (hasEmptyTurn && prefersEmpty(body)) this.groups.set(0, "always");
    const isSkipped = min === 0 && place.isRepeated;
    const doubt = hasEmptyTurn ? "always" : (place.doubt ?? (isSkipped ? "if unset" : undefined));
    const count = this.settled.length;
    this.visit(body, { ...place, doubt, isRepeated: place.isRepeated || max > 1 });
    if (min === 0) this.settled.length = count;
  }

  private visitReference(term: Term, number: number): void {
    const [body, doubt] = [this.bodies.get(number), this.groups.get(number)];
    if (doubt !== "always" && this.settled.includes(number)) return;
    if (!body || doubt || mayBeEmpty(body)) unsupportedIn(this.pattern, `this back reference to group ${number}`);
    this.references.add(term);
  }
}

/** Fails as `UNSUPPORTED` where even whether the pattern matches is in doubt. */
export function doubtsOf({ pattern, tree }: Parsed): Doubts {
  const review = new Review(pattern);
  review.visit(tree, {});
  return review;
}
