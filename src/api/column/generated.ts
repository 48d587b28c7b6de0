// Generated from the catalogue by `npm run generate`. Do not edit.
import { asColumn, asOptions, type ColumnOrName, type Options, sqlFunction } from "./calls.js";
import { asValue, type Column, type ColumnOrValue } from "./column.js";
import { asLambda, type Lambda } from "./lambdas.js";

/** The array of the lambda's results for each element, and its 0-based index if the lambda takes one. */
export const transform: (array: ColumnOrName, change: Lambda) => Column = sqlFunction("transform", [
  asColumn,
  asLambda(1),
]);

/** The elements for which the lambda is true. It may take the 0-based index too. */
export const filter: (array: ColumnOrName, test: Lambda) => Column = sqlFunction("filter", [asColumn, asLambda(1)]);

/** Whether the lambda is true for some element; NULL if it is for none, but NULL for one. */
export const exists: (array: ColumnOrName, test: Lambda) => Column = sqlFunction("exists", [asColumn, asLambda(1)]);

/** Whether the lambda is true for every element; NULL if it is false for none, but NULL for one. */
export const forall: (array: ColumnOrName, test: Lambda) => Column = sqlFunction("forall", [asColumn, asLambda(1)]);

/** Merges each element into an accumulator of the initial value's type, and gives that, through `finish` if there is one. */
export const aggregate: (array: ColumnOrName, initial: ColumnOrName, merge: Lambda, finish?: Lambda) => Column =
  sqlFunction("aggregate", [asColumn, asColumn, asLambda(2), asLambda(1)]);

/** Merges each element into an accumulator of the initial value's type, and gives that, through `finish` if there is one. */
export const reduce: (array: ColumnOrName, initial: ColumnOrName, merge: Lambda, finish?: Lambda) => Column =
  sqlFunction("reduce", [asColumn, asColumn, asLambda(2), asLambda(1)]);

/** The array of the lambda's results for the elements at each position. The shorter array is padded with NULL. */
export const zip_with: (left: ColumnOrName, right: ColumnOrName, merge: Lambda) => Column = sqlFunction("zip_with", [
  asColumn,
  asColumn,
  asLambda(2),
]);

/** The array in ascending order with NULLs last, or in the order of a comparator that gives a negative, zero or positive INT. */
export const array_sort: (array: ColumnOrName, compare?: Lambda) => Column = sqlFunction("array_sort", [
  asColumn,
  asLambda(2),
]);

/** The map with the lambda's result as each key's value. */
export const transform_values: (map: ColumnOrName, change: Lambda) => Column = sqlFunction("transform_values", [
  asColumn,
  asLambda(2),
]);

/** The map with the lambda's result as each value's key. */
export const transform_keys: (map: ColumnOrName, change: Lambda) => Column = sqlFunction("transform_keys", [
  asColumn,
  asLambda(2),
]);

/** The entries for which the lambda is true. */
export const map_filter: (map: ColumnOrName, test: Lambda) => Column = sqlFunction("map_filter", [
  asColumn,
  asLambda(2),
]);

/** The keys of both maps, each with the lambda's result for its two values. A missing value is NULL. */
export const map_zip_with: (left: ColumnOrName, right: ColumnOrName, merge: Lambda) => Column = sqlFunction(
  "map_zip_with",
  [asColumn, asColumn, asLambda(3)],
);

/** An array of the values, in their common type. Also written `ARRAY [1, 2]`, as in Velox. */
export const array: (...values: ColumnOrName[]) => Column = sqlFunction("array");

/** The integers, dates or timestamps from start to stop, both included. The step is 1 or one day, in the right direction, unless given. */
export const sequence: (start: ColumnOrName, stop: ColumnOrName, step?: ColumnOrName) => Column =
  sqlFunction("sequence");

/** An array that has the value so many times. */
export const array_repeat: (value: ColumnOrName, count: ColumnOrName) => Column = sqlFunction("array_repeat");

/** The array with the value added at its end. */
export const array_append: (array: ColumnOrName, value: ColumnOrValue) => Column = sqlFunction("array_append", [
  asColumn,
  asValue,
]);

/** The array with the value added at its start. */
export const array_prepend: (array: ColumnOrName, value: ColumnOrValue) => Column = sqlFunction("array_prepend", [
  asColumn,
  asValue,
]);

/** The array with the value put at a position, counted from 1 or back from -1. A gap is filled with NULL. */
export const array_insert: (array: ColumnOrName, position: ColumnOrName, value: ColumnOrValue) => Column = sqlFunction(
  "array_insert",
  [asColumn, asColumn, asValue],
);

/** The array without the elements that equal the value. */
export const array_remove: (array: ColumnOrName, value: ColumnOrValue) => Column = sqlFunction("array_remove", [
  asColumn,
  asValue,
]);

/** The array without its NULLs. */
export const array_compact: (array: ColumnOrName) => Column = sqlFunction("array_compact");

/** At most so many elements, from a position counted from 1 or back from -1. */
export const slice: (array: ColumnOrName, start: ColumnOrName, length: ColumnOrName) => Column = sqlFunction("slice");

/** The elements of each inner array, in order; NULL if an inner array is. */
export const flatten: (arrays: ColumnOrName) => Column = sqlFunction("flatten");

/** The array in ascending order with NULLs first, or in descending order with NULLs last. */
export const sort_array: (array: ColumnOrName, ascending?: ColumnOrValue) => Column = sqlFunction("sort_array", [
  asColumn,
  asValue,
]);

/** Each value of the array once, in the order that it first occurs. */
export const array_distinct: (array: ColumnOrName) => Column = sqlFunction("array_distinct");

/** Each value that is in either array, once. */
export const array_union: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("array_union");

/** Each value that is in both arrays, once. */
export const array_intersect: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("array_intersect");

/** Each value that is in the left array and not in the right, once. */
export const array_except: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("array_except");

/** Whether the arrays share a value; NULL if they do not, but neither is empty and one has a NULL. */
export const arrays_overlap: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("arrays_overlap");

/** The strings with the delimiter between them. NULLs are left out, unless a replacement is given. */
export const array_join: (array: ColumnOrName, delimiter: ColumnOrValue, replacement?: ColumnOrValue) => Column =
  sqlFunction("array_join", [asColumn, asValue]);

/** The element at a 0-based index, or NULL if there is none. */
export const get: (array: ColumnOrName, index: ColumnOrName) => Column = sqlFunction("get");

/** The number of elements; NULL for a NULL array, in any mode. */
export const array_size: (array: ColumnOrName) => Column = sqlFunction("array_size");

/** Whether the array has the value; NULL if it has not, but has a NULL. */
export const array_contains: (array: ColumnOrName, value: ColumnOrValue) => Column = sqlFunction("array_contains", [
  asColumn,
  asValue,
]);

/** The position of the first element that equals the value, counted from 1, or 0 if none does. */
export const array_position: (array: ColumnOrName, value: ColumnOrValue) => Column = sqlFunction("array_position", [
  asColumn,
  asValue,
]);

/** The greatest element that is not NULL. */
export const array_max: (array: ColumnOrName) => Column = sqlFunction("array_max");

/** The least element that is not NULL. */
export const array_min: (array: ColumnOrName) => Column = sqlFunction("array_min");

/** The elements in a random order. */
export const shuffle: (array: ColumnOrName, seed?: ColumnOrValue) => Column = sqlFunction("shuffle", [
  asColumn,
  asValue,
]);

/** A map from keys and values in turn. */
export const map: (...keysAndValues: ColumnOrName[]) => Column = sqlFunction("map");

/** A map from keys and values in turn. */
export const create_map: (...keysAndValues: ColumnOrName[]) => Column = sqlFunction("map");

/** A map from an array of keys and one of as many values. */
export const map_from_arrays: (keys: ColumnOrName, values: ColumnOrName) => Column = sqlFunction("map_from_arrays");

/** A map from an array of structs of a key and a value; NULL if one of the structs is. */
export const map_from_entries: (entries: ColumnOrName) => Column = sqlFunction("map_from_entries");

/** The entries of all the maps, in order. */
export const map_concat: (...maps: ColumnOrName[]) => Column = sqlFunction("map_concat");

/** The keys, in order. */
export const map_keys: (map: ColumnOrName) => Column = sqlFunction("map_keys");

/** The values, in order. */
export const map_values: (map: ColumnOrName) => Column = sqlFunction("map_values");

/** The entries, in order, as structs of a key and a value. */
export const map_entries: (map: ColumnOrName) => Column = sqlFunction("map_entries");

/** Whether the map has the key. */
export const map_contains_key: (map: ColumnOrName, key: ColumnOrValue) => Column = sqlFunction("map_contains_key", [
  asColumn,
  asValue,
]);

/** A map from text, cut at two regular expressions: by default `,` between entries and `:` after a key. */
export const str_to_map: (text: ColumnOrName, betweenEntries?: ColumnOrName, afterKey?: ColumnOrName) => Column =
  sqlFunction("str_to_map");

/** A struct of the values, each under its own name or alias, or else as col1, col2 and so on. */
export const struct: (...values: ColumnOrName[]) => Column = sqlFunction("struct");

/** A struct from names and values in turn. The names are constant strings. */
export const named_struct: (...namesAndValues: ColumnOrName[]) => Column = sqlFunction("named_struct");

