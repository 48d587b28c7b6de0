/** Types and schemas in Spark's DDL. */
import { fail } from "../../../runtime/errors.js";
import * as types from "../../../runtime/types.js";
import { parseCollation, stringIn } from "./collations.js";
import { parseString } from "./literals.js";
import { type Token, Tokens } from "./tokens.js";

const SIMPLE_TYPES = new Map<string, types.DataType>(
  Object.entries({
    void: types.VOID,
    boolean: types.BOOLEAN,
    tinyint: types.TINYINT,
    byte: types.TINYINT,
    smallint: types.SMALLINT,
    short: types.SMALLINT,
    int: types.INT,
    integer: types.INT,
    bigint: types.BIGINT,
    long: types.BIGINT,
    float: types.FLOAT,
    real: types.FLOAT,
    double: types.DOUBLE,
    string: types.STRING,
    binary: types.BINARY,
    date: types.DATE,
    timestamp: types.TIMESTAMP,
    timestamp_ltz: types.TIMESTAMP,
    timestamp_ntz: types.TIMESTAMP_NTZ,
    variant: types.VARIANT,
  }),
);

const UNSUPPORTED_TYPES = ["geometry", "geography"];

/** The numbers in brackets after a type's name, if there are any. */
function parseSizes(tokens: Tokens): number[] {
  if (!tokens.accept("(")) return [];
  const sizes = tokens.list(() =>
    /^\d+$/.test(tokens.peek().text) ? Number(tokens.next().text) : tokens.unexpected("a size"),
  );
  tokens.expect(")");
  return sizes;
}

function parseDecimal(tokens: Tokens, first: Token): types.DataType {
  const [precision = 10, scale = 0] = parseSizes(tokens);
  const span = tokens.spanFrom(first);
  if (precision > types.MAX_PRECISION)
    fail("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", "A decimal has at most 38 digits.", span);
  if (scale > precision)
    fail("DECIMAL_SCALE_EXCEEDS_PRECISION", "A decimal's scale cannot exceed its precision.", span);
  return types.decimalType(precision, scale);
}

function parseTime(tokens: Tokens, first: Token): types.DataType {
  const [precision = types.TIME.precision] = parseSizes(tokens);
  if (precision > 9)
    fail("UNSUPPORTED_TIME_PRECISION", "A time has at most nine digits after its seconds.", tokens.spanFrom(first));
  tokens.accept("without", "time", "zone");
  return types.timeType(precision);
}

function parseIntervalType(tokens: Tokens, first: Token): types.DataType {
  const unit = (): types.IntervalUnit | undefined =>
    types.INTERVAL_UNITS.find((name) => tokens.accept(name.toLowerCase()));
  const start = unit();
  if (!start) return types.CALENDAR_INTERVAL;
  if (!tokens.accept("to")) return types.intervalType(start);
  const end = unit() ?? tokens.unexpected("a unit");
  const isInOrder = types.INTERVAL_UNITS.indexOf(start) < types.INTERVAL_UNITS.indexOf(end);
  const isOfOneKind = types.intervalType(start).kind === types.intervalType(end).kind;
  if (!isInOrder || !isOfOneKind) {
    fail("PARSE_SYNTAX_ERROR", `An interval cannot run from ${start} to ${end}.`, tokens.spanFrom(first));
  }
  return types.intervalType(start, end);
}

function parseField(tokens: Tokens): types.StructField {
  const name = tokens.name();
  tokens.accept(":");
  const type = parseType(tokens);
  const nullable = !tokens.accept("not", "null");
  if (tokens.accept("comment")) parseString(tokens);
  return { name, type, nullable };
}

function parseNested(tokens: Tokens, first: Token): types.DataType {
  if (first.key === "struct" && (tokens.accept("<>") || tokens.accept("<", ">"))) return types.structType([]);
  if (!tokens.accept("<")) {
    const name = first.key.toUpperCase();
    fail(
      `INCOMPLETE_TYPE_DEFINITION.${name}`,
      `${name} needs the types of its parts, in angle brackets.`,
      tokens.spanFrom(first),
    );
  }
  let type: types.DataType;
  if (first.key === "struct") type = types.structType(tokens.list(() => parseField(tokens)));
  else if (first.key === "array") type = types.arrayType(parseType(tokens));
  else {
    const keyType = parseType(tokens);
    tokens.expect(",");
    type = types.mapType(keyType, parseType(tokens));
  }
  tokens.expect(">");
  return type;
}

function parseStringType(tokens: Tokens, first: Token): types.DataType {
  return tokens.accept("collate") ? stringIn(parseCollation(tokens), tokens.spanFrom(first)) : types.STRING;
}

export function parseType(tokens: Tokens): types.DataType {
  const first = tokens.isName() ? tokens.next() : tokens.unexpected("a type");
  const name = first.key;
  if (name === "array" || name === "map" || name === "struct") return tokens.nested(() => parseNested(tokens, first));
  if (name === "decimal" || name === "dec" || name === "numeric") return parseDecimal(tokens, first);
  if (name === "time") return parseTime(tokens, first);
  if (name === "interval") return parseIntervalType(tokens, first);
  if (name === "char" || name === "character" || name === "varchar") {
    if (parseSizes(tokens).length === 1) return parseStringType(tokens, first);
    fail("DATATYPE_MISSING_SIZE", `${first.text} needs a length; STRING needs none.`, tokens.spanFrom(first));
  }
  if (name === "timestamp" && tokens.accept("without", "time", "zone")) return types.TIMESTAMP_NTZ;
  if (name === "timestamp") tokens.accept("with", "local", "time", "zone");
  if (name.startsWith("timestamp") && parseSizes(tokens).length > 0)
    tokens.unsupported("timestamps with a precision", first);
  if (name === "string") return parseStringType(tokens, first);
  if (UNSUPPORTED_TYPES.includes(name)) tokens.unsupported(`the ${name.toUpperCase()} type`, first);
  return (
    SIMPLE_TYPES.get(name) ??
    fail("UNSUPPORTED_DATATYPE", `There is no type named ${first.text}.`, tokens.spanFrom(first))
  );
}

/** A type such as `ARRAY<INT>`, or a list of columns such as `a INT, b STRING`, which is a struct. */
function parseTypeOrColumns(tokens: Tokens): types.DataType {
  const first = tokens.peek();
  const second = tokens.peek(1);
  const isIntervalType =
    first.key === "interval" && types.INTERVAL_UNITS.some((unit) => unit.toLowerCase() === second.key);
  const continuesType = isIntervalType || ["not", "with", "without", "collate"].includes(second.key);
  const isColumns = (tokens.isName(1) || second.key === ":") && !continuesType;
  return isColumns ? types.structType(tokens.list(() => parseField(tokens))) : parseType(tokens);
}

export function parseDdl(text: string): types.DataType {
  const tokens = new Tokens(text, "The schema");
  const type = parseTypeOrColumns(tokens);
  tokens.expectEnd();
  return type;
}

/** As `parseDdl`, but a type may be followed by NOT NULL. */
export function parseResultDdl(text: string): types.Typed {
  const tokens = new Tokens(text, "The type of the result");
  const type = parseTypeOrColumns(tokens);
  const nullable = !tokens.accept("not", "null");
  tokens.expectEnd();
  return { type, nullable };
}
