/** The options of `compile` and its kin, and their checking. */

import { describe } from "../../runtime/boundary/invalid-input.js";
import type { OutputOptions } from "../../runtime/boundary/write.js";
import { fail } from "../../runtime/errors.js";
import { DEFAULT_LIMITS, type Limits, UNTRUSTED_LIMITS, withDefaultLimits } from "../../runtime/limits.js";
import { zoneOf } from "../../runtime/time/zones.js";
import { suggest } from "../operations/suggestions.js";
import type { Settings } from "../settings.js";
import { isPlainObject } from "../syntax/values.js";
import type { SchemaInput } from "./schema.js";

/** A function of the caller's own. */
export interface UserFunction {
  /** The type of each argument, as DDL. */
  readonly params: readonly string[];
  readonly returns: string;
  /** Takes and gives values in the forms that rows and results have. It is not called if an argument is NULL. */
  call(...args: unknown[]): unknown;
}

export interface CompileOptions {
  /** The columns: Spark DDL, Spark's schema JSON, or the result of `inferSchema`. */
  readonly schema?: SchemaInput;
  /** `"auto"` is codegen, or the interpreter where the host forbids `new Function`. `"cross-check"` runs both. */
  readonly backend?: "auto" | "codegen" | "interpreter" | "cross-check";
  /** `spark.sql.ansi.enabled`. True by default. */
  readonly ansi?: boolean;
  /** `spark.sql.session.timeZone`. UTC by default. */
  readonly timeZone?: string;
  /** `spark.sql.caseSensitive`. False by default. */
  readonly caseSensitive?: boolean;
  /** `spark.sql.legacy.sizeOfNull`, which counts only with ANSI off. True by default. */
  readonly legacySizeOfNull?: boolean;
  /** `spark.sql.mapKeyDedupPolicy`. `"EXCEPTION"` by default. */
  readonly mapKeyDedupPolicy?: "EXCEPTION" | "LAST_WIN";
  /** Values for `:name` markers. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** Further functions, by name. */
  readonly functions?: Readonly<Record<string, UserFunction>>;
  readonly output?: OutputOptions;
  /** `"untrusted"` is the preset for expressions that end users type. */
  readonly limits?: Partial<Limits> | "untrusted";
}

/** What an option may be: one of these values, an object of further options, or whatever its reader accepts. */
type Allowed = readonly unknown[] | { readonly [name: string]: Allowed } | ((value: unknown, path: string) => void);

export function badOption(path: string, wanted: string, value: unknown): never {
  fail("INVALID_INPUT", `${path}: expected ${wanted}, got ${describe(value)}`);
}

function check(value: unknown, allowed: Allowed, path: string): void {
  if (value === undefined) return;
  if (typeof allowed === "function") allowed(value, path);
  else if (Array.isArray(allowed)) {
    if (!allowed.includes(value)) badOption(path, allowed.map(describe).join(" or "), value);
  } else {
    if (typeof value !== "object" || value === null) badOption(path, "an object", value);
    for (const [name, inner] of Object.entries(value)) {
      if (!Object.hasOwn(allowed, name))
        fail("INVALID_INPUT", `There is no option ${path}.${name}. ${suggest(name, Object.keys(allowed))}`);
      check(inner, (allowed as Record<string, Allowed>)[name], `${path}.${name}`);
    }
  }
}

const FLAG = [true, false];
const CHECKED_WHEN_READ: Allowed = () => {};
const COUNT: Allowed = (value, path) =>
  void ((typeof value === "number" && value >= 0) || badOption(path, "a number, zero or more", value));
const RECORD: Allowed = (value, path) => void (isPlainObject(value) || badOption(path, "an object", value));
const LIMITS = { maxLength: COUNT, maxDepth: COUNT, maxElements: COUNT, maxSteps: COUNT };

const OPTIONS: Record<keyof CompileOptions, Allowed> = {
  schema: CHECKED_WHEN_READ,
  backend: ["auto", "codegen", "interpreter", "cross-check"],
  ansi: FLAG,
  timeZone: (value, path) =>
    void withDefaultLimits(zoneOf, typeof value === "string" ? value : badOption(path, "a string", value)),
  caseSensitive: FLAG,
  legacySizeOfNull: FLAG,
  mapKeyDedupPolicy: ["EXCEPTION", "LAST_WIN"],
  params: RECORD,
  functions: RECORD,
  output: { bigint: ["bigint"], decimal: ["number"], timestamp: ["date"], map: ["object"] },
  limits: (value, path) => check(value, typeof value === "string" ? ["untrusted"] : LIMITS, path),
};

function limitsOf(limits: CompileOptions["limits"]): Limits {
  if (limits === undefined) return DEFAULT_LIMITS;
  if (limits === "untrusted") return UNTRUSTED_LIMITS;
  return {
    ...DEFAULT_LIMITS,
    ...Object.fromEntries(Object.entries(limits).filter(([, value]) => value !== undefined)),
  };
}

export function settingsOf(options: CompileOptions): Settings {
  check(options, OPTIONS, "options");
  const {
    ansi = true,
    timeZone = "UTC",
    caseSensitive = false,
    legacySizeOfNull = true,
    mapKeyDedupPolicy = "EXCEPTION",
  } = options;
  return { ansi, timeZone, caseSensitive, legacySizeOfNull, mapKeyDedupPolicy, limits: limitsOf(options.limits) };
}