/** The struct with the field at a path such as `'a.b'` replaced or added. Not in Spark's SQL: it is `Column.withField`. */
export const with_field: (struct: ColumnOrName, path: ColumnOrValue, value: ColumnOrName) => Column = sqlFunction(
  "with_field",
  [asColumn, asValue, asColumn],
);

/** The struct without the fields at these paths, where it has them. Not in Spark's SQL: it is `Column.dropFields`. */
export const drop_fields: (struct: ColumnOrName, ...paths: ColumnOrValue[]) => Column = sqlFunction("drop_fields", [
  asColumn,
  asValue,
]);

/** The number of elements or entries. For NULL it is NULL, or -1 with ANSI off and `legacySizeOfNull` on. */
export const size: (collection: ColumnOrName) => Column = sqlFunction("size");

/** The number of elements or entries. For NULL it is NULL, or -1 with ANSI off and `legacySizeOfNull` on. */
export const cardinality: (collection: ColumnOrName) => Column = sqlFunction("cardinality");

/** The strings, binaries or arrays, joined end to end. */
export const concat: (...parts: ColumnOrName[]) => Column = sqlFunction("concat");

/** The string's characters, the array's elements or the binary's bytes, from last to first. */
export const reverse: (value: ColumnOrName) => Column = sqlFunction("reverse");

/** The element at a position counted from 1 or back from -1, or the map's value for the key. */
export const element_at: ((array: ColumnOrName, position: ColumnOrValue) => Column) &
  ((map: ColumnOrName, key: ColumnOrValue) => Column) = sqlFunction("element_at", [asColumn, asValue]);

/** As element_at, but NULL for a position outside the array in any mode. */
export const try_element_at: ((array: ColumnOrName, position: ColumnOrName) => Column) &
  ((map: ColumnOrName, key: ColumnOrName) => Column) = sqlFunction("try_element_at");

/** The second argument if the condition is true, else the third. */
const if_: (condition: ColumnOrName, value: ColumnOrName, otherwise: ColumnOrName) => Column = sqlFunction("if");

export { if_ as if };

/** The first argument that is not NULL. */
export const coalesce: (...values: ColumnOrName[]) => Column = sqlFunction("coalesce");

/** The value, or the fallback if the value is NULL. */
export const nvl: (value: ColumnOrName, fallback: ColumnOrName) => Column = sqlFunction("nvl");

/** The value, or the fallback if the value is NULL. */
export const ifnull: (value: ColumnOrName, fallback: ColumnOrName) => Column = sqlFunction("ifnull");

/** The second argument if the first is not NULL, else the third. */
export const nvl2: (tested: ColumnOrName, value: ColumnOrName, otherwise: ColumnOrName) => Column = sqlFunction("nvl2");

/** The value, or NULL if it equals the other. */
export const nullif: (value: ColumnOrName, other: ColumnOrName) => Column = sqlFunction("nullif");

/** The value, or NULL if it is zero. */
export const nullifzero: (value: ColumnOrName) => Column = sqlFunction("nullifzero");

/** The value, or zero if it is NULL. */
export const zeroifnull: (value: ColumnOrName) => Column = sqlFunction("zeroifnull");

/** The greatest of the arguments that are not NULL. */
export const greatest: (first: ColumnOrName, ...others: ColumnOrName[]) => Column = sqlFunction("greatest");

/** The least of the arguments that are not NULL. */
export const least: (first: ColumnOrName, ...others: ColumnOrName[]) => Column = sqlFunction("least");

/** Fails with the class USER_RAISED_EXCEPTION and the message. */
export const raise_error: (message: ColumnOrValue) => Column = sqlFunction("raise_error", [asValue]);

/** NULL if the condition is true; else fails as `raise_error` does. */
export const assert_true: (condition: ColumnOrName, message?: ColumnOrValue) => Column = sqlFunction("assert_true", [
  asColumn,
  asValue,
]);

/** The value, or the fallback if the value is NaN. */
export const nanvl: (value: ColumnOrName, fallback: ColumnOrName) => Column = sqlFunction("nanvl");

/** False if either side is, else NULL if either is, else true. */
export const and: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("and");

/** True if either side is, else NULL if either is, else false. */
export const or: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("or");

/** The opposite of the condition. */
export const not: (condition: ColumnOrName) => Column = sqlFunction("not");

/** Whether the values are equal or both NULL. Also written `IS NOT DISTINCT FROM`. */
export const equal_null: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("equal_null");

/** Whether the value is at least the low one and at most the high one. */
export const between: (value: ColumnOrName, low: ColumnOrName, high: ColumnOrName) => Column = sqlFunction("between");

/** Whether the value is in the list or, as in Velox, in one array; NULL if it is not, but a NULL is. */
const in_: (value: ColumnOrName, ...list: ColumnOrName[]) => Column = sqlFunction("in");

export { in_ as in };

/** Whether the value is NULL. Also written `IS NULL`. */
export const isnull: (value: ColumnOrName) => Column = sqlFunction("isnull");

/** Whether the value is not NULL. Also written `IS NOT NULL`. */
export const isnotnull: (value: ColumnOrName) => Column = sqlFunction("isnotnull");

/** Whether the value is NaN; false for NULL. */
export const isnan: (value: ColumnOrName) => Column = sqlFunction("isnan");

/** The whole part of the quotient, as a BIGINT. */
export const div: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("div");

/** The remainder, with the sign of the dividend. */
export const mod: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("mod");

/** The value with the opposite sign. Also written `-value`. */
export const negative: (value: ColumnOrName) => Column = sqlFunction("negative");

/** The value with the opposite sign. Also written `-value`. */
export const negate: (value: ColumnOrName) => Column = sqlFunction("negative");

/** The value as it is. Also written `+value`. */
export const positive: (value: ColumnOrName) => Column = sqlFunction("positive");

/** The value without its sign. */
export const abs: (value: ColumnOrName) => Column = sqlFunction("abs");

/** Whether the whole string fits the pattern, in which `_` is any character and `%` any number of them. Also an operator. */
export const like: (text: ColumnOrName, pattern: ColumnOrName, escape_?: ColumnOrName) => Column = sqlFunction("like");

/** As `like`, with the string and the pattern in lower case. Also an operator. */
export const ilike: (text: ColumnOrName, pattern: ColumnOrName, escape_?: ColumnOrName) => Column =
  sqlFunction("ilike");

/** Whether any part of the string matches the regular expression, which is in Java's syntax. Also an operator. */
export const rlike: (text: ColumnOrName, pattern: ColumnOrName) => Column = sqlFunction("rlike");

/** Whether any part of the string matches the regular expression, which is in Java's syntax. Also an operator. */
export const regexp: (text: ColumnOrName, pattern: ColumnOrName) => Column = sqlFunction("regexp");

/** Whether any part of the string matches the regular expression, which is in Java's syntax. Also an operator. */
export const regexp_like: (text: ColumnOrName, pattern: ColumnOrName) => Column = sqlFunction("regexp_like");

/** The integer with each bit flipped. */
export const bitwise_not: (value: ColumnOrName) => Column = sqlFunction("~");

/** The bits moved left. The count is taken modulo the width. */
export const shiftleft: (value: ColumnOrName, count: ColumnOrName) => Column = sqlFunction("shiftleft");

/** The bits moved right, keeping the sign. The count is taken modulo the width. */
export const shiftright: (value: ColumnOrName, count: ColumnOrName) => Column = sqlFunction("shiftright");

/** The bits moved right, with zeros coming in. The count is taken modulo the width. */
export const shiftrightunsigned: (value: ColumnOrName, count: ColumnOrName) => Column =
  sqlFunction("shiftrightunsigned");

/** The value cast to BOOLEAN. */
export const boolean: (value: ColumnOrName) => Column = sqlFunction("boolean");

/** The value cast to TINYINT. */
export const tinyint: (value: ColumnOrName) => Column = sqlFunction("tinyint");

/** The value cast to SMALLINT. */
export const smallint: (value: ColumnOrName) => Column = sqlFunction("smallint");

/** The value cast to INT. */
export const int: (value: ColumnOrName) => Column = sqlFunction("int");

/** The value cast to BIGINT. */
export const bigint: (value: ColumnOrName) => Column = sqlFunction("bigint");

/** The value cast to FLOAT. */
export const float: (value: ColumnOrName) => Column = sqlFunction("float");

/** The value cast to DOUBLE. */
export const double: (value: ColumnOrName) => Column = sqlFunction("double");

/** The value cast to DECIMAL(10,0). */
export const decimal: (value: ColumnOrName) => Column = sqlFunction("decimal");

/** The value cast to STRING. */
export const string: (value: ColumnOrName) => Column = sqlFunction("string");

/** The value cast to BINARY. */
export const binary: (value: ColumnOrName) => Column = sqlFunction("binary");

/** The value cast to DATE. */
export const date: (value: ColumnOrName) => Column = sqlFunction("date");

/** The value cast to TIME(6). */
export const time: (value: ColumnOrName) => Column = sqlFunction("time");

/** The value cast to TIMESTAMP. */
export const timestamp: (value: ColumnOrName) => Column = sqlFunction("timestamp");

/** The name of the value's type. */
const typeof_: (value: ColumnOrName) => Column = sqlFunction("typeof");

