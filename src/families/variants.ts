import { call, literal, unlessNull } from "../../codegen/tree/build.js";
import type { Node } from "../../codegen/tree/nodes.js";
import { fail } from "../../runtime/errors.js";
import type { Kernel } from "../../runtime/prepared.js";
import {
  arrayType,
  BOOLEAN,
  type DataType,
  formatType,
  INT,
  isNested,
  STRING,
  structType,
  VARIANT,
} from "../../runtime/types.js";
import * as edits from "../../runtime/variant/edits.js";
import { variantRows } from "../../runtime/variant/explode.js";
import { MALFORMED, parseVariant } from "../../runtime/variant/parse.js";
import { type PathStep, variantAt, variantPathOf } from "../../runtime/variant/paths.js";
import { schemaOfVariant } from "../../runtime/variant/schema.js";
import { isVariantNull } from "../../runtime/variant/values.js";
import {
  type Context,
  constant,
  defaulting,
  define,
  type Entry,
  type Manual,
  optional,
  prepare,
  rest,
} from "../language/functions/entry.js";
import { Family } from "../language/functions/family.js";
import { generators, inline, outer } from "../language/functions/generating.js";
import { castIn } from "../language/operations/casts.js";
import { constantValue } from "../language/operations/constants.js";
import { unlessAnyNull } from "../language/operations/in-order.js";
import { suitsVariant, toVariant } from "../language/operations/variant-casts.js";
import { atSteps } from "../language/operations/variant-paths.js";
import { parseTypeText } from "../language/syntax/schema-json.js";
import { mismatch } from "../language/typing/mismatch.js";
import { ANY, exactly } from "../language/typing/type-sets.js";

const A_VARIANT = exactly(VARIANT);
const TEXT = exactly(STRING);
const TRUE_UNLESS_GIVEN = constant({ ...defaulting(BOOLEAN, true), expected: exactly(BOOLEAN) });

type VariantPathParser = (text: string) => readonly PathStep[];

/** The steps that the kernel makes of a path. As in Spark, a malformed constant fails even where the variant is NULL. */
function preparePath(pathOf: VariantPathParser, path: Node): Node {
  if (path.kind === "literal" && path.value !== null) pathOf(path.value as string);
  return prepare(pathOf, path);
}

function atPath(variant: Node, path: Node): Node {
  if (path.kind === "literal" && path.value !== null) return atSteps(variant, variantPathOf(path.value as string));
  return call({ name: "part", kernel: variantAt, returnsNull: true }, [variant, prepare(variantPathOf, path)], VARIANT);
}

function typeArgument(node: Node | undefined, context: Context): DataType {
  if (!node) return VARIANT;
  const text = node.type.kind === "string" ? constantValue(node, context) : undefined;
  if (typeof text === "string") return parseTypeText(text);
  fail("INVALID_SCHEMA.NON_STRING_LITERAL", "The type must be a constant string, such as 'INT'.", node.span);
}

function getter(name: string, mode: "ansi" | "try", doc: string, example: Manual["example"]): Entry {
  return define(name, {
    doc,
    example,
    pyspark: { literals: ["path", "type"] },
    params: { variant: A_VARIANT, path: TEXT, type: optional(ANY) },
    resolve: ([variant, path, type], context) =>
      castIn(mode, atPath(variant, path), typeArgument(type, context), context),
  });
}

interface VariantEditor {
  readonly doc: string;
  readonly example: readonly [args: string, result: string];
  readonly kernel: Kernel;
  readonly pathOf: VariantPathParser;
  readonly flags?: Readonly<Record<string, typeof TRUE_UNLESS_GIVEN>>;
}

/** A function that puts a value into a variant, and its `try_` form. */
function editors(name: string, editor: VariantEditor): Entry[] {
  const { kernel, pathOf, flags } = editor;
  const entry = (name: string, nullOn?: readonly string[]): Entry =>
    define(name, {
      doc: nullOn
        ? `As \`${name.replace("try_", "")}\`, but NULL where the variant does not suit the path.`
        : editor.doc,
      example: [`${name}(${editor.example[0]})`, editor.example[1]],
      pyspark: { literals: ["path"] },
      params: { v: A_VARIANT, path: TEXT, val: ANY, ...flags },
      resolve([variant, path, value, ...flags], context) {
        const args = [variant, path, castIn("ansi", value, VARIANT, context), ...flags];
        // Any NULL argument comes before a fault in the path.
        return unlessAnyNull(args, ([whole, text, ...others]) =>
          call({ name, kernel, nullOn }, [whole, preparePath(pathOf, text), ...others], VARIANT),
        );
      },
    });
  const failures = ["VARIANT_PATH_TYPE_MISMATCH", "VARIANT_DUPLICATE_KEY"];
  return [entry(name), entry(`try_${name}`, failures)];
}

function partsOfVariant(variant: Node): Node {
  const part = structType([
    { name: "pos", type: INT, nullable: false },
    { name: "key", type: STRING, nullable: true },
    { name: "value", type: VARIANT, nullable: false },
  ]);
  return call({ name: "variant_explode", kernel: variantRows }, [variant], arrayType(part, false));
}

