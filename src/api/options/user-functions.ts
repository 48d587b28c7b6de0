/** The caller's own functions, as entries like those of a family. */

import { forCaller } from "../../../codegen/results.js";
import { call } from "../../../codegen/tree/build.js";
import type { Operation } from "../../../codegen/tree/operation.js";
import { describe } from "../../../runtime/boundary/describe.js";
import { badArgument, withPath } from "../../../runtime/boundary/invalid-input.js";
import { isPlainObject, isPromise } from "../../../runtime/boundary/objects.js";
import { descriptorOf } from "../../../runtime/descriptors/kinds.js";
import { FiresteelError, fail, isError } from "../../../runtime/errors.js";
import { withDefaultLimits } from "../../../runtime/limits.js";
import { realise } from "../../../runtime/prepared.js";
import type { DataType } from "../../../runtime/types.js";
import { copyOf, type Value } from "../../../runtime/values.js";
import { define, type Entry, type SignatureSpec } from "../../language/functions/entry.js";
import { parseTypeText } from "../../language/syntax/schema-json.js";
import type { CompileOptions, UserFunction } from "./options.js";
import { checkOption, FLAG, TEXT } from "./rules.js";

const TRAITS = { callOnNull: FLAG, deterministic: FLAG, description: TEXT };

function operationOf(name: string, definition: UserFunction, type: DataType, timeZone: string): Operation {
  const read = realise(descriptorOf(type).read(timeZone));
  function callUser(args: readonly unknown[]): Value {
    let result: unknown;
    try {
      // An argument may be a constant, or a part of the row, and the function is free to change what it is given.
      result = withDefaultLimits(() => definition.call(...args.map(copyOf)));
    } catch (cause) {
      const reason = `The function ${name} threw: ${isError(cause) ? cause.message : describe(cause)}`;
      throw new FiresteelError("FAILED_EXECUTE_UDF", reason, undefined, { cause });
    }
    if (isPromise(result))
      fail("INVALID_INPUT", `The function ${name} gave a promise. A row cannot wait, so it must not be async.`);
    try {
      return read(result);
    } catch (error) {
      throw withPath(error, result, { type, nullable: true }, `The result of ${name}`);
    }
  }
  const { deterministic, callOnNull } = definition;
  return {
    name,
    kernel: callUser,
    variadic: true,
    volatile: !deterministic,
    acceptsNull: callOnNull,
    returnsNull: true,
  };
}

function typeAt(path: string, ddl: unknown): DataType {
  return typeof ddl === "string" ? parseTypeText(ddl) : badArgument(path, 'a type, such as "INT"', ddl);
}

function signatureOf(
  name: string,
  definition: UserFunction,
  path: string,
  { output = {} }: CompileOptions,
): SignatureSpec {
  if (!isPlainObject(definition as unknown)) badArgument(path, "{ params, returns, call }", definition);
  if (!Array.isArray(definition.params)) badArgument(`${path}.params`, "an array of types", definition.params);
  if (typeof definition.call !== "function") badArgument(`${path}.call`, "a function", definition.call);
  const { callOnNull, deterministic, description } = definition;
  checkOption({ callOnNull, deterministic, description }, TRAITS, path);
  const params = Array.from(definition.params, (ddl, i) => [`arg${i + 1}`, typeAt(`${path}.params[${i}]`, ddl)]);
  const returns = typeAt(`${path}.returns`, definition.returns);
  // The optimiser knows equal calls by their kernel, so all the calls in one zone must have the same.
  const operations = new Map<string, Operation>();
  return {
    params: Object.fromEntries(params),
    resolve(args, { timeZone }) {
      const operation = operations.get(timeZone) ?? operationOf(name, definition, returns, timeZone);
      operations.set(timeZone, operation);
      const given = args.map((arg) => forCaller(arg, output === "json" ? {} : output));
      return call(operation, given, returns);
    },
  };
}

function entryOf(name: string, given: UserFunction | readonly UserFunction[], options: CompileOptions): Entry {
  const path = `options.functions.${name}`;
  const definitions = [given].flat();
  if (definitions.length === 0) badArgument(path, "one overload or more", given);
  const overloads = definitions.map((definition, i) =>
    signatureOf(name, definition, Array.isArray(given) ? `${path}[${i}]` : path, options),
  );
  const descriptions = new Set(definitions.flatMap(({ description }) => description ?? []));
  return define(name, { doc: [...descriptions].join(" "), example: [""], overloads });
}

export function userFunctionsOf(options: CompileOptions): ReadonlyMap<string, Entry> {
  const definitions = Object.entries(options.functions ?? {});
  return new Map(definitions.map(([name, given]) => [name.toLowerCase(), entryOf(name, given, options)]));
}