export { typeof_ as typeof };

/** The string in a collation, such as UTF8_LCASE or UNICODE_CI, by which it is then compared. Also `s COLLATE name`. */
export const collate: (text: ColumnOrName, collation: ColumnOrValue) => Column = sqlFunction("collate", [
  asColumn,
  asValue,
]);

/** The full name of the string's collation. */
export const collation: (text: ColumnOrName) => Column = sqlFunction("collation");

/** A row for each element of an array, in `col`, or for each entry of a map, in `key` and `value`. */
export const explode: (collection: ColumnOrName) => Column = sqlFunction("explode");

/** As explode, but an empty or NULL collection gives one row of NULLs. */
export const explode_outer: (collection: ColumnOrName) => Column = sqlFunction("explode_outer");

/** As explode, after a column `pos` of 0-based positions. */
export const posexplode: (collection: ColumnOrName) => Column = sqlFunction("posexplode");

/** As posexplode, but an empty or NULL collection gives one row of NULLs. */
export const posexplode_outer: (collection: ColumnOrName) => Column = sqlFunction("posexplode_outer");

/** A row for each struct of the array, with a column for each field. */
export const inline: (input: ColumnOrName) => Column = sqlFunction("inline");

/** As inline, but an empty or NULL array gives one row of NULLs. */
export const inline_outer: (input: ColumnOrName) => Column = sqlFunction("inline_outer");

/** The values dealt into so many rows, in columns `col0`, `col1` and so on, with NULL where they run out. */
export const stack: (count: ColumnOrValue, ...values: ColumnOrName[]) => Column = sqlFunction("stack", [
  asValue,
  asColumn,
]);

/** The number of characters in a string, or of bytes in a binary. */
export const length: (text: ColumnOrName) => Column = sqlFunction("length");

/** The number of characters in a string, or of bytes in a binary. */
export const len: (text: ColumnOrName) => Column = sqlFunction("len");

/** The number of characters in a string, or of bytes in a binary. */
export const char_length: (text: ColumnOrName) => Column = sqlFunction("char_length");

/** The number of characters in a string, or of bytes in a binary. */
export const character_length: (text: ColumnOrName) => Column = sqlFunction("character_length");

/** The number of bytes in a binary, or in a string as UTF-8. */
export const octet_length: (text: ColumnOrName) => Column = sqlFunction("octet_length");

/** The number of bits in a binary, or in a string as UTF-8. */
export const bit_length: (text: ColumnOrName) => Column = sqlFunction("bit_length");

/** The string in upper case. */
export const upper: (text: ColumnOrName) => Column = sqlFunction("upper");

/** The string in upper case. */
export const ucase: (text: ColumnOrName) => Column = sqlFunction("ucase");

/** The string in lower case. */
export const lower: (text: ColumnOrName) => Column = sqlFunction("lower");

/** The string in lower case. */
export const lcase: (text: ColumnOrName) => Column = sqlFunction("lcase");

/** The string in lower case, with a capital at its start and after each space. */
export const initcap: (text: ColumnOrName) => Column = sqlFunction("initcap");

/** The code point of the first character, or 0 for the empty string. */
export const ascii: (text: ColumnOrName) => Column = sqlFunction("ascii");

/** The character whose code is the number modulo 256, or the empty string for a negative number. */
export const chr: (code: ColumnOrName) => Column = sqlFunction("chr");

/** The character whose code is the number modulo 256, or the empty string for a negative number. */
export const char: (code: ColumnOrName) => Column = sqlFunction("char");

/** The string with each character of `matching` replaced by its partner in `replacing`, or dropped if it has none. */
export const translate: (text: ColumnOrName, matching: ColumnOrValue, replacing: ColumnOrValue) => Column = sqlFunction(
  "translate",
  [asColumn, asValue],
);

/** The string with capitals as X, small letters as x and digits as n, or as the characters given; NULL keeps a class. */
export const mask: (
  str: ColumnOrName,
  upperChar?: ColumnOrValue,
  lowerChar?: ColumnOrValue,
  digitChar?: ColumnOrValue,
  otherChar?: ColumnOrValue,
) => Column = sqlFunction("mask", [asColumn, asValue]);

/** The string in single quotes, with a backslash before each of its own. */
export const quote: (text: ColumnOrName) => Column = sqlFunction("quote");

/** The fewest insertions, deletions and replacements that turn one string into the other; -1 if above the threshold. */
export const levenshtein: (left: ColumnOrName, right: ColumnOrName, threshold?: ColumnOrName) => Column =
  sqlFunction("levenshtein");

/** How alike two strings are, from 0 to 1, with extra weight on a common start. */
export const jaro_winkler_similarity: (left: ColumnOrName, right: ColumnOrName) => Column =
  sqlFunction("jaro_winkler_similarity");

/** The Soundex code of a word; a string that does not start with a letter from A to Z is unchanged. */
export const soundex: (text: ColumnOrName) => Column = sqlFunction("soundex");

/** Whether the string is all digits and ends in the right Luhn check digit. */
export const luhn_check: (text: ColumnOrName) => Column = sqlFunction("luhn_check");

/** The part from a position, counted from 1 or back from -1, of at most a length. Also `substring(s FROM p FOR n)`. */
export const substring: (text: ColumnOrName, position: ColumnOrName, length?: ColumnOrName) => Column =
  sqlFunction("substring");

/** The part from a position, counted from 1 or back from -1, of at most a length. Also `substring(s FROM p FOR n)`. */
export const substr: (text: ColumnOrName, position: ColumnOrName, length?: ColumnOrName) => Column =
  sqlFunction("substr");

/** The first characters of a string, or bytes of a binary. */
export const left: (text: ColumnOrName, length: ColumnOrName) => Column = sqlFunction("left");

/** The last characters of a string. */
export const right: (text: ColumnOrName, length: ColumnOrName) => Column = sqlFunction("right");

/** The text with a part replaced, by default as long as its replacement. Also `overlay(s PLACING r FROM p FOR n)`. */
export const overlay: (
  text: ColumnOrName,
  replacement: ColumnOrName,
  position: ColumnOrName,
  length?: ColumnOrName,
) => Column = sqlFunction("overlay");

/** The string without spaces, or the given characters, at either end. */
export const btrim: (text: ColumnOrName, characters?: ColumnOrName) => Column = sqlFunction("btrim");

/** The text cut to the length, or padded to it at the start; by default with spaces, or zero bytes for a binary. */
export const lpad: (text: ColumnOrName, length: ColumnOrName, pad?: ColumnOrValue) => Column = sqlFunction("lpad", [
  asColumn,
  asColumn,
  asValue,
]);

/** The text cut to the length, or padded to it at the end; by default with spaces, or zero bytes for a binary. */
export const rpad: (text: ColumnOrName, length: ColumnOrName, pad?: ColumnOrValue) => Column = sqlFunction("rpad", [
  asColumn,
  asColumn,
  asValue,
]);

/** The string, so many times over. */
export const repeat: (text: ColumnOrName, times: ColumnOrName) => Column = sqlFunction("repeat");

/** A string of so many spaces. */
export const space: (count: ColumnOrName) => Column = sqlFunction("space");

/** The strings, and the elements of the arrays, that are not NULL, with the separator between them. */
export const concat_ws: (separator: ColumnOrValue, ...values: ColumnOrName[]) => Column = sqlFunction("concat_ws", [
  asValue,
  asColumn,
]);

/** The value at an index, counted from 1. An index out of range fails, or gives NULL with ANSI off. */
export const elt: (index: ColumnOrName, ...values: ColumnOrName[]) => Column = sqlFunction("elt");

/** Whether the second string, or binary, is found in the first. */
export const contains: (text: ColumnOrName, sought: ColumnOrName) => Column = sqlFunction("contains");

/** Whether the first string, or binary, starts with the second. */
export const startswith: (text: ColumnOrName, prefix: ColumnOrName) => Column = sqlFunction("startswith");

/** Whether the first string, or binary, ends with the second. */
export const endswith: (text: ColumnOrName, suffix: ColumnOrName) => Column = sqlFunction("endswith");

/** The position of an occurrence of the second string in the first, or 0. A negative start searches backwards. */
export const instr: (
  text: ColumnOrName,
  sought: ColumnOrValue,
  start?: ColumnOrName,
  occurrence?: ColumnOrName,
) => Column = sqlFunction("instr", [asColumn, asValue, asColumn]);

/** The position of the first string in the second, from a start on, or 0. Also `position(sought IN s)`. */
export const locate: (sought: ColumnOrValue, text: ColumnOrName, start?: ColumnOrName) => Column = sqlFunction(
  "locate",
  [asValue, asColumn],
);

/** The position of the first string in the second, from a start on, or 0. Also `position(sought IN s)`. */
export const position: (sought: ColumnOrName, text: ColumnOrName, start?: ColumnOrName) => Column =
  sqlFunction("position");

/** The position of the item in a list with commas between, or 0. */
export const find_in_set: (item: ColumnOrName, list: ColumnOrName) => Column = sqlFunction("find_in_set");

/** The string with each occurrence of another replaced, or removed. */
export const replace: (text: ColumnOrName, sought: ColumnOrName, replacement?: ColumnOrName) => Column =
  sqlFunction("replace");

