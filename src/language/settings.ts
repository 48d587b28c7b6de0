import type { KeyPolicy } from "../../runtime/collections/map-keys.js";
import type { Limits } from "../../runtime/limits.js";
import { foldAsJava } from "../../runtime/text/letter-case.js";

/** The options that decide what an expression means, each with its value. */
export interface Settings {
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  readonly legacySizeOfNull: boolean;
  readonly mapKeyDedupPolicy: KeyPolicy;
  /** The instant to which the clock is pinned, in ISO 8601. Without an offset it is in the session's time zone. */
  readonly now: string | undefined;
  readonly limits: Limits;
}

export function sameName(a: string, b: string, { caseSensitive }: Settings): boolean {
  return a === b || (!caseSensitive && foldAsJava(a) === foldAsJava(b));
}

/** What a bad value does: in ANSI mode it fails; in legacy mode it wraps around or is NULL; in a `try_` form it is NULL. */
export type Mode = "ansi" | "legacy" | "try";

export function modeOf({ ansi }: Settings): Mode {
  return ansi ? "ansi" : "legacy";
}
