import { fail } from "../../../runtime/errors.js";
import { quoteName } from "../../../runtime/types.js";
import { didYouMean, suggest } from "../operations/suggestions.js";
import { leaveToSpark, refuseFunction } from "../syntax/engine-only.js";
import { printPath } from "../syntax/print.js";
import type { Entry } from "./entry.js";
import type { Family } from "./family.js";
import { UNSUPPORTED_FUNCTIONS, type UnsupportedKind } from "./unsupported.js";

/** A function's name, and the namespace that is written before it. */
export interface FunctionName {
  readonly name: string;
  readonly namespace?: readonly string[];
}

/** `builtin` holds Spark's own functions, and `session` the caller's. Each may have `system` before it. */
export function isInNamespace(wanted: "builtin" | "session", { namespace }: FunctionName): boolean {
  return !namespace || [wanted, `system.${wanted}`].includes(printPath(namespace).toLowerCase());
}

interface FunctionSources {
  readonly families: readonly Family[];
  /** The caller's own, by their names in lower case. They hide those of the families. */
  readonly own: ReadonlyMap<string, Entry>;
  /** The only ones that the text may call by name. An operator may still use any. */
  readonly allowed: readonly string[] | undefined;
  /** The names in each family that there is, given or not, by the name of the family's export. */
  readonly namesByFamily: Readonly<Record<string, readonly string[]>>;
}

/** The functions that an expression has. Their names match in any letter case. */
export class Functions {
  private readonly allowed: ReadonlySet<string> | undefined;

  constructor(private readonly sources: FunctionSources) {
    this.allowed = sources.allowed && new Set(sources.allowed.map((name) => name.toLowerCase()));
  }

  find(called: FunctionName): Entry | undefined {
    const name = called.name.toLowerCase();
    const own = isInNamespace("session", called) ? this.sources.own.get(name) : undefined;
    if (own || !isInNamespace("builtin", called)) return own;
    for (const family of this.sources.families) {
      const entry = family.find(name);
      if (entry) return entry;
    }
    return undefined;
  }

  /** Fails if the function is in a family that was not given. */
  checkFamily(called: FunctionName): void {
    if (!isInNamespace("builtin", called) || this.find(called)) return;
    const name = called.name.toLowerCase();
    for (const [family, names] of Object.entries(this.sources.namesByFamily)) {
      if (!names.includes(name)) continue;
      const advice = `Import { ${family} } from "firesteel/core", and add it to the option families.`;
      fail("UNRESOLVED_ROUTINE", `The function ${name} is in a family that was not given. ${advice}`);
    }
  }

  /** What kind of function this is, if Spark has it and Firesteel has not. */
  unsupported(called: FunctionName): UnsupportedKind | undefined {
    if (!isInNamespace("builtin", called) || this.find(called)) return undefined;
    return UNSUPPORTED_FUNCTIONS.get(called.name.toLowerCase());
  }

  /** As `find`, but it fails where there is no such function. `code` is the error class for that. */
  get(called: FunctionName, code = "UNRESOLVED_ROUTINE"): Entry {
    const entry = this.find(called);
    if (entry) return entry;
    this.checkFamily(called);
    const { name, namespace = [] } = called;
    const kind = this.unsupported(called);
    if (kind === "not built") leaveToSpark(`Spark's function ${name.toLowerCase()}`);
    if (kind) refuseFunction(kind);
    if (name.toLowerCase() === "range") fail("NOT_A_SCALAR_FUNCTION", "range makes a table, so it belongs after FROM.");
    const reason = `There is no function named ${printPath([...namespace, name])}. ${didYouMean(name, this.names()) ?? ""}`;
    // Spark looks for any other name in its own catalog, where a function has just a database before it.
    const isTooLong = namespace.length > (namespace[0]?.toLowerCase() === "spark_catalog" ? 2 : 1);
    fail(isTooLong ? "REQUIRES_SINGLE_PART_NAMESPACE" : code, reason.trim());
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
    const { own, families } = this.sources;
    const names = new Set([...own.keys(), ...families.flatMap((family) => family.names())]);
    return [...names].filter((name) => this.allows(name));
  }
}