/** What comes before so many occurrences of the delimiter; for a negative count, what follows so many from the end. */
export const substring_index: (text: ColumnOrName, delimiter: ColumnOrValue, count: ColumnOrName) => Column =
  sqlFunction("substring_index", [asColumn, asValue, asColumn]);

/** One of the parts between delimiters, counted from 1 or back from -1; the empty string if there is no such part. */
export const split_part: (text: ColumnOrName, delimiter: ColumnOrName, part: ColumnOrName) => Column =
  sqlFunction("split_part");

/** The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32. */
export const encode: (text: ColumnOrName, charset: ColumnOrValue) => Column = sqlFunction("encode", [
  asColumn,
  asValue,
]);

/** The bytes as text in a character set; or, with more arguments, the result paired with the value, else the default. */
export const decode: ((bytes: ColumnOrName, charset: ColumnOrValue) => Column) &
  ((value: ColumnOrName, sought: ColumnOrValue, result: ColumnOrName, ...others: ColumnOrName[]) => Column) =
  sqlFunction("decode", [asColumn, asValue, asColumn]);

/** The bytes in base 64, in lines of 76 characters. */
export const base64: (bytes: ColumnOrName) => Column = sqlFunction("base64");

/** The bytes that a string in base 64 stands for. */
export const unbase64: (text: ColumnOrName) => Column = sqlFunction("unbase64");

/** The bytes in base 32. */
export const to_base32: (bytes: ColumnOrName) => Column = sqlFunction("to_base32");

/** The bytes that a string in base 32 stands for. */
export const from_base32: (text: ColumnOrName) => Column = sqlFunction("from_base32");

/** The bytes that a string stands for in a format: hex (the default), base64 or utf-8. */
export const to_binary: (text: ColumnOrName, format?: ColumnOrValue) => Column = sqlFunction("to_binary", [
  asColumn,
  asValue,
]);

/** As to_binary, but NULL where that fails. */
export const try_to_binary: (text: ColumnOrName, format?: ColumnOrValue) => Column = sqlFunction("try_to_binary", [
  asColumn,
  asValue,
]);

/** Whether a string, or a binary that is read as one, is valid UTF-8. */
export const is_valid_utf8: (text: ColumnOrName) => Column = sqlFunction("is_valid_utf8");

/** The string if it is valid UTF-8; else it fails. */
export const validate_utf8: (text: ColumnOrName) => Column = sqlFunction("validate_utf8");

/** As `validate_utf8`, but NULL where that fails. */
export const try_validate_utf8: (text: ColumnOrName) => Column = sqlFunction("try_validate_utf8");

/** The string with U+FFFD in place of each sequence that is not valid UTF-8. */
export const make_valid_utf8: (text: ColumnOrName) => Column = sqlFunction("make_valid_utf8");

/** The words of each sentence, without punctuation. The rules are the same for every language but Thai, which is refused. */
export const sentences: (text: ColumnOrName, language?: ColumnOrName, country?: ColumnOrName) => Column =
  sqlFunction("sentences");

/** The values set into a format, as by Java's `String.format`. */
export const format_string: (format: ColumnOrValue, ...values: ColumnOrName[]) => Column = sqlFunction(
  "format_string",
  [asValue, asColumn],
);

/** The values set into a format, as by Java's `String.format`. */
export const printf: (format: ColumnOrName, ...values: ColumnOrName[]) => Column = sqlFunction("printf");

/** The number with commas and so many decimals, rounded half to even; or in a pattern such as `'#,##0.00'`. */
export const format_number: (value: ColumnOrName, format: ColumnOrName) => Column = sqlFunction("format_number");

/** A number in a format as for to_number, a date, time or timestamp as by date_format, or a binary as hex, base64 or utf-8. */
export const to_char: (value: ColumnOrName, format: ColumnOrValue) => Column = sqlFunction("to_char", [
  asColumn,
  asValue,
]);

/** A number in a format as for to_number, a date, time or timestamp as by date_format, or a binary as hex, base64 or utf-8. */
export const to_varchar: (value: ColumnOrName, format: ColumnOrValue) => Column = sqlFunction("to_varchar", [
  asColumn,
  asValue,
]);

/** The decimal that a string stands for in a format of digits (0, 9), commas, a point, $ and signs (S, MI, PR). */
export const to_number: (text: ColumnOrName, format: ColumnOrValue) => Column = sqlFunction("to_number", [
  asColumn,
  asValue,
]);

/** As to_number, but NULL where the string does not fit the format. */
export const try_to_number: (text: ColumnOrName, format: ColumnOrValue) => Column = sqlFunction("try_to_number", [
  asColumn,
  asValue,
]);

/** How many matches the string has. */
export const regexp_count: (text: ColumnOrName, pattern: ColumnOrName) => Column = sqlFunction("regexp_count");

/** A group of the first match (by default the first; 0 is the whole match), or an empty string. */
export const regexp_extract: (text: ColumnOrName, pattern: ColumnOrValue, group?: ColumnOrName) => Column = sqlFunction(
  "regexp_extract",
  [asColumn, asValue, asColumn],
);

/** A group of each match: by default the first; 0 is the whole match. */
export const regexp_extract_all: (text: ColumnOrName, pattern: ColumnOrName, group?: ColumnOrName) => Column =
  sqlFunction("regexp_extract_all");

/** The position of the first match, from 1, or else 0. As in Spark, the group makes no difference. */
export const regexp_instr: (text: ColumnOrName, pattern: ColumnOrName, group?: ColumnOrName) => Column =
  sqlFunction("regexp_instr");

/** The first match; NULL if there is none, or it is empty. */
export const regexp_substr: (text: ColumnOrName, pattern: ColumnOrName) => Column = sqlFunction("regexp_substr");

/** The string with each match replaced, from a position on. In the replacement, `$1` is the first group. */
export const regexp_replace: (
  text: ColumnOrName,
  pattern: ColumnOrValue,
  replacement: ColumnOrValue,
  position?: ColumnOrValue,
) => Column = sqlFunction("regexp_replace", [asColumn, asValue]);

/** The pieces between the matches of a regular expression: at most `limit` of them, if that is positive. */
export const split: (text: ColumnOrName, pattern: ColumnOrValue, limit?: ColumnOrName) => Column = sqlFunction(
  "split",
  [asColumn, asValue, asColumn],
);

/** The present instant. It is the same throughout one call. */
export const current_timestamp: () => Column = sqlFunction("current_timestamp");

/** The present instant. It is the same throughout one call. */
export const now: () => Column = sqlFunction("now");

/** Today's date in the session's time zone. */
export const current_date: () => Column = sqlFunction("current_date");

/** Today's date in the session's time zone. */
export const curdate: () => Column = sqlFunction("curdate");

/** What clocks in the session's time zone show now, as a TIMESTAMP_NTZ. */
export const localtimestamp: () => Column = sqlFunction("localtimestamp");

/** The session's time zone, which is the option timeZone. */
export const current_timezone: () => Column = sqlFunction("current_timezone");

/** The timestamp moved on by the zone's offset from UTC. */
export const from_utc_timestamp: (timestamp: ColumnOrName, zone: ColumnOrValue) => Column = sqlFunction(
  "from_utc_timestamp",
  [asColumn, asValue],
);

/** The timestamp moved back by the zone's offset from UTC. */
export const to_utc_timestamp: (timestamp: ColumnOrName, zone: ColumnOrValue) => Column = sqlFunction(
  "to_utc_timestamp",
  [asColumn, asValue],
);

/** What clocks in the target zone show when those in the source zone, or else the session's, show the timestamp. */
export const convert_timezone: ((source: ColumnOrName, target: ColumnOrName, timestamp: ColumnOrName) => Column) &
  ((target: ColumnOrName, timestamp: ColumnOrName) => Column) = sqlFunction("convert_timezone");

/** The date's year. */
export const year: (date: ColumnOrName) => Column = sqlFunction("year");

/** The quarter of the year, from 1 to 4. */
export const quarter: (date: ColumnOrName) => Column = sqlFunction("quarter");

/** The month, from 1 for January. */
export const month: (date: ColumnOrName) => Column = sqlFunction("month");

/** The first three letters of the month's English name. */
export const monthname: (date: ColumnOrName) => Column = sqlFunction("monthname");

/** The ISO 8601 week: week 1 has the year's first Thursday. */
export const weekofyear: (date: ColumnOrName) => Column = sqlFunction("weekofyear");

/** The day of the year, from 1. */
export const dayofyear: (date: ColumnOrName) => Column = sqlFunction("dayofyear");

/** The day of the month, from 1. */
export const day: (date: ColumnOrName) => Column = sqlFunction("day");

/** The day of the month, from 1. */
export const dayofmonth: (date: ColumnOrName) => Column = sqlFunction("dayofmonth");

/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export const dayofweek: (date: ColumnOrName) => Column = sqlFunction("dayofweek");

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday: (date: ColumnOrName) => Column = sqlFunction("weekday");

/** The first three letters of the day's English name. */
export const dayname: (date: ColumnOrName) => Column = sqlFunction("dayname");

/** The last day of the date's month. */
export const last_day: (date: ColumnOrName) => Column = sqlFunction("last_day");

/** The hour, from 0 to 23. */
export const hour: (timestamp: ColumnOrName) => Column = sqlFunction("hour");

