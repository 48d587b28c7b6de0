/** Lambdas, from callbacks over Columns. */
import { fail } from "../../../runtime/errors.js";
import { printSql } from "../../language/syntax/print.js";
import type { Syntax } from "../../language/syntax/syntax.js";
import { asValue, Column, type ColumnOrValue } from "./column.js";

/** A callback, which is called once with a Column for each parameter; a function such as `lower`; or the result of `arrow`. */
export type Lambda = ((x: Column, y: Column, z: Column) => ColumnOrValue) | Column;

const TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*'|`[^`]*`|\w+/gs;

/** The words and names in the expression's SQL, in lower case. */
function wordsIn(syntax: Syntax): Set<string> {
  const tokens = printSql(syntax).toLowerCase().match(TOKEN) ?? [];
  return new Set(tokens.map((token) => token.replaceAll("`", "")));
}

/**
 * A lambda whose parameters have these names, or numbered ones where the body mentions such a name already. So they
 * are named last, and none hides a column or is hidden by an inner lambda's.
 */
export function lambdaOf(wishes: readonly string[], bodyOf: (variables: readonly Syntax[]) => Syntax): Syntax {
  const variables = wishes.map(() => ({ kind: "name" as const, name: "lambda variable" }));
  const body = bodyOf(variables);
  // Spark has no lambda without parameters, and takes a bare body in its place.
  if (wishes.length === 0) return body;
  const taken = wordsIn(body);
  for (const [i, variable] of variables.entries()) {
    const wish = /^[a-z]\w*$/i.test(wishes[i]) ? wishes[i] : "x";
    variable.name = wish;
    for (let n = 2; taken.has(variable.name.toLowerCase()); n++) variable.name = wish + n;
    taken.add(variable.name.toLowerCase());
  }
  return { kind: "lambda", params: variables.map(({ name }) => name), body };
}

function lambdaFromCallback(callback: (...variables: Column[]) => unknown, count: number, caller: string): Syntax {
  const wishes = Array.from({ length: count }, (_, i) => "xyz"[i % 3]);
  return lambdaOf(wishes, (variables) => {
    const result = callback(...variables.map((variable) => new Column(variable)));
    if (result === undefined) fail("INVALID_INPUT", `${caller}: the callback must return a Column or a value.`);
    return asValue(result, caller);
  });
}

/**
 * The reader of a lambda that needs at least so many parameters. A built-in such as `lower` declares none, so a
 * callback that declares none is given that many. If it uses none of them, its result stands alone, with no arrow.
 */
export function asLambda(fewest: number): (callback: unknown, caller: string) => Syntax {
  return (callback, caller) => {
    if (typeof callback !== "function") return asValue(callback, caller);
    const lambda = lambdaFromCallback(callback as () => unknown, callback.length || fewest, caller);
    if (callback.length > 0 || lambda.kind !== "lambda") return lambda;
    const words = wordsIn(lambda.body);
    return lambda.params.some((name) => words.has(name)) ? lambda : lambda.body;
  };
}