export const variants = new Family("Variants", [
  define("parse_json", {
    doc: "The JSON text as a VARIANT. It fails on malformed text.",
    example: [`parse_json('{"b": 1.50, "a": null}')`, '{"a":null,"b":1.5}'],
    params: { json: TEXT },
    returns: VARIANT,
    kernel: parseVariant,
    // A caller gets a variant's own null as `null`.
    returnsNull: true,
  }),
  define("try_parse_json", {
    doc: "As `parse_json`, but NULL for malformed text.",
    example: ["try_parse_json('{')", "NULL"],
    params: { json: TEXT },
    returns: VARIANT,
    kernel: parseVariant,
    nullOn: [MALFORMED],
  }),
  getter(
    "variant_get",
    "ansi",
    "The part of the variant at a path of `.name`, `['name']` and `[index]` steps after `$`, cast to the type; or NULL.",
    [`variant_get(parse_json('{"a": [1, 2]}'), '$.a[1]', 'INT')`, "2"],
  ),
  getter("try_variant_get", "try", "As `variant_get`, but NULL for what cannot be cast.", [
    `try_variant_get(parse_json('[1, "a"]'), '$', 'ARRAY<INT>')`,
    "[1, null]",
  ]),
  define("to_variant_object", {
    doc: "The struct, map or array as a VARIANT. A struct or a map becomes an object, whose keys are sorted.",
    example: ["to_variant_object(named_struct('b', 1, 'a', array(2)))", '{"a":[2],"b":1}'],
    params: { value: ANY },
    resolve([value]) {
      if (isNested(value.type) && suitsVariant(value.type)) return toVariant(value);
      mismatch(
        "CAST_WITHOUT_SUGGESTION",
        `to_variant_object cannot make an object or an array of ${formatType(value.type)}.`,
      );
    },
  }),
  define("is_variant_null", {
    doc: "Whether the variant is JSON's null. It is false for SQL's NULL.",
    example: ["is_variant_null(parse_json('null'))", "true"],
    params: { variant: A_VARIANT },
    returns: BOOLEAN,
    kernel: isVariantNull,
    acceptsNull: true,
  }),
  define("is_valid_variant", {
    doc: "Whether the variant is well formed, as every one is here: a damaged one in a file fails as it is read.",
    example: ["is_valid_variant(parse_json('1'))", "true"],
    params: { variant: A_VARIANT },
    resolve: ([variant]) => unlessNull("variant", variant, () => literal(true, BOOLEAN)),
  }),
  define("schema_of_variant", {
    doc: "The type of what the variant holds.",
    example: [
      `schema_of_variant(parse_json('{"a": [1, "b"], "c": 1.5}'))`,
      "OBJECT<a: ARRAY<VARIANT>, c: DECIMAL(2,1)>",
    ],
    params: { variant: A_VARIANT },
    returns: STRING,
    kernel: schemaOfVariant,
  }),
  ...editors("variant_set", {
    doc: "The variant with the value at the path. What the path lacks is made, unless the last argument is false.",
    example: [`parse_json('{"a": 1}'), '$.b[1]', 2`, '{"a":1,"b":[null,2]}'],
    kernel: edits.variantSet,
    pathOf: edits.editPathOf,
    flags: { create_if_missing: TRUE_UNLESS_GIVEN },
  }),
  ...editors("variant_insert", {
    doc: "The variant with the value as a new member or element at the path. It fails if the object has that key.",
    example: ["parse_json('[1, 3]'), '$[1]', 2", "[1,2,3]"],
    kernel: edits.variantInsert,
    pathOf: edits.editPathOf,
  }),
  ...editors("variant_array_append", {
    doc: "The variant with the value added to the array at the path, if the path leads to anything.",
    example: [`parse_json('{"a": [1]}'), '$.a', 2`, '{"a":[1,2]}'],
    kernel: edits.variantAppend,
    pathOf: edits.appendPathOf,
  }),
  define("variant_delete", {
    doc: "The variant without the parts at the paths, which are taken in order.",
    example: [`variant_delete(parse_json('{"a": 1, "b": [2, 3]}'), '$.a', '$.b[0]')`, '{"b":[3]}'],
    pyspark: { literals: ["paths"] },
    params: { v: A_VARIANT, paths: rest(TEXT) },
    resolve: ([variant, ...paths], { name }) =>
      unlessNull("variant", variant, (whole) => {
        const operation = { name, kernel: edits.variantDelete, variadic: true, acceptsNull: true, returnsNull: true };
        const prepared = paths.map((path) => preparePath(edits.editPathOf, path));
        return call(operation, [whole, ...prepared], VARIANT);
      }),
  }),
  define("variant_strip_nulls", {
    doc: "The variant without its null members at any depth, nor its null elements unless the last argument is false.",
    example: [`variant_strip_nulls(parse_json('{"a": null, "b": [1, null]}'))`, '{"b":[1]}'],
    params: { v: A_VARIANT, include_arrays: TRUE_UNLESS_GIVEN },
    returns: VARIANT,
    kernel: edits.variantStripNulls,
  }),
  ...generators([
    define("variant_explode", {
      doc: "A row of `pos`, `key` and `value` for each element of a variant's array, or each member of its object.",
      example: [`variant_explode(parse_json('{"b": [2], "a": 1}'))`, "{0, a, 1}, {1, b, [2]}"],
      params: { input: A_VARIANT },
      resolve: ([variant]) => inline(partsOfVariant(variant)),
    }),
    define("variant_explode_outer", {
      doc: "As variant_explode, but a variant that has no parts gives one row of NULLs.",
      example: ["variant_explode_outer(parse_json('1'))", "{null, null, null}"],
      params: { input: A_VARIANT },
      resolve: ([variant]) => outer(partsOfVariant(variant)),
    }),
  ]),
]);