/** The minute of the hour. */
export const minute: (timestamp: ColumnOrName) => Column = sqlFunction("minute");

/** The whole seconds of the minute. */
export const second: (timestamp: ColumnOrName) => Column = sqlFunction("second");

/** A field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, SECOND. Also written `extract(field FROM source)`. */
export const extract: (field: ColumnOrValue, source: ColumnOrName) => Column = sqlFunction("extract", [
  asValue,
  asColumn,
]);

/** A field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, SECOND. Also written `extract(field FROM source)`. */
export const date_part: (field: ColumnOrValue, source: ColumnOrName) => Column = sqlFunction("date_part", [
  asValue,
  asColumn,
]);

/** A field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, SECOND. Also written `extract(field FROM source)`. */
export const datepart: (field: ColumnOrValue, source: ColumnOrName) => Column = sqlFunction("datepart", [
  asValue,
  asColumn,
]);

/** The date so many days later. With a unit first, it is timestampadd. */
export const date_add: (date: ColumnOrName, days: ColumnOrName) => Column = sqlFunction("date_add");

/** The date so many days later. With a unit first, it is timestampadd. */
export const dateadd: (date: ColumnOrName, days: ColumnOrName) => Column = sqlFunction("dateadd");

/** The date so many days earlier. */
export const date_sub: (date: ColumnOrName, days: ColumnOrName) => Column = sqlFunction("date_sub");

/** The days from start to end. With a unit first, it is timestampdiff. */
export const datediff: (end: ColumnOrName, start: ColumnOrName) => Column = sqlFunction("datediff");

/** The days from start to end. With a unit first, it is timestampdiff. */
export const date_diff: (end: ColumnOrName, start: ColumnOrName) => Column = sqlFunction("date_diff");

/** The date so many months later, or the last day of that month if it is too short. */
export const add_months: (date: ColumnOrName, months: ColumnOrName) => Column = sqlFunction("add_months");

/** The months from start to end, a part of one counted in 31sts, and rounded to 8 decimals unless told not to. */
export const months_between: (end: ColumnOrName, start: ColumnOrName, round?: ColumnOrName) => Column =
  sqlFunction("months_between");

/** The first later date that falls on the day, which is named in English in full or by two or three letters. */
export const next_day: (date: ColumnOrName, day: ColumnOrValue) => Column = sqlFunction("next_day", [
  asColumn,
  asValue,
]);

/** The timestamp so many units later. The unit, from MICROSECOND to YEAR, is written without quotes. */
export const timestampadd: (unit: ColumnOrValue, count: ColumnOrName, timestamp: ColumnOrName) => Column = sqlFunction(
  "timestampadd",
  [asValue, asColumn],
);

/** The whole units from start to end. The unit, from MICROSECOND to YEAR, is written without quotes. */
export const timestampdiff: (unit: ColumnOrValue, start: ColumnOrName, end: ColumnOrName) => Column = sqlFunction(
  "timestampdiff",
  [asValue, asColumn],
);

/** The first day of the date's YEAR, QUARTER, MONTH or WEEK. NULL for any other unit. */
export const trunc: (date: ColumnOrName, unit: ColumnOrValue) => Column = sqlFunction("trunc", [asColumn, asValue]);

/** The start of the timestamp's YEAR, QUARTER, MONTH, WEEK, DAY, HOUR and so on. NULL for an unknown unit. */
export const date_trunc: (unit: ColumnOrValue, timestamp: ColumnOrName) => Column = sqlFunction("date_trunc", [
  asValue,
  asColumn,
]);

/** The start of the bucket that holds the timestamp. Buckets are counted from the origin, or else from the start of 1970. */
export const time_bucket: (size: ColumnOrValue, timestamp: ColumnOrName, origin?: ColumnOrValue) => Column =
  sqlFunction("time_bucket", [asValue, asColumn, asValue]);

/** The date with these fields. */
export const make_date: (year: ColumnOrName, month: ColumnOrName, day: ColumnOrName) => Column =
  sqlFunction("make_date");

/** The instant with these fields, or this date and time, in the zone or else in the session's. From a date alone, its start. */
export const make_timestamp: ((
  year: ColumnOrName,
  month: ColumnOrName,
  day: ColumnOrName,
  hour: ColumnOrName,
  minute: ColumnOrName,
  second: ColumnOrName,
  zone?: ColumnOrName,
) => Column) &
  ((date: ColumnOrName, time: ColumnOrName, zone?: ColumnOrName) => Column) &
  ((date: ColumnOrName) => Column) = sqlFunction("make_timestamp");

/** As make_timestamp, but NULL for a field that is out of range in any mode. */
export const try_make_timestamp: ((
  year: ColumnOrName,
  month: ColumnOrName,
  day: ColumnOrName,
  hour: ColumnOrName,
  minute: ColumnOrName,
  second: ColumnOrName,
  zone?: ColumnOrName,
) => Column) &
  ((date: ColumnOrName, time: ColumnOrName, zone?: ColumnOrName) => Column) &
  ((date: ColumnOrName) => Column) = sqlFunction("try_make_timestamp");

/** The instant with these fields, or this date and time, in the zone or else in the session's. */
export const make_timestamp_ltz: ((
  year: ColumnOrName,
  month: ColumnOrName,
  day: ColumnOrName,
  hour: ColumnOrName,
  minute: ColumnOrName,
  second: ColumnOrName,
  zone?: ColumnOrName,
) => Column) &
  ((date: ColumnOrName, time: ColumnOrName, zone?: ColumnOrName) => Column) = sqlFunction("make_timestamp_ltz");

/** As make_timestamp_ltz, but NULL for a field that is out of range in any mode. */
export const try_make_timestamp_ltz: ((
  year: ColumnOrName,
  month: ColumnOrName,
  day: ColumnOrName,
  hour: ColumnOrName,
  minute: ColumnOrName,
  second: ColumnOrName,
  zone?: ColumnOrName,
) => Column) &
  ((date: ColumnOrName, time: ColumnOrName, zone?: ColumnOrName) => Column) = sqlFunction("try_make_timestamp_ltz");

/** The TIMESTAMP_NTZ with these fields, or this date and time. */
export const make_timestamp_ntz: ((
  year: ColumnOrName,
  month: ColumnOrName,
  day: ColumnOrName,
  hour: ColumnOrName,
  minute: ColumnOrName,
  second: ColumnOrName,
) => Column) &
  ((date: ColumnOrName, time: ColumnOrName) => Column) = sqlFunction("make_timestamp_ntz");

/** As make_timestamp_ntz, but NULL for a field that is out of range in any mode. */
export const try_make_timestamp_ntz: ((
  year: ColumnOrName,
  month: ColumnOrName,
  day: ColumnOrName,
  hour: ColumnOrName,
  minute: ColumnOrName,
  second: ColumnOrName,
) => Column) &
  ((date: ColumnOrName, time: ColumnOrName) => Column) = sqlFunction("try_make_timestamp_ntz");

/** The interval of so many years and months. */
export const make_ym_interval: (years?: ColumnOrName, months?: ColumnOrName) => Column =
  sqlFunction("make_ym_interval");

/** The interval of so many days, hours, minutes and seconds. */
export const make_dt_interval: (
  days?: ColumnOrName,
  hours?: ColumnOrName,
  minutes?: ColumnOrName,
  seconds?: ColumnOrName,
) => Column = sqlFunction("make_dt_interval");

/** The calendar interval of so many years, months, weeks, days, hours, minutes and seconds. */
export const make_interval: (
  years?: ColumnOrName,
  months?: ColumnOrName,
  weeks?: ColumnOrName,
  days?: ColumnOrName,
  hours?: ColumnOrName,
  minutes?: ColumnOrName,
  seconds?: ColumnOrName,
) => Column = sqlFunction("make_interval");

/** As make_interval, but NULL for an overflow in any mode. */
export const try_make_interval: (
  years: ColumnOrName,
  months?: ColumnOrName,
  weeks?: ColumnOrName,
  days?: ColumnOrName,
  hours?: ColumnOrName,
  minutes?: ColumnOrName,
  seconds?: ColumnOrName,
) => Column = sqlFunction("try_make_interval");

/** The date so many days after 1 January 1970. */
export const date_from_unix_date: (days: ColumnOrName) => Column = sqlFunction("date_from_unix_date");

/** The days since 1 January 1970. */
export const unix_date: (date: ColumnOrName) => Column = sqlFunction("unix_date");

/** The instant so many seconds after the start of 1970 in UTC. */
export const timestamp_seconds: (seconds: ColumnOrName) => Column = sqlFunction("timestamp_seconds");

/** The seconds since the start of 1970 in UTC, rounded down. */
export const unix_seconds: (timestamp: ColumnOrName) => Column = sqlFunction("unix_seconds");

/** The instant so many milliseconds after the start of 1970 in UTC. */
export const timestamp_millis: (milliseconds: ColumnOrName) => Column = sqlFunction("timestamp_millis");

/** The milliseconds since the start of 1970 in UTC, rounded down. */
export const unix_millis: (timestamp: ColumnOrName) => Column = sqlFunction("unix_millis");

/** The instant so many microseconds after the start of 1970 in UTC. */
export const timestamp_micros: (microseconds: ColumnOrName) => Column = sqlFunction("timestamp_micros");

