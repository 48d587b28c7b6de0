/** The tree of a regular expression, with its flags already applied. */
import { fail, quoted } from "../errors.js";
import { spend } from "../limits.js";
import type { CharSet } from "./char-sets.js";

export type LookSign = "=" | "!" | "<=" | "<!";

export type Term =
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "anchor"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly terms: readonly Term[] }
  | { readonly kind: "group"; readonly number: number; readonly body: Term }
  | { readonly kind: "atomic"; readonly body: Term }
  | { readonly kind: "look"; readonly sign: LookSign; readonly body: Term }
  | { readonly kind: "reference"; readonly number: number }
  | Repetition;

export interface Repetition {
  readonly kind: "repeat";
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

export interface ParsedRegex {
  readonly pattern: string;
  readonly tree: Term;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

export function unsupportedIn(pattern: string, feature: string): never {
  fail("UNSUPPORTED", `Firesteel does not support ${feature}, as in the regular expression ${quoted(pattern)}.`);
}

export function subterms(term: Term): readonly Term[] {
  spend(1);
  if ("terms" in term) return term.terms;
  return "body" in term ? [term.body] : [];
}

export function someTerm(term: Term, holds: (term: Term) => boolean): boolean {
  return holds(term) || subterms(term).some((part) => someTerm(part, holds));
}

export function mayBeEmpty(term: Term): boolean {
  if (term.kind === "set") return false;
  if (term.kind === "look" || (term.kind === "repeat" && term.min === 0)) return true;
  return term.kind === "choice" ? term.terms.some(mayBeEmpty) : subterms(term).every(mayBeEmpty);
}

/** Whether the term can match in more than one way. */
export function branches(term: Term): boolean {
  return someTerm(term, (part) => part.kind === "choice" || (part.kind === "repeat" && part.min < part.max));
}
