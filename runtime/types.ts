/** Spark's data types. A type is plain data, so that it can be written into a built module or sent to a worker. */
export type DataType =
  SimpleType | DecimalType | TimeType | IntervalType | CollatedType | ArrayType | MapType | StructType;

export interface SimpleType {
  readonly kind:
    | "void"
    | "boolean"
    | IntegralKind
    | "float"
    | "double"
    | "string"
    | "binary"
    | "date"
    | "timestamp"
    | "timestamp_ntz"
    | "calendar_interval"
    | "variant";
  /** On a STRING whose collation was written out as UTF8_BINARY. It is the same type, but Spark prints it so. */
  readonly collation?: string;
}

export type IntegralKind = "tinyint" | "smallint" | "int" | "bigint";

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface TimeType {
  readonly kind: "time";
  /** The digits after the seconds. */
  readonly precision: number;
}

/** A STRING that is not compared by its bytes. It is a kind of its own, so that no rule for STRING takes it unawares. */
export interface CollatedType {
  readonly kind: "collated_string";
  /** The name as Spark spells it, such as `UNICODE_CI`. It is never `UTF8_BINARY`, which is plain STRING. */
  readonly collation: string;
}

/** Spark's name for the collation of a string that is made from two of different collations. It cannot be compared. */
export const INDETERMINATE = "null";

export const INTERVAL_UNITS = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"] as const;
export type IntervalUnit = (typeof INTERVAL_UNITS)[number];

export interface IntervalType {
  readonly kind: "year_month_interval" | "day_time_interval";
  readonly start: IntervalUnit;
  readonly end: IntervalUnit;
}

export interface ArrayType {
  readonly kind: "array";
  readonly elementType: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: "map";
  readonly keyType: DataType;
  readonly valueType: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly StructField[];
}

/** A type, and whether NULL may stand in its place. */
export interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
}

export interface StructField extends Typed {
  readonly name: string;
}

export const MAX_PRECISION = 38;

const PRINTABLE = {
  toString(this: DataType): string {
    return formatType(this);
  },
};

function printable<const T extends DataType>(type: T): T {
  return Object.assign(Object.create(PRINTABLE), type);
}

export const VOID = printable({ kind: "void" });
export const BOOLEAN = printable({ kind: "boolean" });
export const TINYINT = printable({ kind: "tinyint" });
export const SMALLINT = printable({ kind: "smallint" });
export const INT = printable({ kind: "int" });
export const BIGINT = printable({ kind: "bigint" });
export const FLOAT = printable({ kind: "float" });
export const DOUBLE = printable({ kind: "double" });
export const STRING = printable({ kind: "string" });
export const BINARY = printable({ kind: "binary" });
export const DATE = printable({ kind: "date" });
export const TIMESTAMP = printable({ kind: "timestamp" });
export const TIMESTAMP_NTZ = printable({ kind: "timestamp_ntz" });
export const TIME = timeType(6);
export const VARIANT = printable({ kind: "variant" });
export const CALENDAR_INTERVAL = printable({ kind: "calendar_interval" });
export const YEAR_TO_MONTH = intervalType("YEAR", "MONTH");
export const DAY_TO_SECOND = intervalType("DAY", "SECOND");

export function decimalType(precision: number, scale: number): DecimalType {
  return printable({ kind: "decimal", precision, scale });
}

export function timeType(precision: number): TimeType {
  return printable({ kind: "time", precision });
}

export function collatedType(collation: string): DataType {
  return printable({ kind: collation === "UTF8_BINARY" ? "string" : "collated_string", collation });
}

export function intervalType(start: IntervalUnit, end: IntervalUnit = start): IntervalType {
  return printable({
    kind: start === "YEAR" || start === "MONTH" ? "year_month_interval" : "day_time_interval",
    start,
    end,
  });
}

export function arrayType(elementType: DataType, containsNull = true): ArrayType {
  return printable({ kind: "array", elementType, containsNull });
}

export function mapType(keyType: DataType, valueType: DataType, valueContainsNull = true): MapType {
  return printable({ kind: "map", keyType, valueType, valueContainsNull });
}

export function structType(fields: readonly StructField[]): StructType {
  return printable({ kind: "struct", fields });
}

export function isIntegral(type: DataType): type is { kind: IntegralKind } {
  return type.kind === "int" || type.kind === "bigint" || type.kind === "smallint" || type.kind === "tinyint";
}

