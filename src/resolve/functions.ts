import { fail } from "../../runtime/errors.js";
import { quoteName } from "../../runtime/types.js";
import { CATALOGUE } from "../catalogue/catalogue.js";
import type { Entry } from "../catalogue/entry.js";
import { UNSUPPORTED_FUNCTIONS } from "../catalogue/unsupported.js";
import { didYouMean, suggest } from "../operations/suggestions.js";

/** The functions that an expression has. Their names match in any letter case. */
export class Functions {
  private readonly allowed: ReadonlySet<string> | undefined;

  constructor(
    /** The caller's own, by their names in lower case. They hide the catalogue's. */
    private readonly own: ReadonlyMap<string, Entry> = new Map(),
    /** The only ones that the text may call by name. An operator may still use any. */
    allowed?: readonly string[],
  ) {
    this.allowed = allowed && new Set(allowed.map((name) => name.toLowerCase()));
  }

  find(name: string): Entry | undefined {
    return this.own.get(name.toLowerCase()) ?? CATALOGUE.get(name.toLowerCase());
  }

  /** As `find`, but it fails where there is no such function. */
  get(name: string): Entry {
    const entry = this.find(name);
    if (entry) return entry;
    if (UNSUPPORTED_FUNCTIONS.has(name.toLowerCase()))
      fail("UNSUPPORTED", `Firesteel does not support Spark's function ${name.toLowerCase()}.`);
    const hint = didYouMean(name, this.names()) ?? "";
    fail("UNRESOLVED_ROUTINE", `There is no function named ${quoteName(name)}. ${hint}`.trim());
  }

  allows(name: string): boolean {
    return this.allowed?.has(name.toLowerCase()) ?? true;
  }

  checkAllowed(name: string): void {
    if (this.allows(name)) return;
    const reason = `The function ${quoteName(name)} is not among those that are allowed here.`;
    fail("UNRESOLVED_ROUTINE", `${reason} ${suggest(name, this.names())}`);
  }

  /** The names that the text may call. */
  names(): string[] {
    return [...new Set([...this.own.keys(), ...CATALOGUE.keys()])].filter((name) => this.allows(name));
  }
}
