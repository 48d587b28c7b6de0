/** An expression built by method calls, under the names of Spark's Java API. */
import { describe } from "../../../runtime/boundary/describe.js";
import { fail } from "../../../runtime/errors.js";
import type { DataType } from "../../../runtime/types.js";
import { parseDdl } from "../../language/syntax/ddl.js";
import { printSql } from "../../language/syntax/print.js";
import type { Syntax, SyntaxOf } from "../../language/syntax/syntax.js";
import { valueSyntax } from "../../language/syntax/values.js";

/** A Column, or a value as `lit` takes it. A string here is a string, and not a column's name. */
export type ColumnOrValue = Column | string | number | bigint | boolean | object | null;

export function asValue(value: unknown, caller = "A literal"): Syntax {
  return valueSyntax(value, caller, (part) => (part instanceof Column ? part.syntax : undefined));
}

export function asText(value: unknown, caller: string): string {
  return typeof value === "string"
    ? value
    : fail("INVALID_INPUT", `${caller}: expected a string, got ${describe(value)}`);
}

/** Immutable: each method gives a new Column. Names and types are checked when it is compiled. */
export class Column {
  /** Use `col`, `lit` or `expr`. */
  constructor(readonly syntax: Syntax) {}

  /** The expression in Spark SQL. */
  toSql(): string {
    return printSql(this.syntax);
  }

  toString(): string {
    return this.toSql();
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toSql();
    fail(
      "INVALID_INPUT",
      "A JavaScript operator cannot take a Column. Use a method, as in x.plus(1) or x.gt(1), or write the lambda as arrow((x) => x + 1).",
    );
  }

  /** `this + other` */
  plus(other: ColumnOrValue): Column {
    return this.call("+", [other]);
  }

  /** `this - other` */
  minus(other: ColumnOrValue): Column {
    return this.call("-", [other]);
  }

  /** `this * other` */
  multiply(other: ColumnOrValue): Column {
    return this.call("*", [other]);
  }

  /** `this / other`, which is never a division of integers. */
  divide(other: ColumnOrValue): Column {
    return this.call("/", [other]);
  }

  /** `this % other` */
  mod(other: ColumnOrValue): Column {
    return this.call("%", [other]);
  }

  /** `this & other` */
  bitwiseAND(other: ColumnOrValue): Column {
    return this.call("&", [other]);
  }

  /** `this | other` */
  bitwiseOR(other: ColumnOrValue): Column {
    return this.call("|", [other]);
  }

  /** `this ^ other` */
  bitwiseXOR(other: ColumnOrValue): Column {
    return this.call("^", [other]);
  }

  /** `this = other`: NULL if either is. */
  equalTo(other: ColumnOrValue): Column {
    return this.call("=", [other]);
  }

  /** `this != other`: NULL if either is. */
  notEqual(other: ColumnOrValue): Column {
    return this.call("!=", [other]);
  }

  /** `this <=> other`: true if both are NULL, and never NULL. */
  eqNullSafe(other: ColumnOrValue): Column {
    return this.call("<=>", [other]);
  }

  /** `this > other` */
  gt(other: ColumnOrValue): Column {
    return this.call(">", [other]);
  }

  /** `this >= other` */
  geq(other: ColumnOrValue): Column {
    return this.call(">=", [other]);
  }

  /** `this < other` */
  lt(other: ColumnOrValue): Column {
    return this.call("<", [other]);
  }

  /** `this <= other` */
  leq(other: ColumnOrValue): Column {
    return this.call("<=", [other]);
  }

  /** `this BETWEEN low AND high`, both included. */
  between(low: ColumnOrValue, high: ColumnOrValue): Column {
    return this.call("between", [low, high]);
  }

  /** `this IN (values)`, given one by one or as one array. False if there are none. */
  isin(...values: ColumnOrValue[]): Column {
    return this.isInCollection(values.length === 1 && Array.isArray(values[0]) ? values[0] : values);
  }

  /** As `isin`, for any iterable. */
  isInCollection(values: Iterable<ColumnOrValue>): Column {
    if (typeof values?.[Symbol.iterator] !== "function")
      fail("INVALID_INPUT", `isInCollection: expected an iterable, got ${describe(values)}`);
    const list = [...values];
    return list.length === 0 ? new Column(asValue(false)) : this.call("in", list);
  }

  /** `this AND other` */
  and(other: ColumnOrValue): Column {
    return this.call("and", [other]);
  }

  /** `this OR other` */
  or(other: ColumnOrValue): Column {
    return this.call("or", [other]);
  }

