/**
 * A reader that meets a bad value does not know where the value came from. The path is found afterwards, by a
 * search of the row, so that reading good rows carries no bookkeeping.
 */
import { FiresteelError, fail, quoted, type Span, withSpan } from "../errors.js";
import {
  type DataType,
  elementOf,
  formatType,
  keyOf,
  mapValueOf,
  quoteName,
  type StructField,
  type Typed,
} from "../types.js";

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

export function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value ?? null);
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" || tag === "Array" ? `an ${tag.toLowerCase()}` : `a ${tag}`;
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
    for (const [i, element] of Array.from(value as unknown[]).entries())
      yield [element, elementOf(type), `${path}[${i}]`];
  } else if (type.kind === "map") {
    for (const [key, entry] of value instanceof Map ? value : Object.entries(value)) {
      yield [key, keyOf(type), `a key of ${path}`];
      yield [entry, mapValueOf(type), `${path}[${describe(key)}]`];
    }
  } else if (type.kind === "struct") {
    for (const field of type.fields) {
      yield [propertyOf(value, field.name), field, `${path && `${path}.`}${quoteName(field.name)}`];
    }
  }
}

function search(fault: InvalidValue, value: unknown, { type, nullable }: Typed, path: string): string | undefined {
  if (Object.is(value ?? null, fault.value) && (fault.kind ? fault.kind === type.kind : !nullable)) {
    const expected = path ? `${path}: expected ${formatType(type)}` : "Expected a row as an object";
    return `${expected}${fault.kind || !path ? "" : " NOT NULL"}, got ${describe(value)}`;
  }
  if (typeof value !== "object" || value === null) return undefined;
  for (const part of partsAt(value, type, path)) {
    const found = search(fault, ...part);
    if (found) return found;
  }
  return undefined;
}

/** The error of reading a value, with the path to the bad part of it. `path` names the value, and is empty for a row. */
export function withPath(error: unknown, value: unknown, typed: Typed, path: string): unknown {
  if (!(error instanceof InvalidValue)) return error;
  return new FiresteelError(error.code, search(error, value, typed, path) ?? error.reason);
}

/** What a compiled function throws: bad input with its path, or any other error with its span in the expression. */
export function rowError(
  error: unknown,
  row: unknown,
  columns: readonly StructField[],
  span: Span | undefined,
): unknown {
  if (error instanceof InvalidValue)
    return withPath(error, row, { type: { kind: "struct", fields: columns }, nullable: false }, "");
  return error instanceof FiresteelError && error.code === "INVALID_INPUT" ? error : withSpan(error, span);
}