/** The microseconds since the start of 1970 in UTC, rounded down. */
export const unix_micros: (timestamp: ColumnOrName) => Column = sqlFunction("unix_micros");

/** The timestamp or time as text, by a pattern of Java's letters. */
export const date_format: (timestamp: ColumnOrName, pattern: ColumnOrValue) => Column = sqlFunction("date_format", [
  asColumn,
  asValue,
]);

/** The instant so many seconds after the start of 1970, as text. The pattern is yyyy-MM-dd HH:mm:ss unless given. */
export const from_unixtime: (seconds: ColumnOrName, pattern?: ColumnOrValue) => Column = sqlFunction("from_unixtime", [
  asColumn,
  asValue,
]);

/** The date in the text, read by the pattern or else as a cast reads it. */
export const to_date: ((value: ColumnOrName) => Column) & ((value: ColumnOrName, pattern: ColumnOrValue) => Column) =
  sqlFunction("to_date", [asColumn, asValue]);

/** As to_date, but NULL for text that cannot be read in any mode. */
export const try_to_date: ((value: ColumnOrName) => Column) &
  ((value: ColumnOrName, pattern: ColumnOrValue) => Column) = sqlFunction("try_to_date", [asColumn, asValue]);

/** The instant in the text, read by the pattern or else as a cast reads it. */
export const to_timestamp: ((value: ColumnOrName) => Column) &
  ((value: ColumnOrName, pattern: ColumnOrValue) => Column) = sqlFunction("to_timestamp", [asColumn, asValue]);

/** The instant in the text, read by the pattern or else as a cast reads it. */
export const to_timestamp_ltz: ((value: ColumnOrName) => Column) &
  ((value: ColumnOrName, pattern: ColumnOrName) => Column) = sqlFunction("to_timestamp_ltz");

/** As to_timestamp, but NULL for text that cannot be read in any mode. */
export const try_to_timestamp: ((value: ColumnOrName) => Column) &
  ((value: ColumnOrName, pattern: ColumnOrName) => Column) = sqlFunction("try_to_timestamp");

/** As to_timestamp, but a TIMESTAMP_NTZ: a zone in the text is ignored. */
export const to_timestamp_ntz: ((value: ColumnOrName) => Column) &
  ((value: ColumnOrName, pattern: ColumnOrName) => Column) = sqlFunction("to_timestamp_ntz");

/** The whole seconds since the start of 1970. Text is read by the pattern, which is yyyy-MM-dd HH:mm:ss unless given. */
export const to_unix_timestamp: (value: ColumnOrName, pattern?: ColumnOrName) => Column =
  sqlFunction("to_unix_timestamp");

/** As to_unix_timestamp, and of the present instant if given nothing. */
export const unix_timestamp: (value?: ColumnOrName, pattern?: ColumnOrValue) => Column = sqlFunction("unix_timestamp", [
  asColumn,
  asValue,
]);

/** What clocks in the session's time zone show now, as a TIME with so many digits after the seconds, or else six. */
export const current_time: (precision?: ColumnOrValue) => Column = sqlFunction("current_time", [asValue]);

/** What clocks in the session's time zone show now, as a TIME with so many digits after the seconds, or else six. */
export const localtime: (precision?: ColumnOrValue) => Column = sqlFunction("localtime", [asValue]);

/** The time with these fields. */
export const make_time: (hour: ColumnOrName, minute: ColumnOrName, second: ColumnOrName) => Column =
  sqlFunction("make_time");

/** The time in the text, read by the pattern or else as a cast reads it. */
export const to_time: (text: ColumnOrName, pattern?: ColumnOrName) => Column = sqlFunction("to_time");

/** As to_time, but NULL for text that cannot be read and for a pattern that is not valid. */
export const try_to_time: (text: ColumnOrName, pattern?: ColumnOrName) => Column = sqlFunction("try_to_time");

/** The time rounded down to a whole HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND. */
export const time_trunc: (unit: ColumnOrName, time: ColumnOrName) => Column = sqlFunction("time_trunc");

/** The whole units from one time to another. The units are those of time_trunc. */
export const time_diff: (unit: ColumnOrName, start: ColumnOrName, end: ColumnOrName) => Column =
  sqlFunction("time_diff");

/** The time so many seconds after midnight. */
export const time_from_seconds: (seconds: ColumnOrName) => Column = sqlFunction("time_from_seconds");

/** The seconds since midnight, with six decimals. */
export const time_to_seconds: (time: ColumnOrName) => Column = sqlFunction("time_to_seconds");

/** The time so many milliseconds after midnight. */
export const time_from_millis: (milliseconds: ColumnOrName) => Column = sqlFunction("time_from_millis");

/** The milliseconds since midnight, rounded down. */
export const time_to_millis: (time: ColumnOrName) => Column = sqlFunction("time_to_millis");

/** The time so many microseconds after midnight. */
export const time_from_micros: (microseconds: ColumnOrName) => Column = sqlFunction("time_from_micros");

/** The microseconds since midnight, rounded down. */
export const time_to_micros: (time: ColumnOrName) => Column = sqlFunction("time_to_micros");

/** The value rounded to `scale` decimals, or to tens and so on if that is negative. A tie goes away from zero. */
export const round: (value: ColumnOrName, scale?: ColumnOrValue) => Column = sqlFunction("round", [asColumn, asValue]);

/** The value rounded to `scale` decimals, or to tens and so on if that is negative. A tie goes to the even digit. */
export const bround: (value: ColumnOrName, scale?: ColumnOrValue) => Column = sqlFunction("bround", [
  asColumn,
  asValue,
]);

/** The value rounded down to a whole number, or to a DECIMAL with `scale` decimals. */
export const floor: ((value: ColumnOrName) => Column) & ((value: ColumnOrName, scale: ColumnOrValue) => Column) =
  sqlFunction("floor", [asColumn, asValue]);

/** The value rounded up to a whole number, or to a DECIMAL with `scale` decimals. */
export const ceil: ((value: ColumnOrName) => Column) & ((value: ColumnOrName, scale: ColumnOrValue) => Column) =
  sqlFunction("ceil", [asColumn, asValue]);

/** The value rounded up to a whole number, or to a DECIMAL with `scale` decimals. */
export const ceiling: ((value: ColumnOrName) => Column) & ((value: ColumnOrName, scale: ColumnOrValue) => Column) =
  sqlFunction("ceiling", [asColumn, asValue]);

/** The nearest whole number, as a DOUBLE. A tie goes to the even one. */
export const rint: (value: ColumnOrName) => Column = sqlFunction("rint");

/** -1.0 for a negative value, 1.0 for a positive one, and 0.0 for zero. */
export const sign: (value: ColumnOrName) => Column = sqlFunction("sign");

/** -1.0 for a negative value, 1.0 for a positive one, and 0.0 for zero. */
export const signum: (value: ColumnOrName) => Column = sqlFunction("signum");

/** The remainder, which is never negative if the divisor is positive. */
export const pmod: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("pmod");

/** `left + right`, or NULL where that overflows. */
export const try_add: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("try_add");

/** `left - right`, or NULL where that overflows. */
export const try_subtract: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("try_subtract");

/** `left * right`, or NULL where that overflows. */
export const try_multiply: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("try_multiply");

/** `left / right`, or NULL where that overflows or divides by zero. */
export const try_divide: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("try_divide");

/** `left % right`, or NULL where that divides by zero. */
export const try_mod: (left: ColumnOrName, right: ColumnOrName) => Column = sqlFunction("try_mod");

/** The base of natural logarithms. */
export const e: () => Column = sqlFunction("e");

/** Half a turn, in radians. */
export const pi: () => Column = sqlFunction("pi");

/** The square root; NaN for a negative value. */
export const sqrt: (value: ColumnOrName) => Column = sqlFunction("sqrt");

/** The cube root. */
export const cbrt: (value: ColumnOrName) => Column = sqlFunction("cbrt");

/** The number e to the power of the value. */
export const exp: (value: ColumnOrName) => Column = sqlFunction("exp");

/** `exp(value) - 1`, precise near zero. */
export const expm1: (value: ColumnOrName) => Column = sqlFunction("expm1");

/** The base to the power of the exponent. */
export const pow: (base: ColumnOrName, exponent: ColumnOrName) => Column = sqlFunction("pow");

/** The base to the power of the exponent. */
export const power: (base: ColumnOrName, exponent: ColumnOrName) => Column = sqlFunction("power");

/** The distance of a point from the origin. */
export const hypot: (x: ColumnOrName, y: ColumnOrName) => Column = sqlFunction("hypot");

/** The natural logarithm; NULL unless the value is positive. */
export const ln: (value: ColumnOrName) => Column = sqlFunction("ln");

/** The logarithm in the base, or else the natural one; NULL unless both are positive. */
export const log: ((value: ColumnOrName) => Column) & ((base: ColumnOrName, value: ColumnOrName) => Column) =
  sqlFunction("log");

/** The logarithm in base 2. */
export const log2: (value: ColumnOrName) => Column = sqlFunction("log2");

/** The logarithm in base 10. */
export const log10: (value: ColumnOrName) => Column = sqlFunction("log10");