  /** `this IS NULL` */
  isNull(): Column {
    return this.call("isnull", []);
  }

  /** `this IS NOT NULL` */
  isNotNull(): Column {
    return this.call("isnotnull", []);
  }

  /** Whether the number is NaN. */
  isNaN(): Column {
    return this.call("isnan", []);
  }

  /** `this LIKE pattern` */
  like(pattern: ColumnOrValue): Column {
    return this.call("like", [pattern]);
  }

  /** As `like`, whatever the case of the letters. */
  ilike(pattern: ColumnOrValue): Column {
    return this.call("ilike", [pattern]);
  }

  /** Whether a Java regular expression matches anywhere in the string. */
  rlike(pattern: ColumnOrValue): Column {
    return this.call("rlike", [pattern]);
  }

  /** Whether the other string is found in this one. */
  contains(other: ColumnOrValue): Column {
    return this.call("contains", [other]);
  }

  /** Whether the string starts with the prefix. */
  startsWith(prefix: ColumnOrValue): Column {
    return this.call("startswith", [prefix]);
  }

  /** Whether the string ends with the suffix. */
  endsWith(suffix: ColumnOrValue): Column {
    return this.call("endswith", [suffix]);
  }

  /** As `startsWith`, under PySpark's name. */
  startswith(prefix: ColumnOrValue): Column {
    return this.startsWith(prefix);
  }

  /** As `endsWith`, under PySpark's name. */
  endswith(suffix: ColumnOrValue): Column {
    return this.endsWith(suffix);
  }

  /** So many characters from a position, counted from 1. */
  substr(position: ColumnOrValue, length: ColumnOrValue): Column {
    return this.call("substr", [position, length]);
  }

  /** `this[key]`: an array's element, counted from 0, or a map's value. */
  getItem(key: ColumnOrValue): Column {
    return new Column({ kind: "index", operand: this.syntax, key: asValue(key, "getItem") });
  }

  /** `this.name`: a field of a struct, or of each struct in an array. */
  getField(name: string): Column {
    return new Column({ kind: "member", operand: this.syntax, name: asText(name, "getField") });
  }

  /** The struct with the field at a path such as `"a.b"` replaced or added. Spark's SQL has no form for this. */
  withField(path: string, value: ColumnOrValue): Column {
    return this.call("with_field", [path, value]);
  }

  /** The struct without the fields at these paths. Spark's SQL has no form for this. */
  dropFields(...paths: string[]): Column {
    return paths.length === 0 ? this : this.call("drop_fields", paths);
  }

  /** `CAST(this AS type)`, for a type such as `"DECIMAL(5,2)"`. */
  cast(type: string | DataType): Column {
    return this.convert(type, false);
  }

  /** As `cast`, but NULL where the value cannot be cast. */
  try_cast(type: string | DataType): Column {
    return this.convert(type, true);
  }

  /** Names the column, the field of a struct, or each of a generator's columns. */
  alias(name: string, ...others: string[]): Column {
    const operand = this.syntax.kind === "alias" ? this.syntax.operand : this.syntax;
    return new Column({ kind: "alias", operand, names: [name, ...others].map((each) => asText(each, "alias")) });
  }

  /** As `alias`. */
  as(name: string, ...others: string[]): Column {
    return this.alias(name, ...others);
  }

  /** A further branch, after the function `when`. */
  when(condition: Column | boolean, value: ColumnOrValue): Column {
    const open = this.openCase("when");
    const branch = { when: asValue(condition, "when"), value: asValue(value, "when") };
    return new Column({ ...open, branches: [...open.branches, branch] });
  }

  /** The value where no `when` holds. Without this it is NULL. */
  otherwise(value: ColumnOrValue): Column {
    return new Column({ ...this.openCase("otherwise"), otherwise: asValue(value, "otherwise") });
  }

  private call(name: string, others: readonly unknown[]): Column {
    const args = [this.syntax].concat(others.map((other) => asValue(other, `An operand of ${name}`)));
    return new Column({ kind: "call", name, args });
  }

  private convert(type: string | DataType, isTry: boolean): Column {
    const isType = typeof type === "object" && typeof type?.kind === "string";
    return new Column({
      kind: "cast",
      operand: this.syntax,
      type: isType ? type : parseDdl(asText(type, "cast")),
      isTry,
    });
  }

  private openCase(method: string): SyntaxOf<"case"> {
    const { syntax } = this;
    if (syntax.kind === "case" && !syntax.operand && !syntax.otherwise) return syntax;
    fail("INVALID_INPUT", `${method} can only follow when, and cannot follow otherwise.`);
  }
}
