/**
 * A reader that meets a bad value does not know where the value came from. The path is found afterwards, by a
 * search of the row, so that reading good rows carries no bookkeeping.
 */
import { withAllowedAdvice } from "../advice.js";
import { FiresteelError, fail, type Span, withSpan } from "../errors.js";
import {
  type DataType,
  elementOf,
  formatType,
  isDatetime,
  isInterval,
  keyOf,
  mapValueOf,
  quoteName,
  type StructField,
  type Typed,
} from "../types.js";
import { describe } from "./describe.js";
import { behavesAsMap, elementsOf, entriesOf, isObject, isPackedNumber } from "./objects.js";

class InvalidValue extends FiresteelError {
  constructor(
    readonly value: unknown,
    readonly kind: DataType["kind"] | undefined,
  ) {
    super("INVALID_INPUT", `Expected ${kind?.toUpperCase() ?? "a value"}, got ${describe(value)}`);
  }
}

export function invalidValue(value: unknown, kind: DataType["kind"]): never {
  throw new InvalidValue(value, kind);
}

export function notNull<T>(value: T | null): T {
  if (value === null) throw new InvalidValue(null, undefined);
  return value;
}

/** For a number that has a unit or a scale, which only the type of its column tells. */
export const TABLE_ADVICE = "If it comes from an Arrow table, use compileTable, which reads the types of the columns";

function lacksUnit(value: unknown, type: DataType): boolean {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  return isPackedNumber(value) || (isNumber && (isDatetime(type) || isInterval(type)));
}

/** Refuses an option or an argument, which `path` names. */
export function badArgument(path: string, wanted: string, value: unknown): never {
  fail("INVALID_INPUT", `${path}: expected ${wanted}, got ${describe(value)}`);
}

/** A property of a row or struct. What every object inherits is not data. */
export function propertyOf(object: object, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(object, name) ? null : (object as Record<string, unknown>)[name];
}

function* partsAt(value: object, type: DataType, path: string): Generator<[unknown, Typed, string]> {
  if (type.kind === "array") {
    const elements = elementsOf(value);
    for (let i = 0; i < elements.length; i++) yield [elements[i], elementOf(type), `${path}[${i}]`];
  } else if (type.kind === "map") {
    for (const item of behavesAsMap(value) ? entriesOf(value) : Object.entries(value)) {
      if (!Array.isArray(item)) return;
      const [key, entry] = item;
      yield [key, keyOf(type), `a key of ${path}`];
      yield [entry, mapValueOf(type), `${path}[${describe(key)}]`];
    }
  } else if (type.kind === "struct") {
    const prefix = path ? `${path}.` : "";
    for (const field of type.fields) yield [propertyOf(value, field.name), field, prefix + quoteName(field.name)];
  }
}

function reasonAt(path: string, type: DataType, { value, kind }: InvalidValue): string {
  if (!path) return `Expected a row as an object, got ${describe(value)}`;
  const advice = lacksUnit(value, type) ? `. ${TABLE_ADVICE}.` : "";
  const constraint = kind ? "" : " NOT NULL";
  return `${path}: expected ${formatType(type)}${constraint}, got ${describe(value)}${advice}`;
}

/** The message for the first part of the value that is of the fault's kind and that `matches`. */
function search(
  fault: InvalidValue,
  matches: (part: unknown) => boolean,
  value: unknown,
  { type, nullable }: Typed,
  path: string,
): string | undefined {
  const mayBeAtFault = fault.kind ? fault.kind === type.kind : !nullable;
  if (mayBeAtFault && matches(value ?? null)) return reasonAt(path, type, fault);
  if (!isObject(value)) return undefined;
  for (const part of partsAt(value, type, path)) {
    const found = search(fault, matches, ...part);
    if (found) return found;
  }
  return undefined;
}

/** The error of reading a value, with the path to the bad part of it. `path` names the value, and is empty for a row. */
export function withPath(error: unknown, value: unknown, typed: Typed, path: string): unknown {
  if (!(error instanceof InvalidValue)) return error;
  const isSame = (part: unknown): boolean => Object.is(part, error.value);
  // A getter may make a new object each time that it is read, so the second search goes by the value's description.
  const description = describe(error.value);
  const looksSame = (part: unknown): boolean => describe(part) === description;
  const reason = search(error, isSame, value, typed, path) ?? search(error, looksSame, value, typed, path);
  return new FiresteelError(error.code, reason ?? error.reason);
}

/** What a compiled function throws: bad input with its path, or any other error with its span in the expression. */
export function rowError(
  error: unknown,
  row: unknown,
  columns: readonly StructField[],
  span: Span | undefined,
  allowed?: readonly string[],
): unknown {
  if (error instanceof InvalidValue)
    return withPath(error, row, { type: { kind: "struct", fields: columns }, nullable: false }, "");
  if (error instanceof FiresteelError && error.code === "INVALID_INPUT") return error;
  return withAllowedAdvice(withSpan(error, span), allowed);
}