/** `ln(1 + value)`, precise near zero. */
export const log1p: (value: ColumnOrName) => Column = sqlFunction("log1p");

/** An angle in radians, in degrees. */
export const degrees: (value: ColumnOrName) => Column = sqlFunction("degrees");

/** An angle in degrees, in radians. */
export const radians: (value: ColumnOrName) => Column = sqlFunction("radians");

/** The sine of an angle in radians. */
export const sin: (value: ColumnOrName) => Column = sqlFunction("sin");

/** The cosine of an angle in radians. */
export const cos: (value: ColumnOrName) => Column = sqlFunction("cos");

/** The tangent of an angle in radians. */
export const tan: (value: ColumnOrName) => Column = sqlFunction("tan");

/** `1 / sin(value)`. */
export const csc: (value: ColumnOrName) => Column = sqlFunction("csc");

/** `1 / cos(value)`. */
export const sec: (value: ColumnOrName) => Column = sqlFunction("sec");

/** `1 / tan(value)`. */
export const cot: (value: ColumnOrName) => Column = sqlFunction("cot");

/** The angle with this sine, in radians. */
export const asin: (value: ColumnOrName) => Column = sqlFunction("asin");

/** The angle with this cosine, in radians. */
export const acos: (value: ColumnOrName) => Column = sqlFunction("acos");

/** The angle with this tangent, in radians. */
export const atan: (value: ColumnOrName) => Column = sqlFunction("atan");

/** The angle of a point from the x axis, in radians. */
export const atan2: (y: ColumnOrName, x: ColumnOrName) => Column = sqlFunction("atan2");

/** The hyperbolic sine. */
export const sinh: (value: ColumnOrName) => Column = sqlFunction("sinh");

/** The hyperbolic cosine. */
export const cosh: (value: ColumnOrName) => Column = sqlFunction("cosh");

/** The hyperbolic tangent. */
export const tanh: (value: ColumnOrName) => Column = sqlFunction("tanh");

/** The inverse of `sinh`. */
export const asinh: (value: ColumnOrName) => Column = sqlFunction("asinh");

/** The inverse of `cosh`. */
export const acosh: (value: ColumnOrName) => Column = sqlFunction("acosh");

/** The inverse of `tanh`. */
export const atanh: (value: ColumnOrName) => Column = sqlFunction("atanh");

/** The product of the numbers from 1 to n; NULL unless n is from 0 to 20. */
export const factorial: (n: ColumnOrName) => Column = sqlFunction("factorial");

/** Which of `count` equal parts of a range the value is in, from 1; 0 before the range, and `count + 1` after it. */
export const width_bucket: (
  value: ColumnOrName,
  start: ColumnOrName,
  end: ColumnOrName,
  count: ColumnOrName,
) => Column = sqlFunction("width_bucket");

/** The integer in base 2. A negative one is written as its 64 bits. */
export const bin: (value: ColumnOrName) => Column = sqlFunction("bin");

/** An integer in base 16, or the bytes of a string or a binary as two such digits each. */
export const hex: (value: ColumnOrName) => Column = sqlFunction("hex");

/** The bytes that the digits in base 16 spell; NULL if there is another character. */
export const unhex: (digits: ColumnOrName) => Column = sqlFunction("unhex");

/** A 64-bit integer's digits in another base, from 2 to 36. The result has a sign only if `toBase` is negative. */
export const conv: (digits: ColumnOrName, fromBase: ColumnOrName, toBase: ColumnOrName) => Column = sqlFunction("conv");

/** How many bits are set in the value as a BIGINT. */
export const bit_count: (value: ColumnOrName) => Column = sqlFunction("bit_count");

/** The bit at a position, counted from 0 at the lowest. */
export const bit_get: (value: ColumnOrName, position: ColumnOrName) => Column = sqlFunction("bit_get");

/** The bit at a position, counted from 0 at the lowest. */
export const getbit: (value: ColumnOrName, position: ColumnOrName) => Column = sqlFunction("getbit");

/** Which bitmap of 32,768 bits holds the integer, in a set that is kept as bitmaps. */
export const bitmap_bucket_number: (value: ColumnOrName) => Column = sqlFunction("bitmap_bucket_number");

/** Which bit stands for the integer, in the bitmap that `bitmap_bucket_number` names. */
export const bitmap_bit_position: (value: ColumnOrName) => Column = sqlFunction("bitmap_bit_position");

/** How many bits are set in the binary. */
export const bitmap_count: (bitmap: ColumnOrName) => Column = sqlFunction("bitmap_count");

/** The dot product of two FLOAT vectors of one size. */
export const vector_inner_product: (left: ColumnOrName, right: ColumnOrName) => Column =
  sqlFunction("vector_inner_product");

/** The length of the difference of two FLOAT vectors of one size. */
export const vector_l2_distance: (left: ColumnOrName, right: ColumnOrName) => Column =
  sqlFunction("vector_l2_distance");

/** The cosine of the angle of two FLOAT vectors of one size. */
export const vector_cosine_similarity: (left: ColumnOrName, right: ColumnOrName) => Column =
  sqlFunction("vector_cosine_similarity");

/** The length of a FLOAT vector. The degree is 1F, 2F or `float('inf')`. */
export const vector_norm: (vector: ColumnOrName, degree?: ColumnOrName) => Column = sqlFunction("vector_norm");

/** A FLOAT vector over its length. The degree is 1F, 2F or `float('inf')`. */
export const vector_normalize: (vector: ColumnOrName, degree?: ColumnOrName) => Column =
  sqlFunction("vector_normalize");

/** The JSON text as a value of the schema's type. What does not fit is NULL, unless the option `mode` is FAILFAST. */
export const from_json: (json: ColumnOrName, schema: ColumnOrValue, options?: Options) => Column = sqlFunction(
  "from_json",
  [asColumn, asValue, asOptions],
);

/** The struct, array or map as JSON text, without its NULL fields unless the option `ignoreNullFields` is false. */
export const to_json: (value: ColumnOrName, options?: Options) => Column = sqlFunction("to_json", [
  asColumn,
  asOptions,
]);

/** The type that Spark infers for a constant JSON text. */
export const schema_of_json: (json: ColumnOrValue, options?: Options) => Column = sqlFunction("schema_of_json", [
  asValue,
  asOptions,
]);

