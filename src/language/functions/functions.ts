import { fail } from "../../../runtime/errors.js";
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

/** The name as the options `functions` and `allowFunctions` have it: in lower case, and with any schema before it. */
export function spellingOf(called: FunctionName): string {
  const { name, namespace = [] } = called;
  const isBare = isInNamespace("builtin", called) || isInNamespace("session", called);
  return (isBare ? name : [...namespace, name].join(".")).toLowerCase();
}

/** The functions that a script has defined. */
export interface DefinedFunctions {
  find(called: FunctionName): Entry | undefined;
  /** The shortest name that finds each. */
  names(): string[];
}

interface FunctionSources {
  readonly families: readonly Family[];
  /** The caller's own, by their names in lower case. They hide all others. */
  readonly own: ReadonlyMap<string, Entry>;
  /** Spark's own functions hide these. */
  readonly defined?: DefinedFunctions;
  /** The only ones that the text may call by name, in lower case. An operator may still use any. */
  readonly allowed: ReadonlySet<string> | undefined;
  /** The names in each family that there is, given or not, by the name of the family's export. */
  readonly namesByFamily: Readonly<Record<string, readonly string[]>>;
  /** The error class for a name that no function has, where that is not the usual one. */
  readonly unknownClass?: string;
}

/** The functions that an expression has. Their names match in any letter case. */
export class Functions {
  constructor(private readonly sources: FunctionSources) {}

  /** The only built-in functions that a message may recommend, unless it may recommend all. */
  get allowed(): readonly string[] | undefined {
    const { allowed } = this.sources;
    return allowed && [...allowed];
  }

  with(changes: Partial<FunctionSources>): Functions {
    return new Functions({ ...this.sources, ...changes });
  }

  find(called: FunctionName): Entry | undefined {
    const { own, families, defined } = this.sources;
    const mayBeBuiltIn = isInNamespace("builtin", called);
    const name = spellingOf(called);
    const callers = mayBeBuiltIn && called.namespace ? undefined : own.get(name);
    if (callers || !mayBeBuiltIn) return callers ?? defined?.find(called);
    for (const family of families) {
      const entry = family.find(name);
      if (entry) return entry;
    }
    const entry = defined?.find(called);
    if (!entry) return undefined;
    const isHiddenByBuiltIn = UNSUPPORTED_FUNCTIONS.has(name) || this.familyOf(name);
    return isHiddenByBuiltIn ? undefined : entry;
  }

  private familyOf(name: string): string | undefined {
    return Object.entries(this.sources.namesByFamily).find(([, names]) => names.includes(name))?.[0];
  }

  /** Fails if the function is in a family that was not given. */
  checkFamily(called: FunctionName): void {
    if (!isInNamespace("builtin", called) || this.find(called)) return;
    const name = called.name.toLowerCase();
    const family = this.familyOf(name);
    if (!family) return;
    const advice = `Import { ${family} } from "firesteel/core", and add it to the option families.`;
    fail("UNRESOLVED_ROUTINE", `The function ${name} is in a family that was not given. ${advice}`);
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
    const hint = didYouMean(spellingOf(called), this.names()) ?? didYouMean(name, this.names()) ?? "";
    const reason = `There is no function named ${printPath([...namespace, name])}. ${hint}`;
    // Spark looks for any other name in its own catalog, where a function has just a database before it.
    const mostParts = namespace[0]?.toLowerCase() === "spark_catalog" ? 2 : 1;
    const isTooLong = namespace.length > mostParts;
    fail(isTooLong ? "REQUIRES_SINGLE_PART_NAMESPACE" : (this.sources.unknownClass ?? code), reason.trim());
  }

  /** A defined function is known by its own names, since USE could give any other spelling a new meaning. */
  allows(called: FunctionName): boolean {
    const { allowed } = this.sources;
    if (!allowed) return true;
    const entry = this.find(called);
    if (!entry?.defined) return allowed.has(spellingOf(called));
    return entry.defined.isAlwaysAllowed || entry.names.some((name) => allowed.has(name));
  }

  checkAllowed(called: FunctionName): void {
    if (this.allows(called)) return;
    const { name, namespace = [] } = called;
    const reason = `The function ${printPath([...namespace, name])} is not among those that are allowed here.`;
    fail("UNRESOLVED_ROUTINE", `${reason} ${suggest(spellingOf(called), this.names())}`);
  }

  /** The names that the text may call. */
  names(): string[] {
    const { own, families, defined } = this.sources;
    const builtIn = families.flatMap((family) => family.names());
    const names = new Set([...own.keys(), ...(defined?.names() ?? []), ...builtIn]);
    return [...names].filter((name) => this.allows({ name }));
  }
}
