/** Checking an object of options against a table of rules. */

import { describe } from "../../../runtime/boundary/describe.js";
import { badArgument } from "../../../runtime/boundary/invalid-input.js";
import { isPlainObject } from "../../../runtime/boundary/objects.js";
import { fail } from "../../../runtime/errors.js";
import { suggest } from "../../language/operations/suggestions.js";

type Check = (value: unknown, path: string) => void;

/** What an option may be: one of these values, an object of further options, or whatever a function lets pass. */
export type Rule = readonly unknown[] | { readonly [name: string]: Rule } | Check;

export function rule(wanted: string, test: (value: unknown) => boolean): Check {
  return (value, path) => test(value) || badArgument(path, wanted, value);
}

export const FLAG: Rule = [true, false];
export const TEXT = rule("a string", (value) => typeof value === "string");
export const RECORD = rule("an object", isPlainObject);

export function listOf(check: Check): Rule {
  return (value, path) => {
    if (!Array.isArray(value)) badArgument(path, "an array", value);
    for (const [i, item] of value.entries()) check(item, `${path}[${i}]`);
  };
}

export function wholeNumber(least: number): Rule {
  return rule(`a whole number, ${least} or more`, (value) => Number.isInteger(value) && (value as number) >= least);
}

export function checkOption(value: unknown, allowed: Rule, path: string): void {
  if (value === undefined) return;
  if (typeof allowed === "function") allowed(value, path);
  else if (Array.isArray(allowed)) {
    if (!allowed.includes(value)) badArgument(path, allowed.map(describe).join(" or "), value);
  } else {
    if (typeof value !== "object" || value === null) badArgument(path, "an object", value);
    for (const [name, inner] of Object.entries(value)) {
      if (!Object.hasOwn(allowed, name))
        fail("INVALID_INPUT", `There is no option ${path}.${name}. ${suggest(name, Object.keys(allowed))}`);
      checkOption(inner, (allowed as Record<string, Rule>)[name], `${path}.${name}`);
    }
  }
}