/** The part of the JSON text at a path of `.name`, `['name']`, `[index]` and `[*]` steps after `$`, or NULL. */
export const get_json_object: (json: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("get_json_object", [
  asColumn,
  asValue,
]);

/** The number of elements in the JSON text, or NULL if it is not an array. */
export const json_array_length: (json: ColumnOrName) => Column = sqlFunction("json_array_length");

/** The keys of the JSON text, in order, or NULL if it is not an object. */
export const json_object_keys: (json: ColumnOrName) => Column = sqlFunction("json_object_keys");

/** One row of the named fields of a JSON object, as strings, in columns `c0`, `c1` and so on. */
export const json_tuple: (json: ColumnOrName, ...names: ColumnOrValue[]) => Column = sqlFunction("json_tuple", [
  asColumn,
  asValue,
]);

/** The JSON text as a VARIANT. It fails on malformed text. */
export const parse_json: (json: ColumnOrName) => Column = sqlFunction("parse_json");

/** As `parse_json`, but NULL for malformed text. */
export const try_parse_json: (json: ColumnOrName) => Column = sqlFunction("try_parse_json");

/** The part of the variant at a path of `.name`, `['name']` and `[index]` steps after `$`, cast to the type; or NULL. */
export const variant_get: (variant: ColumnOrName, path: ColumnOrValue, type?: ColumnOrValue) => Column = sqlFunction(
  "variant_get",
  [asColumn, asValue],
);

/** As `variant_get`, but NULL for what cannot be cast. */
export const try_variant_get: (variant: ColumnOrName, path: ColumnOrValue, type?: ColumnOrValue) => Column =
  sqlFunction("try_variant_get", [asColumn, asValue]);

/** The struct, map or array as a VARIANT. A struct or a map becomes an object, whose keys are sorted. */
export const to_variant_object: (value: ColumnOrName) => Column = sqlFunction("to_variant_object");

/** Whether the variant is JSON's null. It is false for SQL's NULL. */
export const is_variant_null: (variant: ColumnOrName) => Column = sqlFunction("is_variant_null");

/** Whether the variant is well formed, as every one is here: a damaged one in a file fails as it is read. */
export const is_valid_variant: (variant: ColumnOrName) => Column = sqlFunction("is_valid_variant");

/** The type of what the variant holds. */
export const schema_of_variant: (variant: ColumnOrName) => Column = sqlFunction("schema_of_variant");

/** The variant with the value at the path. What the path lacks is made, unless the last argument is false. */
export const variant_set: (
  v: ColumnOrName,
  path: ColumnOrValue,
  val: ColumnOrName,
  create_if_missing?: ColumnOrValue,
) => Column = sqlFunction("variant_set", [asColumn, asValue, asColumn, asValue]);

/** As `variant_set`, but NULL where the variant does not suit the path. */
export const try_variant_set: (
  v: ColumnOrName,
  path: ColumnOrValue,
  val: ColumnOrName,
  create_if_missing?: ColumnOrValue,
) => Column = sqlFunction("try_variant_set", [asColumn, asValue, asColumn, asValue]);

/** The variant with the value as a new member or element at the path. It fails if the object has that key. */
export const variant_insert: (v: ColumnOrName, path: ColumnOrValue, val: ColumnOrName) => Column = sqlFunction(
  "variant_insert",
  [asColumn, asValue, asColumn],
);

/** As `variant_insert`, but NULL where the variant does not suit the path. */
export const try_variant_insert: (v: ColumnOrName, path: ColumnOrValue, val: ColumnOrName) => Column = sqlFunction(
  "try_variant_insert",
  [asColumn, asValue, asColumn],
);

/** The variant with the value added to the array at the path, if the path leads to anything. */
export const variant_array_append: (v: ColumnOrName, path: ColumnOrValue, val: ColumnOrName) => Column = sqlFunction(
  "variant_array_append",
  [asColumn, asValue, asColumn],
);

/** As `variant_array_append`, but NULL where the variant does not suit the path. */
export const try_variant_array_append: (v: ColumnOrName, path: ColumnOrValue, val: ColumnOrName) => Column =
  sqlFunction("try_variant_array_append", [asColumn, asValue, asColumn]);

/** The variant without the parts at the paths, which are taken in order. */
export const variant_delete: (v: ColumnOrName, ...paths: ColumnOrValue[]) => Column = sqlFunction("variant_delete", [
  asColumn,
  asValue,
]);

/** The variant without its null members at any depth, nor its null elements unless the last argument is false. */
export const variant_strip_nulls: (v: ColumnOrName, include_arrays?: ColumnOrValue) => Column = sqlFunction(
  "variant_strip_nulls",
  [asColumn, asValue],
);

/** A row of `pos`, `key` and `value` for each element of a variant's array, or each member of its object. */
export const variant_explode: (input: ColumnOrName) => Column = sqlFunction("variant_explode");

/** As variant_explode, but a variant that has no parts gives one row of NULLs. */
export const variant_explode_outer: (input: ColumnOrName) => Column = sqlFunction("variant_explode_outer");

/** The CSV record as a struct of the schema's fields. What does not fit is NULL, unless the option `mode` is FAILFAST. */
export const from_csv: (csv: ColumnOrName, schema: ColumnOrValue, options?: Options) => Column = sqlFunction(
  "from_csv",
  [asColumn, asValue, asOptions],
);

/** The struct as a CSV record. */
export const to_csv: (value: ColumnOrName, options?: Options) => Column = sqlFunction("to_csv", [asColumn, asOptions]);

/** The type that Spark infers for a constant CSV record. */
export const schema_of_csv: (csv: ColumnOrValue, options?: Options) => Column = sqlFunction("schema_of_csv", [
  asValue,
  asOptions,
]);

/** The XML element as a struct of the schema's fields. An attribute's field starts with `_`, and a repeated element is an array. */
export const from_xml: (xml: ColumnOrName, schema: ColumnOrValue, options?: Options) => Column = sqlFunction(
  "from_xml",
  [asColumn, asValue, asOptions],
);

/** The struct as an XML element, without its NULL fields. A field whose name starts with `_` is an attribute. */
export const to_xml: (value: ColumnOrName, options?: Options) => Column = sqlFunction("to_xml", [asColumn, asOptions]);

/** The type that Spark infers for a constant XML element. */
export const schema_of_xml: (xml: ColumnOrValue, options?: Options) => Column = sqlFunction("schema_of_xml", [
  asValue,
  asOptions,
]);

/** The text of each node that an XPath 1.0 finds in the XML. An element gives NULL, so end the path in `text()`. */
export const xpath: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath", [asColumn, asValue]);

/** The value of an XPath as a string: for nodes, all the text within the first. */
export const xpath_string: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_string", [
  asColumn,
  asValue,
]);

/** Whether an XPath is true, or finds a node. */
export const xpath_boolean: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_boolean", [
  asColumn,
  asValue,
]);

/** The value of an XPath as a DOUBLE, or NaN if it is not a number. */
export const xpath_double: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_double", [
  asColumn,
  asValue,
]);

/** The value of an XPath as a DOUBLE, or NaN if it is not a number. */
export const xpath_number: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_number", [
  asColumn,
  asValue,
]);

/** The value of an XPath as a FLOAT, or NaN if it is not a number. */
export const xpath_float: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_float", [
  asColumn,
  asValue,
]);

/** The value of an XPath as a BIGINT, or 0 if it is not a number. */
export const xpath_long: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_long", [
  asColumn,
  asValue,
]);

/** The value of an XPath as an INT, or 0 if it is not a number. */
export const xpath_int: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_int", [
  asColumn,
  asValue,
]);

/** The value of an XPath as a SMALLINT, or 0 if it is not a number. */
export const xpath_short: (xml: ColumnOrName, path: ColumnOrValue) => Column = sqlFunction("xpath_short", [
  asColumn,
  asValue,
]);

/** A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF, or the value of a key in its QUERY. */
export const parse_url: (url: ColumnOrName, part: ColumnOrName, key?: ColumnOrName) => Column =
  sqlFunction("parse_url");

/** As `parse_url`, but NULL for what is not a URL. */
export const try_parse_url: (url: ColumnOrName, part: ColumnOrName, key?: ColumnOrName) => Column =
  sqlFunction("try_parse_url");

/** The string as a web form sends it. */
export const url_encode: (text: ColumnOrName) => Column = sqlFunction("url_encode");

/** The string that a web form's encoding stands for. */
export const url_decode: (text: ColumnOrName) => Column = sqlFunction("url_decode");

/** As `url_decode`, but NULL for a broken escape. */
export const try_url_decode: (text: ColumnOrName) => Column = sqlFunction("try_url_decode");

/** Spark's 32-bit Murmur3 hash of the values, passing over NULLs. */
export const hash: (...values: ColumnOrName[]) => Column = sqlFunction("hash");

/** Spark's 64-bit xxHash hash of the values, passing over NULLs. */
export const xxhash64: (...values: ColumnOrName[]) => Column = sqlFunction("xxhash64");

/** The CRC-32 checksum of the bytes. */
export const crc32: (bytes: ColumnOrName) => Column = sqlFunction("crc32");

/** The MD5 digest of the bytes, in base 16. */
export const md5: (bytes: ColumnOrName) => Column = sqlFunction("md5");

/** The SHA-1 digest of the bytes, in base 16. */
export const sha1: (bytes: ColumnOrName) => Column = sqlFunction("sha1");

/** The SHA-1 digest of the bytes, in base 16. */
export const sha: (bytes: ColumnOrName) => Column = sqlFunction("sha");

/** The SHA-2 digest of 224, 256 (also 0), 384 or 512 bits, in base 16; NULL for another size. */
export const sha2: (bytes: ColumnOrName, bits: ColumnOrName) => Column = sqlFunction("sha2");

/** The message's authentication code under the key, by SHA-256 (the default), SHA-224, SHA-384, SHA-512, SHA-1 or MD5. */
export const hmac: (key: ColumnOrName, message: ColumnOrName, algorithm?: ColumnOrName) => Column = sqlFunction("hmac");

/** The bytes encrypted with a key of 16, 24 or 32 bytes, in GCM (the default), CBC or ECB. An IV that is not given is random. */
export const aes_encrypt: (
  bytes: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  iv?: ColumnOrName,
  aad?: ColumnOrName,
) => Column = sqlFunction("aes_encrypt");

/** The bytes that `aes_encrypt` was given, with the same key, mode and additional authenticated data. */
export const aes_decrypt: (
  bytes: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  aad?: ColumnOrName,
) => Column = sqlFunction("aes_decrypt");

/** As `aes_decrypt`, but NULL where that fails. */
export const try_aes_decrypt: (
  bytes: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  aad?: ColumnOrName,
) => Column = sqlFunction("try_aes_decrypt");

/** A random number, at least 0 and less than 1. With a seed, the rows get what they would in Spark's first partition. */
export const rand: (seed?: ColumnOrValue) => Column = sqlFunction("rand", [asValue]);

/** A random number, at least 0 and less than 1. With a seed, the rows get what they would in Spark's first partition. */
export const random: (seed?: ColumnOrValue) => Column = sqlFunction("random", [asValue]);

/** A random number from the standard normal distribution. With a seed, the rows get what they would in Spark's first partition. */
export const randn: (seed?: ColumnOrValue) => Column = sqlFunction("randn", [asValue]);

/** A random UUID, unfit for secrets. With a seed, the rows get what they would in Spark's first partition. */
export const uuid: (seed?: ColumnOrValue) => Column = sqlFunction("uuid", [asValue]);

/** A random number between two constants, of the wider of their types. An integer is rounded towards zero. */
export const uniform: (min: ColumnOrValue, max: ColumnOrValue, seed?: ColumnOrValue) => Column = sqlFunction(
  "uniform",
  [asValue],
);

/** A random string of so many letters and digits, unfit for secrets. */
export const randstr: (length: ColumnOrValue, seed?: ColumnOrValue) => Column = sqlFunction("randstr", [asValue]);

/** 0 for the first row, and one more for each after it, as in Spark's first partition. */
export const monotonically_increasing_id: () => Column = sqlFunction("monotonically_increasing_id");

/** The URI of the file that the row is read from. It is empty for a row that comes from no file. */
export const input_file_name: () => Column = sqlFunction("input_file_name");
