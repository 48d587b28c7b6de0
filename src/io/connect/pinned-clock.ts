/** Spark has no setting that pins its clock, so under the option `now` each reading of it is sent as a constant. */

import { evaluated } from "../../language/operations/constants.js";
import { type Language, Resolver } from "../../language/resolve/resolver.js";
import { numberLiteral } from "../../language/syntax/literals.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import type { Tokens } from "../../language/syntax/tokens.js";

const WITHOUT_BRACKETS = ["current_timestamp", "current_date", "current_time", "localtime"];
const WITH_BRACKETS = [...WITHOUT_BRACKETS, "now", "curdate", "localtimestamp", "unix_timestamp"];

/** Takes the brackets that follow the name, and gives what is in them. It is undefined if the name reads no clock. */
function takeArguments(name: string, tokens: Tokens): Syntax[] | undefined {
  if (!tokens.sees("(")) return WITHOUT_BRACKETS.includes(name) ? [] : undefined;
  if (WITH_BRACKETS.includes(name) && tokens.accept("(", ")")) return [];
  const precision = tokens.peek(1);
  const hasPrecision = name === "current_time" && precision.kind === "number";
  return hasPrecision && tokens.accept("(", precision.key, ")") ? [numberLiteral(precision.text)] : undefined;
}

/** If the name that has just been taken reads a pinned clock, this takes the rest of the call and gives its value. */
export function takePinnedReading(name: string, tokens: Tokens, language: Language): Syntax | undefined {
  const args = language.settings.now === undefined ? undefined : takeArguments(name, tokens);
  if (!args) return undefined;
  const resolver = new Resolver(language);
  const reading = resolver.resolve({ kind: "call", name, args }, resolver.scopeOf([]));
  return { kind: "literal", type: reading.type, value: evaluated(reading, language.settings) };
}
