/**
 * The TypeScript types of rows and results, from literal DDL. They are those that the descriptors write into the
 * declarations of a built module, and a test holds the two together.
 */

import type { OutputOptions } from "../../runtime/boundary/write.js";
import type { ParseDdl, ParsedField, SimpleKind } from "../language/syntax/ddl-types.js";

/** Makes one object type of several, which an editor then shows by its fields. */
type Flat<Type> = { [Name in keyof Type]: Type[Name] } & {};

type ExactNumber = number | bigint | string | (object & { readonly [Symbol.iterator]?: never });
type IsoText = string | { toJSON(): string | null };

/** `charAt` keeps out a string. An intersection with `object` would too, but it lets a misspelt field within pass. */
type Elements<Element> =
  | { readonly length: number; readonly [index: number]: Element; readonly charAt?: never }
  | { [Symbol.iterator](): Iterator<Element>; readonly charAt?: never };

interface SimpleInputs extends Record<SimpleKind, unknown> {
  void: never;
  boolean: boolean;
  int: number | bigint;
  bigint: ExactNumber;
  double: number;
  decimal: ExactNumber;
  string: string;
  binary: Uint8Array;
  "iso text": IsoText;
  timestamp: IsoText;
  variant: NonNullable<unknown>;
}

type OptionalInput<Type> = InputOf<Type> | null | undefined;

/** TypeScript sees an inherited `toString` on every object, so an optional field of such a name must accept that too. */
type Inherited<Name> = (typeof Object.prototype)[Name & keyof typeof Object.prototype];

type StructInput<Fields extends ParsedField> = [Fields] extends [never]
  ? object
  : Flat<
      { readonly [Field in Extract<Fields, { nullable: false }> as Field["name"]]: InputOf<Field["type"]> } & {
        readonly [Field in Extract<Fields, { nullable: true }> as Field["name"]]?:
          | OptionalInput<Field["type"]>
          | Inherited<Field["name"]>;
      }
    >;

type InputOf<Type> = Type extends SimpleKind
  ? SimpleInputs[Type]
  : Type extends { element: infer Element }
    ? Elements<OptionalInput<Element>>
    : Type extends { key: infer Key; value: infer Value }
      ? ReadonlyMap<InputOf<Key>, OptionalInput<Value>> | { readonly [key: string]: OptionalInput<Value> }
      : Type extends { fields: infer Fields extends ParsedField }
        ? StructInput<Fields>
        : never;

/** `Chosen` if this setting of `output` is given, `Usual` if it is not, and their union if the type checker cannot tell. */
type OutputForm<Output, Name extends keyof OutputOptions, Chosen, Usual> = Output extends object
  ? Name extends keyof Output
    ? Output[Name] extends infer Setting
      ? Setting extends undefined
        ? Usual
        : Chosen
      : never
    : Usual
  : Usual;

/** `Json` if `output` is a string, which can only be `"json"`, and `Other` if it is not. */
type JsonForm<Output, Json, Other> = Output extends string ? Json : Other;

interface SimpleResults<Output> extends Record<SimpleKind, unknown> {
  void: never;
  boolean: boolean;
  int: number;
  bigint: JsonForm<Output, number | string, OutputForm<Output, "bigint", bigint, number | bigint>>;
  double: JsonForm<Output, number | "NaN" | "Infinity" | "-Infinity", number>;
  decimal: OutputForm<Output, "decimal", number, string>;
  string: string;
  binary: JsonForm<Output, string, Uint8Array>;
  "iso text": string;
  timestamp: OutputForm<Output, "timestamp", Date, string>;
  variant: unknown;
}

type MapResult<Key, Value, Output> =
  Key extends Exclude<SimpleKind, "binary" | "variant">
    ? OutputForm<Output, "map", Record<string, Value>, Map<ResultOf<Key, Output>, Value>>
    : Map<ResultOf<Key, Output>, Value>;

type JsonMapResult<Key, Value, Output> =
  Key extends Exclude<SimpleKind, "variant"> ? Record<string, Value> : { key: ResultOf<Key, Output>; value: Value }[];

type FieldResult<Field extends ParsedField, Output> =
  ResultOf<Field["type"], Output> | (Field["nullable"] extends true ? null : never);

type ResultOf<Type, Output> = Type extends SimpleKind
  ? SimpleResults<Output>[Type]
  : Type extends { element: infer Element }
    ? (ResultOf<Element, Output> | null)[]
    : Type extends { key: infer Key; value: infer Value }
      ? JsonForm<
          Output,
          JsonMapResult<Key, ResultOf<Value, Output> | null, Output>,
          MapResult<Key, ResultOf<Value, Output> | null, Output>
        >
      : Type extends { fields: infer Fields extends ParsedField }
        ? Flat<{ [Field in Fields as Field["name"]]: FieldResult<Field, Output> }>
        : never;

/** What a schema accepts as a row, as in `Row<"age INT">`. For DDL that is not a literal it is `object`. */
export type Row<Schema> =
  ParseDdl<Schema> extends infer Parsed
    ? Parsed extends { type: { fields: infer Fields extends ParsedField } }
      ? StructInput<Fields>
      : object
    : never;

/** The row of a compiled function, which is typed only where `returns` is. */
export type RowFor<Schema, Returns> = [ParseDdl<Returns>] extends [ParsedField] ? Row<Schema> : object;

/** The result of a compiled function: of the type `Returns`, or `Otherwise` where that cannot be read. */
export type ResultFor<Returns, Output, Otherwise> =
  ParseDdl<Returns> extends infer Parsed
    ? Parsed extends ParsedField
      ? FieldResult<Parsed, Output>
      : Otherwise
    : never;
