/** The options of `compile` and its kin, and what each may be. */

import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { readTimestamp } from "../../../runtime/boundary/read-parsed.js";
import type { OutputChoice } from "../../../runtime/boundary/write.js";
import { unlessFaulty } from "../../../runtime/errors.js";
import { DEFAULT_LIMITS, type Limits, UNTRUSTED_LIMITS, withDefaultLimits } from "../../../runtime/limits.js";
import { formatInstant } from "../../../runtime/time/iso.js";
import { zoneOf } from "../../../runtime/time/zones.js";
import { Family } from "../../language/functions/family.js";
import type { Settings } from "../../language/settings.js";
import type { Expression } from "../expression.js";
import { Definitions } from "./definitions.js";
import { checkOption, FLAG, listOf, RECORD, type Rule, rule, TEXT } from "./rules.js";
import type { SchemaInput } from "./schema.js";

/** An argument of the caller's own function. Its type is written as DDL, so the type checker must take it on trust. */
type UncheckedArgument = ReturnType<JSON["parse"]>;

/** A function of the caller's own. */
export interface UserFunction {
  /** The type of each argument, as DDL. */
  readonly params: readonly string[];
  readonly returns: string;
  /** Takes and gives values in the forms that rows and results have. */
  call(...args: UncheckedArgument[]): unknown;
  /** Whether it is called when an argument is NULL. By default the result is then NULL. */
  readonly callOnNull?: boolean;
  /** The same arguments always give the same result, so a call may be made once for many, or while compiling. */
  readonly deterministic?: boolean;
  /** What the editor shows of it. */
  readonly description?: string;
}

export interface CompileOptions {
  /** The columns: Spark DDL, Spark's schema JSON, or the result of `inferSchema` or `fromJsonSchema`. */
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
  /** Pins the clock that `now()` and its kin read. It takes what a TIMESTAMP does, such as a Date or ISO 8601 text. */
  readonly now?: string | { toJSON(): string | null };
  /** Values for `:name` markers. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** The families of functions beyond the core. By default there are none in `firesteel/core`, and all elsewhere. */
  readonly families?: readonly Family[];
  /** Further functions, by name. A name may have dots, and an array holds overloads. */
  readonly functions?: Readonly<Record<string, UserFunction | readonly UserFunction[]>>;
  /** The statements that come before the text, as `parseDefinitions` gives them. */
  readonly definitions?: Definitions;
  /** Further columns, each an expression over the row. They may use one another, and each is computed at its first use. */
  readonly computed?: Readonly<Record<string, Expression>>;
  /** The only functions that the expression may call by name. Operators and casts are always allowed. */
  readonly allowFunctions?: readonly string[];
  /** The type of the result, as DDL. A narrower result is widened to it, and any other is a `DATATYPE_MISMATCH`. */
  readonly returns?: string;
  /** Other forms for results, or `"json"` for those that `JSON.stringify` takes without loss. */
  readonly output?: OutputChoice;
  /** `"untrusted"` is the preset for expressions that end users type. */
  readonly limits?: Partial<Limits> | "untrusted";
}

const COUNT = rule("a number, zero or more", (value) => typeof value === "number" && value >= 0);
const LIMITS = { maxLength: COUNT, maxDepth: COUNT, maxElements: COUNT, maxSteps: COUNT };
const FORMS = { bigint: ["bigint"], decimal: ["number"], timestamp: ["date"], map: ["object"] };

const OPTIONS: Record<keyof CompileOptions, Rule> = {
  // The schema is checked as it is read.
  schema: () => {},
  backend: ["auto", "codegen", "interpreter", "cross-check"],
  ansi: FLAG,
  timeZone(value, path) {
    if (typeof value !== "string") badArgument(path, "a string", value);
    withDefaultLimits(zoneOf, value);
  },
  caseSensitive: FLAG,
  legacySizeOfNull: FLAG,
  mapKeyDedupPolicy: ["EXCEPTION", "LAST_WIN"],
  // The instant is checked as it is read.
  now: () => {},
  params: RECORD,
  families: listOf(rule("a family that firesteel/core exports", (value) => value instanceof Family)),
  functions: RECORD,
  definitions: rule("what parseDefinitions gives", (value) => value instanceof Definitions),
  computed: RECORD,
  allowFunctions: rule(
    "an array of names",
    (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
  ),
  returns: TEXT,
  output: (value, path) => checkOption(value, typeof value === "string" ? ["json"] : FORMS, path),
  limits: (value, path) => checkOption(value, typeof value === "string" ? ["untrusted"] : LIMITS, path),
};

export const OPTION_NAMES = Object.keys(OPTIONS);

function limitsOf(limits: CompileOptions["limits"]): Limits {
  if (limits === undefined) return DEFAULT_LIMITS;
  if (limits === "untrusted") return UNTRUSTED_LIMITS;
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

/** Text is kept as it is, since a script may yet set the zone in which it is read. */
function nowOf(now: unknown, timeZone: string): string | undefined {
  if (now === undefined) return undefined;
  const read = unlessFaulty(() => withDefaultLimits(readTimestamp, now, timeZone));
  const instant = read ?? badArgument("options.now", 'a Date, or a timestamp such as "2024-03-01T12:00:00Z"', now);
  return typeof now === "string" ? now : formatInstant(instant);
}

/** The settings that are in force before any definitions. */
export function initialSettings(options: CompileOptions): Settings {
  checkOption(options, OPTIONS, "options");
  const {
    ansi = true,
    timeZone = "UTC",
    caseSensitive = false,
    legacySizeOfNull = true,
    mapKeyDedupPolicy = "EXCEPTION",
  } = options;
  const now = nowOf(options.now, timeZone);
  const limits = limitsOf(options.limits);
  return { ansi, timeZone, caseSensitive, legacySizeOfNull, mapKeyDedupPolicy, now, limits };
}

/** A SET in the definitions takes the place of an option. */
export function settingsOf(options: CompileOptions): Settings {
  return Object.assign(initialSettings(options), options.definitions?.settings);
}
