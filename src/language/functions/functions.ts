import { fail } from "../../../runtime/errors.js";
import { quoteName } from "../../../runtime/types.js";
import { CATALOGUE } from "../../api/catalogue.js";
import { didYouMean, suggest } from "../operations/suggestions.js";
import { leaveToSpark, refuseFunction } from "../syntax/engine-only.js";
import { printPath } from "../syntax/print.js";
import type { Entry } from "./entry.js";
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

  find(called: FunctionName): Entry | undefined {
    const name = called.name.toLowerCase();
    const own = isInNamespace("session", called) ? this.own.get(name) : undefined;
    return own ?? (isInNamespace("builtin", called) ? CATALOGUE.get(name) : undefined);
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
    return [...new Set([...this.own.keys(), ...CATALOGUE.keys()])].filter((name) => this.allows(name));
  }
}