export function isFloating(type: DataType): boolean {
  return type.kind === "double" || type.kind === "float";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isDatetime(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamp_ntz";
}

export function isInterval(type: DataType): type is IntervalType {
  return type.kind === "year_month_interval" || type.kind === "day_time_interval";
}

/** Whether it is STRING, in any collation. */
export function isText(type: DataType): boolean {
  return type.kind === "string" || type.kind === "collated_string";
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === "array" || type.kind === "map" || type.kind === "struct";
}

export function elementOf(type: ArrayType): Typed {
  return { type: type.elementType, nullable: type.containsNull };
}

export function keyOf(type: MapType): Typed {
  return { type: type.keyType, nullable: false };
}

export function mapValueOf(type: MapType): Typed {
  return { type: type.valueType, nullable: type.valueContainsNull };
}

/** What a nested type is made of: its element, its key and value, or its fields. */
export function partsOf(type: DataType): readonly Typed[] {
  if (type.kind === "array") return [elementOf(type)];
  if (type.kind === "map") return [keyOf(type), mapValueOf(type)];
  return type.kind === "struct" ? type.fields : [];
}

/** The nested type with other parts, given in the order of `partsOf`. */
export function withParts(type: DataType, parts: readonly Typed[]): DataType {
  if (type.kind === "array") return arrayType(parts[0].type, parts[0].nullable);
  if (type.kind === "map") return mapType(parts[0].type, parts[1].type, parts[1].nullable);
  if (type.kind !== "struct") return type;
  return structType(type.fields.map(({ name }, i) => ({ name, type: parts[i].type, nullable: parts[i].nullable })));
}

/** Whether the test holds for the type or for any type within it. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => containsType(part.type, test));
}

/** The number of types that make up this one, itself among them. */
export function countTypes(type: DataType): number {
  return partsOf(type).reduce((count, part) => count + countTypes(part.type), 1);
}

/** The type with NULL allowed at every depth. */
export function asNullable(type: DataType): DataType {
  const parts = partsOf(type).map((part) => ({ type: asNullable(part.type), nullable: true }));
  return withParts(type, parts);
}

/** Equality of types, whatever their nullability. `sameName` decides whether two struct fields match. */
export function sameType(a: DataType, b: DataType, sameName = (x: string, y: string) => x === y): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  // Any parameter of a simple type, such as a precision, is in its spelling.
  if (!isNested(a)) return a.kind === "string" || formatType(a) === formatType(b);
  if (a.kind === "struct" && b.kind === "struct") {
    if (a.fields.length !== b.fields.length) return false;
    if (!a.fields.every((field, i) => sameName(field.name, b.fields[i].name))) return false;
  }
  const others = partsOf(b);
  return partsOf(a).every((part, i) => sameType(part.type, others[i].type, sameName));
}

/** The name as SQL, in backquotes where it needs them. */
export function quoteName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

/**
 * The type as Spark spells it in SQL; with `showsNotNull`, as DDL that keeps each field's NOT NULL. Every built module
 * needs this for its messages, so it stands here and not in the descriptors, which a module does not carry.
 */
export function formatType(type: DataType, showsNotNull = false): string {
  const part = (inner: DataType): string => formatType(inner, showsNotNull);
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision},${type.scale})`;
    case "time":
      return `TIME(${type.precision})`;
    case "calendar_interval":
      return "INTERVAL";
    case "year_month_interval":
    case "day_time_interval":
      return type.start === type.end ? `INTERVAL ${type.start}` : `INTERVAL ${type.start} TO ${type.end}`;
    case "array":
      return `ARRAY<${part(type.elementType)}>`;
    case "map":
      return `MAP<${part(type.keyType)}, ${part(type.valueType)}>`;
    case "struct":
      return `STRUCT<${formatFields(type, showsNotNull, ": ")}>`;
    default:
      return (type.collation ? `STRING COLLATE ${type.collation}` : type.kind).toUpperCase();
  }
}

/** The fields as a list of columns, which is the DDL of a schema. */
export function formatFields({ fields }: StructType, showsNotNull = false, afterName = " "): string {
  const format = ({ name, type, nullable }: StructField): string => {
    const constraint = showsNotNull && !nullable ? " NOT NULL" : "";
    return quoteName(name) + afterName + formatType(type, showsNotNull) + constraint;
  };
  return fields.map(format).join(", ");
}

/** A type that its holder may change without harm, as by sorting its fields. */
export function copyOfType<Type extends DataType>(type: Type): Type {
  const parts = partsOf(type).map((part) => ({ ...part, type: copyOfType(part.type) }));
  return withParts(type, parts) as Type;
}
