/**
 * Finds where Java's way of matching can give another answer than our engines':
 *
 * - Java ends a loop at a turn that matches nothing, and keeps what that turn captured. Ours look for another turn.
 * - Java keeps a capture from an earlier turn, or from a look-around or an atomic group that it has backed out of.
 * - Java matches a look-behind forwards, and JavaScript backwards.
 */
import {
  branches,
  mayBeEmpty,
  type ParsedRegex,
  type Repetition,
  someTerm,
  subterms,
  type Term,
  unsupportedIn,
} from "./terms.js";

/** When a group's text may not be Java's. Group 0 is the whole match: whether there is one is never in doubt. */
export type Divergence = "always" | "if unset";

export interface Divergences {
  readonly groups: ReadonlyMap<number, Divergence>;
  /** The back references to a group that may be unset, which fail in Java and match nothing in JavaScript. */
  readonly references: ReadonlySet<Term>;
}

interface Surroundings {
  readonly divergence?: Divergence;
  readonly isRepeated?: boolean;
  readonly isAtomic?: boolean;
  readonly isBehind?: boolean;
}

/** Whether the term may match nothing before it has tried all its ways of matching something. */
function prefersEmpty(term: Term): boolean {
  if (!mayBeEmpty(term)) return false;
  return someTerm(term, (part) => {
    if (part.kind === "repeat") return part.isLazy;
    return part.kind === "choice" && part.terms.slice(0, -1).some(mayBeEmpty);
  });
}

/**
 * Java adds up the greatest length of a look-behind, and the sum overflows if a repetition has no bound. That does no harm
 * only if one greedy run of characters is all that varies.
 */
function isMeasurable(body: Term): boolean {
  if (!someTerm(body, (part) => part.kind === "repeat" && part.max === Infinity)) return true;
  const terms = body.kind === "sequence" ? body.terms : [body];
  const [run, ...others] = terms.filter(branches);
  return others.length === 0 && run.kind === "repeat" && run.body.kind === "set" && !run.isLazy;
}

class DivergenceSearch implements Divergences {
  readonly groups = new Map<number, Divergence>();
  readonly references = new Set<Term>();
  /** The bodies of the groups that have been closed. */
  private readonly bodies = new Map<number, Term>();
  /** The groups that are set whenever matching gets this far. */
  private readonly settled: number[] = [];

  constructor(private readonly pattern: string) {}

  visit(term: Term, context: Surroundings): void {
    switch (term.kind) {
      case "group":
        this.visit(term.body, context);
        if (context.divergence) this.groups.set(term.number, context.divergence);
        this.bodies.set(term.number, term.body);
        this.settled.push(term.number);
        return;
      case "choice":
        for (const option of term.terms) this.visitOptional(option, context);
        return;
      case "repeat":
        return this.visitRepeat(term, context);
      case "atomic":
        if (context.isBehind) unsupportedIn(this.pattern, "an atomic group in a look-behind");
        return this.visit(term.body, { ...context, divergence: context.divergence ?? "if unset", isAtomic: true });
      case "look": {
        const isBehind = term.sign.startsWith("<");
        if (isBehind && !isMeasurable(term.body)) unsupportedIn(this.pattern, "this look-behind of unbounded length");
        const isNegative = term.sign.endsWith("!");
        const varies = ({ kind }: Term): boolean => kind === "repeat" || kind === "choice";
        const isUnsure = isNegative || (isBehind && someTerm(term, varies));
        return this.visit(term.body, {
          ...context,
          divergence: isUnsure ? "always" : (context.divergence ?? "if unset"),
          isBehind,
        });
      }
      case "reference":
        if (context.isBehind) unsupportedIn(this.pattern, "a back reference in a look-behind");
        return this.visitReference(term, term.number);
      default:
        for (const part of subterms(term)) this.visit(part, context);
    }
  }

  private visitOptional(term: Term, context: Surroundings): void {
    const count = this.settled.length;
    let { divergence } = context;
    if (context.isRepeated) divergence ??= "if unset";
    this.visit(term, { ...context, divergence });
    this.settled.length = count;
  }

  private visitRepeat({ body, min, max }: Repetition, context: Surroundings): void {
    if (context.isBehind && max > 1 && branches(body))
      unsupportedIn(this.pattern, "a repeated group of no fixed length in a look-behind");
    const hasEmptyTurn = max > 1 && mayBeEmpty(body);
    const isConditional = ({ kind }: Term): boolean => kind === "anchor" || kind === "look" || kind === "atomic";
    const isSkipped = min === 0 && context.isRepeated;
    let { divergence } = context;
    if (hasEmptyTurn) {
      const repeatsCondition = min > 1 && someTerm(body, isConditional);
      if (repeatsCondition || (context.isAtomic && prefersEmpty(body)))
        unsupportedIn(this.pattern, "this repetition of what may be empty");
      if (prefersEmpty(body)) this.groups.set(0, "always");
      divergence = "always";
    } else if (isSkipped) divergence ??= "if unset";
    const count = this.settled.length;
    this.visit(body, { ...context, divergence, isRepeated: context.isRepeated || max > 1 });
    if (min === 0) this.settled.length = count;
  }

  private visitReference(term: Term, number: number): void {
    const body = this.bodies.get(number);
    const divergence = this.groups.get(number);
    if (divergence !== "always" && this.settled.includes(number)) return;
    if (!body || divergence || mayBeEmpty(body)) unsupportedIn(this.pattern, `this back reference to group ${number}`);
    this.references.add(term);
  }
}

/** Fails as `UNSUPPORTED` where even whether the pattern matches is in doubt. */
export function divergencesOf({ pattern, tree }: ParsedRegex): Divergences {
  const search = new DivergenceSearch(pattern);
  search.visit(tree, {});
  return search;
}
