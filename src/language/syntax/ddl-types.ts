/**
 * The grammar of `ddl.ts` as TypeScript types, for DDL that is a string literal. Each step gives a pair of what it has
 * read and the rest of the text, or `Unreadable`. Text too long or too deep for the type checker is `Unreadable` too.
 */

type Unreadable = "unreadable";

/** Types that have the same forms in JavaScript share a name here. */
interface SimpleTypes {
  void: "void";
  boolean: "boolean";
  tinyint: "int";
  byte: "int";
  smallint: "int";
  short: "int";
  int: "int";
  integer: "int";
  bigint: "bigint";
  long: "bigint";
  float: "double";
  real: "double";
  double: "double";
  decimal: "decimal";
  dec: "decimal";
  numeric: "decimal";
  string: "string";
  char: "string";
  character: "string";
  varchar: "string";
  binary: "binary";
  date: "iso text";
  timestamp: "timestamp";
  timestamp_ltz: "timestamp";
  timestamp_ntz: "iso text";
  time: "iso text";
  variant: "variant";
}

export type SimpleKind = SimpleTypes[keyof SimpleTypes];

export interface ParsedField<Name = string, Type = unknown, Nullable = boolean> {
  name: Name;
  type: Type;
  nullable: Nullable;
}

type Blank = " " | "\n" | "\t" | "\r";

/** The text from its first token on. */
type Skip<Text> = Text extends `        ${infer Rest}`
  ? Skip<Rest>
  : Text extends `${Blank}${infer Rest}`
    ? Skip<Rest>
    : Text extends `--${string}\n${infer Rest}`
      ? Skip<Rest>
      : Text;

/** The text before the first of these characters. */
type Before<Text, Ends> = Ends extends [infer End extends string, ...infer Others]
  ? Before<Text extends `${infer Head}${End}${string}` ? Head : Text, Others>
  : Text;

type FirstWord<Text> =
  Before<Text, [",", " ", "\n", "\t", "\r", ":", "<", ">", "(", "'", '"', "`", "-", "/"]> extends infer Found extends
    string
    ? Found extends ""
      ? Unreadable
      : Text extends `${Found}${infer Rest}`
        ? [Found, Skip<Rest>]
        : Unreadable
    : Unreadable;

/** The text after these keywords, in any letter case, or false if they do not all come next. */
type After<Text, Keywords> = Keywords extends [infer Keyword, ...infer Others]
  ? FirstWord<Text> extends [infer Found extends string, infer Rest]
    ? Lowercase<Found> extends Keyword
      ? After<Rest, Others>
      : false
    : false
  : Text;

type AfterOptional<Text, Keywords> = After<Text, Keywords> extends infer Rest extends string ? Rest : Text;

type UnitWord = "year" | "month" | "day" | "hour" | "minute" | "second";

type AfterSizes<Text> = Text extends `(${string})${infer Rest}` ? Skip<Rest> : Text;

type AfterComment<Text> =
  After<Text, ["comment"]> extends `'${string}'${infer Rest}` | `"${string}"${infer Rest}` ? Skip<Rest> : Text;

/** `Depth` has an item for each level of nesting around the type. */
type ParseType<Text, Depth extends unknown[]> =
  FirstWord<Text> extends [infer Name extends string, infer Rest]
    ? Rest extends `<${infer Inner}`
      ? Depth["length"] extends 12
        ? Unreadable
        : Close<ParseNested<Lowercase<Name>, Skip<Inner>, [...Depth, 0]>>
      : ParseSimple<Lowercase<Name>, AfterSizes<Rest>>
    : Unreadable;

type Close<Parsed> = Parsed extends [infer Type, `>${infer Rest}`] ? [Type, Skip<Rest>] : Unreadable;

/** The text after the words that may follow the name of any other simple type. */
type AfterModifiers<Text> = AfterOptional<AfterOptional<Text, ["without", "time", "zone"]>, ["collate", string]>;

type ParseSimple<Name, Text> = Name extends "interval"
  ? ["iso text", AfterOptional<AfterOptional<Text, [UnitWord]>, ["to", UnitWord]>]
  : Name extends "timestamp"
    ? After<Text, ["without", "time", "zone"]> extends infer Rest extends string
      ? ["iso text", Rest]
      : ["timestamp", AfterOptional<Text, ["with", "local", "time", "zone"]>]
    : Name extends keyof SimpleTypes
      ? [SimpleTypes[Name], AfterModifiers<Text>]
      : Unreadable;

type ParseNested<Name, Text, Depth extends unknown[]> = Name extends "struct"
  ? Text extends `>${string}`
    ? [{ fields: never }, Text]
    : ParseFields<Text, Depth>
  : [Name, ParseType<Text, Depth>] extends [infer Kind, [infer First, infer Rest]]
    ? Kind extends "array"
      ? [{ element: First }, Rest]
      : [Kind, Rest] extends ["map", `,${infer Second}`]
        ? ParseType<Skip<Second>, Depth> extends [infer Value, infer Last]
          ? [{ key: First; value: Value }, Last]
          : Unreadable
        : Unreadable
    : Unreadable;

/** A type, and the NOT NULL that may follow it. */
type ParseTyped<Name, Text, Depth extends unknown[]> =
  ParseType<Text, Depth> extends [infer Type, infer Rest]
    ? After<Rest, ["not", "null"]> extends infer Last extends string
      ? [ParsedField<Name, Type, false>, AfterComment<Last>]
      : [ParsedField<Name, Type, true>, AfterComment<Rest>]
    : Unreadable;

type ParseField<Text, Depth extends unknown[]> = (
  Text extends `\`${infer Name}\`${infer Rest}`
    ? [Name, Skip<Rest>]
    : FirstWord<Text>
) extends [infer Name, infer Rest]
  ? ParseTyped<Name, Rest extends `:${infer Type}` ? Skip<Type> : Rest, Depth>
  : Unreadable;

/** The fields are a union. A repeated name is unreadable, since a result would rename it, as in `a_2`. */
type ParseFields<Text, Depth extends unknown[], Fields extends ParsedField = never> =
  ParseField<Text, Depth> extends [infer Field extends ParsedField, infer Rest]
    ? Field["name"] extends Fields["name"]
      ? Unreadable
      : Rest extends `,${infer Others}`
        ? ParseFields<Skip<Others>, Depth, Fields | Field>
        : [{ fields: Fields | Field }, Rest]
    : Unreadable;

type FiveCommas = `${string},${string},${string},${string},${string},`;

/** Whether the text has fewer than 900 commas, counted ten at a time. The type checker allows a loop only 1,000 turns. */
type IsShort<Text, Count extends unknown[] = []> = Count["length"] extends 90
  ? false
  : Text extends `${FiveCommas}${FiveCommas}${infer Rest}`
    ? IsShort<Rest, [...Count, 0]>
    : true;

/** False for `string`, and for a template with such a hole in it. */
type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 0> ? false : true;

type ParseTypeOrColumns<Text> =
  ParseTyped<"", Text, []> extends [infer Typed, ""]
    ? Typed
    : ParseFields<Text, []> extends [infer Struct, ""]
      ? ParsedField<"", Struct, true>
      : Unreadable;

/** A type or a list of columns, as a field that has no name. */
export type ParseDdl<Ddl> = Ddl extends string
  ? [IsLiteral<Ddl>, IsShort<Ddl>] extends [true, true]
    ? ParseTypeOrColumns<Skip<Ddl>>
    : Unreadable
  : Unreadable;
